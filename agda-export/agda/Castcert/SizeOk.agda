-- The space witness of SC: the mechanization's measures of a term, and Size-OK for every term of a run.
open import CastStructure

open import Castcert.Calculus

module Castcert.SizeOk (ecsh : EfficientCastStructHeight) (calculus : Calculus (EfficientCastStructHeight.precast ecsh)) where

open import Data.Bool.Base using (Bool; true; false)
open import Data.List.Base using (List; []; _∷_)
open import Data.Maybe.Base using (Maybe; just; map; zipWith; ap; decToMaybe)
open import Data.Nat.Base using (ℕ; suc; _≤_; _+_)
open import Data.Nat.Properties using (_≤?_)
open import Data.Product using (_,_)
open import Relation.Binary.PropositionalEquality using (_≡_; refl; cong)

open import Variables using (∅)

open import Castcert.Claims

open EfficientCastStructHeight ecsh using (effcast; Cast; c-height)
open import ParamCastCalculusOrig Cast
open import EfficientParamCasts effcast using (_/_—→_)
open import PreserveHeight ecsh using (real-size; preserve-height)
open import SpaceEfficient effcast using (preserve-ok)
open import Castcert.Efficient effcast calculus using (_—↠_; _∎; _—→⟨_⟩_)

-- The only n for which `n ∣ ul ⊢ M ok` can hold.
index : ∀ {Γ A} → Γ ⊢ A → ℕ
index (M ⟨ _ ⟩) = suc (index M)
index (` _) = 1
index _ = 0

only-index : ∀ {Γ A n ul} {M : Γ ⊢ A} → n ∣ ul ⊢ M ok → n ≡ index M
only-index (castulOK inner _) = cong suc (only-index inner)
only-index (castOK inner _) = cong suc (only-index inner)
only-index varOK = refl
only-index (lamOK _) = refl
only-index (appOK _ _) = refl
only-index litOK = refl
only-index (ifOK _ _ _) = refl
only-index (consOK _ _) = refl
only-index (fstOK _) = refl
only-index (sndOK _) = refl
only-index (inlOK _) = refl
only-index (inrOK _) = refl
only-index (caseOK _ _ _) = refl
only-index blameOK = refl

-- A `space` witness: n, size, ideal, real and height.
measures : ∀ {A} → ∅ ⊢ A → List ℕ
measures M = index M ∷ size M ∷ ideal-size M ∷ real-size M ∷ c-height M ∷ []

ok? : ∀ {Γ A} ul (M : Γ ⊢ A) → Maybe (index M ∣ ul ⊢ M ok)
ok? true (M ⟨ _ ⟩) = zipWith castulOK (ok? true M) (decToMaybe (index M ≤? 1))
ok? false (M ⟨ _ ⟩) = zipWith castOK (ok? false M) (decToMaybe (index M ≤? 2))
ok? _ (` _) = just varOK
ok? _ ($ _) = just litOK
ok? _ (ƛ N) = map lamOK (ok? true N)
ok? ul (L · M) = zipWith appOK (ok? ul L) (ok? ul M)
ok? ul (if L M N) = ap (zipWith ifOK (ok? ul L) (ok? true M)) (ok? true N)
ok? ul (cons M N) = zipWith consOK (ok? ul M) (ok? ul N)
ok? ul (fst M) = map fstOK (ok? ul M)
ok? ul (snd M) = map sndOK (ok? ul M)
ok? ul (inl M) = map inlOK (ok? ul M)
ok? ul (inr M) = map inrOK (ok? ul M)
ok? ul (case L M N) = ap (zipWith caseOK (ok? ul L) (ok? true M)) (ok? true N)
ok? _ (blame _) = just blameOK

Ok : ∀ {A} → ∅ ⊢ A → Set
Ok M = index M ∣ false ⊢ M ok

-- Every term of a run is Size-OK, n grows by at most 2 in a step, and the height never grows.
data StaysOk {A} : {M N : ∅ ⊢ A} → M —↠ N → Set where
  last : ∀ {M} → Ok M → StaysOk (M ∎)
  more : ∀ {L M N ctx} {step : ctx / L —→ M} {rest : M —↠ N}
       → Ok L → index M ≤ 2 + index L → c-height M ≤ c-height L → StaysOk rest → StaysOk (L —→⟨ step ⟩ rest)

private
  onward : ∀ {A} {M N : ∅ ⊢ A} → Ok M → (run : M —↠ N) → StaysOk run
  onward is-ok (_ ∎) = last is-ok
  onward is-ok (_ —→⟨ step ⟩ rest) with preserve-ok is-ok step
  ... | _ , next , bound with only-index next
  ...   | refl = more is-ok bound (preserve-height step) (onward next rest)

stays-ok : ∀ {A} (M : ∅ ⊢ A) → Found "space" (ok? false M) → ∀ {N} (run : M —↠ N) → StaysOk run
stays-ok M is = onward (found "space" (ok? false M) is)
