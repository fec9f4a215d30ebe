-- Agda stops at its first error. A survey has one error name every false certificate of a batch.
module Castcert.Survey where

open import Agda.Builtin.String using (String)
open import Agda.Builtin.Strict using (primForce)
open import Data.Nat.Base using (ℕ)

open import Castcert.Claims

-- What a theorem by evaluation hangs on.
finding-of : ∀ {finding} {Theorem : Set} → (Holds finding → Theorem) → Finding
finding-of {finding} _ = finding

data Refutations : Set where
  no-more : Refutations
  refutation : (trace step : ℕ) (claim : String) → Refutations → Refutations

data Findings : Set where
  no-more : Findings
  finding : (trace : ℕ) → Finding → Findings → Findings

survey : Findings → Refutations
survey no-more = no-more
survey (finding _ holds rest) = survey rest
survey (finding trace (refuted step claim) rest) = primForce (survey rest) (refutation trace step claim)
