-- Agda stops at its first error. A survey has one error name every false certificate of a batch.
module Castcert.Survey where

open import Agda.Builtin.String using (String)
open import Agda.Builtin.Strict using (primForce)
open import Data.List.Base using (List; []; _∷_)
open import Data.Nat.Base using (ℕ)

open import Castcert.Claims

-- What a theorem by evaluation hangs on.
finding-of : ∀ {finding} {Theorem : Set} → (Holds finding → Theorem) → Finding
finding-of {finding} _ = finding

data Refutation : Set where
  refutation : (trace step : ℕ) (claim : String) → Refutation

data Numbered : Set where
  finding : (trace : ℕ) → Finding → Numbered

survey : List Numbered → List Refutation
survey [] = []
survey (finding _ holds ∷ rest) = survey rest
survey (finding trace (refuted step claim) ∷ rest) = primForce (survey rest) (refutation trace step claim ∷_)
