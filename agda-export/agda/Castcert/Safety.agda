-- For a derivation in CC′: CastsAllSafe for each label that a trace calls safe, and so that it is never blamed.
open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith; ap)

open import CastStructureWithBlameSafety
open import Types using (_⇒_)

module Castcert.Safety
  (css : CastStructWithBlameSafety)
  (open CastStructWithBlameSafety css using (pcss; cs; Cast; Inert; CastBlameSafe))
  (safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ))
  where

open import Data.Product using (_×_; _,_)
open import Relation.Nullary using (¬_)

open import Labels using (Label; pos; neg; flip; _≡̂_; ≡̂-refl; refl+-; refl-+)
open import Variables using (∅)

open import Castcert.Claims
open import Castcert.Search
open import Castcert.Subtyping using (apart?)

open import ParamCastCalculus Cast Inert
open import ParamCastSubtyping pcss
open import ParamCastReduction cs using (_—↠_; _∎; _—→⟨_⟩_)
open import ParamBlameSubtyping css using (preserve-allsafe)

all-safe? : ∀ {Γ A} (M : Γ ⊢ A) ℓ → Maybe (CastsAllSafe M ℓ)
all-safe? (M ⟨ c ⟩) ℓ = zipWith allsafe-cast (safe? c ℓ) (all-safe? M ℓ)
all-safe? (_⟪_⟫ {c = c} M _) ℓ = zipWith allsafe-wrap (safe? c ℓ) (all-safe? M ℓ)
all-safe? (` _) _ = just allsafe-var
all-safe? ($ _) _ = just allsafe-prim
all-safe? (ƛ N) ℓ = map allsafe-ƛ (all-safe? N ℓ)
all-safe? (L · M) ℓ = zipWith allsafe-· (all-safe? L ℓ) (all-safe? M ℓ)
all-safe? (if L M N) ℓ = ap (zipWith allsafe-if (all-safe? L ℓ) (all-safe? M ℓ)) (all-safe? N ℓ)
all-safe? (cons M N) ℓ = zipWith allsafe-cons (all-safe? M ℓ) (all-safe? N ℓ)
all-safe? (fst M) ℓ = map allsafe-fst (all-safe? M ℓ)
all-safe? (snd M) ℓ = map allsafe-snd (all-safe? M ℓ)
all-safe? (inl M) ℓ = map allsafe-inl (all-safe? M ℓ)
all-safe? (inr M) ℓ = map allsafe-inr (all-safe? M ℓ)
all-safe? (case L M N) ℓ = ap (zipWith allsafe-case (all-safe? L ℓ) (all-safe? M ℓ)) (all-safe? N ℓ)
all-safe? (blame ℓ′) ℓ = map allsafe-blame-diff-ℓ (apart? ℓ ℓ′)

NeverBlames : ∀ {A} → ∅ ⊢ A → Label → Set
NeverBlames M ℓ = ¬ (M —↠ blame ℓ) × ¬ (M —↠ blame (flip ℓ))

private
  -- The mechanization's `soundness-<:` speaks of one polarity. Its lemma of preservation gives both.
  unblamed : ∀ {A ℓ ℓ′} {M : ∅ ⊢ A} → ℓ ≡̂ ℓ′ → M —↠ blame ℓ′ → ¬ CastsAllSafe M ℓ
  unblamed alike (_ ∎) (allsafe-blame-diff-ℓ apart) = apart alike
  unblamed alike (_ —→⟨ reduces ⟩ rest) safe = unblamed alike rest (preserve-allsafe safe reduces)

  opposite : ∀ ℓ → ℓ ≡̂ flip ℓ
  opposite (pos _) = refl+-
  opposite (neg _) = refl-+

  both-polarities : ∀ {A ℓ} {M : ∅ ⊢ A} → CastsAllSafe M ℓ → NeverBlames M ℓ
  both-polarities {ℓ = ℓ} safe = (λ run → unblamed ≡̂-refl run safe) , (λ run → unblamed (opposite ℓ) run safe)

never-blamed : ∀ {A} (M : ∅ ⊢ A) ℓ → Holds (search-finding "safe" (all-safe? M ℓ)) → NeverBlames M ℓ
never-blamed M ℓ good = both-polarities (search-result "safe" (all-safe? M ℓ) good)
