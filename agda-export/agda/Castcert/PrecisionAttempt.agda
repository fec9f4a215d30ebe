-- Searching for a proof of precision by evaluation, and what the searches for sources and for terms share.
module Castcert.PrecisionAttempt where

open import Agda.Builtin.String using (String)
open import Data.Bool using (Bool; false; if_then_else_)
open import Data.Integer using (+_)
open import Data.Nat using (ℕ; zero; suc)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)
open import Relation.Nullary using (Dec; does; yes; no)

open import Types

open import Castcert.Claims using (Holds; holds; refute)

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
f <$> attempt = proved f <*> attempt

-- The type that `refl` is checked against, so that Agda's error names the line of the trace and the false claim.
Succeeds : ∀ {P} → Attempt P → Set
Succeeds (proved _) = Holds holds
Succeeds (provided ks ks′ _) = ks ≡ ks′
Succeeds (failed line claim) = Holds (refute line claim)

conclude : ∀ {P} (attempt : Attempt P) → Succeeds attempt → P
conclude (proved p) _ = p
conclude (provided _ _ p) same = p same
conclude (failed zero _) ()
conclude (failed (suc _) _) ()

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
  ⋆ ⊑? _ = proved unk⊑
  (` ι) ⊑? (` ι′) = (λ { refl → base⊑ }) <$> decided (base-eq? ι ι′)
  (A ⇒ B) ⊑? (A′ ⇒ B′) = fun⊑ <$> A ⊑? A′ <*> B ⊑? B′
  (A `× B) ⊑? (A′ `× B′) = pair⊑ <$> A ⊑? A′ <*> B ⊑? B′
  (A `⊎ B) ⊑? (A′ `⊎ B′) = sum⊑ <$> A ⊑? A′ <*> B ⊑? B′
  _ ⊑? _ = fail

  same-constant? : ∀ {A A′} k (p : Prim A) k′ (p′ : Prim A′) → Attempt (constant k p ≡ constant k′ p′)
  same-constant? k (P-Base {ι}) k′ (P-Base {ι′}) with base-eq? ι ι′
  ... | yes refl = (λ { refl → refl }) <$> decided (base-rep-eq? k k′)
  ... | no _ = fail
  same-constant? k p k′ p′ =
    if alike p p′ k k′ then provided (one (constant k p)) (one (constant k′ p′)) (λ { refl → refl }) else fail
