-- Searching for a proof of precision by evaluation, and what the searches for sources and for terms share.
module Castcert.PrecisionAttempt where

open import Agda.Builtin.Strict using (primForce)
open import Agda.Builtin.String using (String)
open import Data.Bool using (Bool; true; false; _∧_; if_then_else_)
open import Data.Integer using (+_)
open import Data.Nat using (ℕ; zero; suc)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)
open import Relation.Nullary using (Dec; does; yes; no)

open import Types

data Constant : Set where
  constant : ∀ {A} → rep A → Prim A → Constant

data Constants : Set where
  no-constants : Constants
  one : Constant → Constants
  two : Constants → Constants → Constants

-- A constant may be a function, and equality of functions is not decidable. So a search may end with an
-- equation between constants still to be shown, which is left to `refl`.
data Attempt (P : Set) : Set where
  proved : P → Attempt P
  provided : (ks ks′ : Constants) → (ks ≡ ks′ → P) → Attempt P
  failed : (line : ℕ) (claim : String) → Attempt P

infixl 4 _<$>_ _<*>_

_<*>_ : ∀ {P Q} → Attempt (P → Q) → Attempt P → Attempt Q
failed line claim <*> _ = failed line claim
proved f <*> proved p = proved (f p)
proved f <*> provided ks ks′ p = provided ks ks′ λ same → f (p same)
proved _ <*> failed line claim = failed line claim
provided ks ks′ f <*> proved p = provided ks ks′ λ same → f same p
provided ks ks′ f <*> provided ls ls′ p = provided (two ks ls) (two ks′ ls′) λ { refl → f refl (p refl) }
provided _ _ _ <*> failed line claim = failed line claim

_<$>_ : ∀ {P Q : Set} → (P → Q) → Attempt P → Attempt Q
f <$> proved p = proved (f p)
f <$> attempt = proved f <*> attempt

data Finding : Set where
  equating : Constants → Constants → Finding
  refuted : (line : ℕ) (claim : String) → Finding

-- The line is evaluated, so that Agda's error shows it.
finding : ∀ {P} → Attempt P → Finding
finding (proved _) = equating no-constants no-constants
finding (provided ks ks′ _) = equating ks ks′
finding (failed line claim) = primForce line λ n → refuted n claim

-- `refl` has this type just when the search succeeds and its equation holds. Agda evaluates the search once.
conclude : ∀ {P} (attempt : Attempt P) {ks} → finding attempt ≡ equating ks ks → P
conclude (proved p) _ = p
conclude (provided _ _ p) refl = p refl
conclude (failed zero _) ()
conclude (failed (suc _) _) ()

-- Most of the work is on types, so they are tested first, and the proof is never computed.
_⊑ᵇ_ : Type → Type → Bool
⋆ ⊑ᵇ _ = true
(` ι) ⊑ᵇ (` ι′) = does (base-eq? ι ι′)
(A ⇒ B) ⊑ᵇ (A′ ⇒ B′) = A ⊑ᵇ A′ ∧ B ⊑ᵇ B′
(A `× B) ⊑ᵇ (A′ `× B′) = A ⊑ᵇ A′ ∧ B ⊑ᵇ B′
(A `⊎ B) ⊑ᵇ (A′ `⊎ B′) = A ⊑ᵇ A′ ∧ B ⊑ᵇ B′
_ ⊑ᵇ _ = false

⊑ᵇ-sound : ∀ A A′ → A ⊑ᵇ A′ ≡ true → A ⊑ A′
both-sound : ∀ A A′ B B′ {P : Set} → (A ⊑ A′ → B ⊑ B′ → P) → A ⊑ᵇ A′ ∧ B ⊑ᵇ B′ ≡ true → P

⊑ᵇ-sound ⋆ _ _ = unk⊑
⊑ᵇ-sound (` ι) (` ι′) _ with base-eq? ι ι′
... | yes refl = base⊑
⊑ᵇ-sound (A ⇒ B) (A′ ⇒ B′) = both-sound A A′ B B′ fun⊑
⊑ᵇ-sound (A `× B) (A′ `× B′) = both-sound A A′ B B′ pair⊑
⊑ᵇ-sound (A `⊎ B) (A′ `⊎ B′) = both-sound A A′ B B′ sum⊑

both-sound A A′ B B′ rule holds with A ⊑ᵇ A′ in first
... | true = rule (⊑ᵇ-sound A A′ first) (⊑ᵇ-sound B B′ holds)

-- Whether two constants agree on one sample. It proves nothing, but finds most differences while the line is known.
alike : ∀ {A A′} → Prim A → Prim A′ → rep A → rep A′ → Bool
alike (P-Base {ι}) (P-Base {ι′}) k k′ with base-eq? ι ι′
... | yes refl = does (base-rep-eq? k k′)
... | no _ = false
alike (P-Fun {Nat} p) (P-Fun {Nat} p′) f f′ = alike p p′ (f 7) (f′ 7)
alike (P-Fun {Int} p) (P-Fun {Int} p′) f f′ = alike p p′ (f (+ 7)) (f′ (+ 7))
alike (P-Fun {ι} _) (P-Fun {ι′} _) _ _ = does (base-eq? ι ι′)
alike _ _ _ _ = false

-- The searches that refute the given claim of the given line when they fail.
module Failing (line : ℕ) (claim : String) where

  fail : ∀ {P} → Attempt P
  fail = failed line claim

  decided : ∀ {P} → Dec P → Attempt P
  decided (yes p) = proved p
  decided (no _) = fail

  _⊑?_ : ∀ A A′ → Attempt (A ⊑ A′)
  A ⊑? A′ with A ⊑ᵇ A′ in holds
  ... | true = proved (⊑ᵇ-sound A A′ holds)
  ... | false = fail

  same-constant? : ∀ {A A′} k (p : Prim A) k′ (p′ : Prim A′) → Attempt (constant k p ≡ constant k′ p′)
  same-constant? k (P-Base {ι}) k′ (P-Base {ι′}) with base-eq? ι ι′
  ... | yes refl = (λ { refl → refl }) <$> decided (base-rep-eq? k k′)
  ... | no _ = fail
  same-constant? k p k′ p′ =
    if alike p p′ k k′ then provided (one (constant k p)) (one (constant k′ p′)) (λ { refl → refl }) else fail
