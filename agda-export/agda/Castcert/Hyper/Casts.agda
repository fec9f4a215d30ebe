-- The casts of hyper, set against those of a trace.
module Castcert.Hyper.Casts where

open import Data.Bool.Base using (Bool; true; false; _∧_)
open import Data.Maybe.Base using (Maybe; just; nothing)

open import HyperCoercions using (pcs; Cast; Cross; Proj; Middle; Inj)
open Cast
open Cross
open Proj
open Middle
open Inj
open import Types using (_⇒_; `_)

open import Castcert.Calculus
open import Castcert.Certificate
open import Castcert.Evidence
open import Castcert.Matching

cast≈ : ∀ {A B} → Cast (A ⇒ B) → Tree → Bool
ending≈ : ∀ {A B C} → Middle (A ⇒ B) → Inj (B ⇒ C) → Tree → Bool
middle≈ : ∀ {A B} → Middle (A ⇒ B) → Tree → Bool

cast≈ id★ (t1 "id" (t0 "?")) = true
cast≈ (?? ℓ {H} ↷ m , i) (t2 "seq" (t2 "proj" h l) t) = type≈ H h ∧ label≈ ℓ l ∧ ending≈ m i t
cast≈ (𝜖 ↷ m , i) t = ending≈ m i t
cast≈ _ _ = false

ending≈ m 𝜖 t = middle≈ m t
ending≈ m (!! {G}) (t2 "seq" t (t1 "inj" g)) = middle≈ m t ∧ type≈ G g
ending≈ m (cfail {A} {B} ℓ) (t2 "seq" t (t3 "fail" a b l)) = middle≈ m t ∧ type≈ A a ∧ type≈ B b ∧ label≈ ℓ l
ending≈ _ _ _ = false

middle≈ (id ι) (t1 "id" a) = type≈ (` ι) a
middle≈ (c ↣ d) (t2 "fun" s t) = cast≈ c s ∧ cast≈ d t
middle≈ (c ×' d) (t2 "pair" s t) = cast≈ c s ∧ cast≈ d t
middle≈ (c +' d) (t2 "sum" s t) = cast≈ c s ∧ cast≈ d t
middle≈ _ _ = false

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (𝜖 ↷ _ ↣ _ , 𝜖) = just C-fun
cross? (𝜖 ↷ _ ×' _ , 𝜖) = just C-pair
cross? (𝜖 ↷ _ +' _ , 𝜖) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cast≈ = cast≈ ; cross? = cross? ; words = dialect by-ground-type false right-first }
