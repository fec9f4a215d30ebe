-- What a trace claims, and how Agda says that a claim is false.
module Castcert.Claims where

open import Agda.Builtin.String using (String)
open import Agda.Builtin.Strict using (primForce)
open import Data.Bool.Base using (Bool)
open import Data.Integer.Base using (ℤ)
open import Data.Maybe.Base using (Maybe; just; nothing)
open import Data.Nat.Base using (ℕ)
open import Data.Unit.Base using (⊤)
open import Relation.Binary.PropositionalEquality using (_≡_)

open import Labels using (Label)
open import Types using (`_; _⇒_; Nat; Int; 𝔹; Unit; rep)

-- A value as it prints, with its casts erased.
data Printed : Set where
  int : ℤ → Printed
  nat : ℕ → Printed
  bool : Bool → Printed
  unit <fun> unprintable : Printed
  pair : Printed → Printed → Printed
  left right : Printed → Printed

print-constant : ∀ A → rep A → Printed
print-constant (` Int) k = int k
print-constant (` Nat) k = nat k
print-constant (` 𝔹) k = bool k
print-constant (` Unit) _ = unit
print-constant (_ ⇒ _) _ = <fun>
print-constant _ _ = unprintable

data Outcome : Set where
  gives : Printed → Outcome
  blames : Label → Outcome
  out-of-fuel : Outcome

data Finding : Set where
  holds : Finding
  refuted : (step : ℕ) (claim : String) → Finding

-- The number is evaluated, so that Agda's error shows it.
refute : ℕ → String → Finding
refute step claim = primForce step λ n → refuted n claim

-- When `refl` does not have this type, Agda's error names the step and the claim.
Holds : Finding → Set
Holds finding = finding ≡ holds

data Refuted (step : ℕ) (claim : String) : Set where

-- `tt` has this type just when the search succeeds.
Found : ∀ {P : Set} → String → Maybe P → Set
Found _ (just _) = ⊤
Found claim nothing = Refuted 0 claim

found : ∀ {P : Set} claim (search : Maybe P) → Found claim search → P
found _ (just p) _ = p
