-- The blame-safety witness of CC′: CastsAllSafe for each label that a trace calls safe, and so that it is never blamed.
open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith; ap)

open import CastStructureWithBlameSafety
open import Types using (_⇒_)

module Castcert.Safety
  (css : CastStructWithBlameSafety)
  (open CastStructWithBlameSafety css using (pcss; cs; Cast; Inert; CastBlameSafe))
  (safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ))
  where

open import Data.List.Base using (List; []; _∷_)
open import Data.List.Relation.Unary.All using (All; []; _∷_)
open import Data.Nat.Base using (ℕ)
open import Data.Product using (_×_; _,_)
open import Relation.Nullary using (¬_)

open import Labels using (pos)
open import Variables using (∅)

open import Castcert.Claims
open import Castcert.Search
open import Castcert.Subtyping using (apart?)

open import ParamCastCalculus Cast Inert
open import ParamCastSubtyping pcss
open import ParamCastReduction cs using (_—↠_)
open import ParamBlameSubtyping css using (soundness-<:)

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

Safe : ∀ {A} → ∅ ⊢ A → List ℕ → Set
Safe M = All λ n → CastsAllSafe M (pos n) × ¬ (M —↠ blame (pos n))

-- The search also fails if it finds one of the program's other labels safe: a trace must list them all.
exactly-safe? : ∀ {A} (M : ∅ ⊢ A) (safe others : List ℕ) → Maybe (Safe M safe)
exactly-safe? M (n ∷ safe) others =
  zipWith (λ proof → (proof , soundness-<: proof) ∷_) (all-safe? M (pos n)) (exactly-safe? M safe others)
exactly-safe? M [] [] = just []
exactly-safe? M [] (n ∷ others) with all-safe? M (pos n)
... | just _ = nothing
... | nothing = exactly-safe? M [] others

exactly-safe : ∀ {A} (M : ∅ ⊢ A) safe others → Holds (search-finding "safe" (exactly-safe? M safe others)) → Safe M safe
exactly-safe M safe others = search-result "safe" (exactly-safe? M safe others)
