-- The casts of edc, set against those of a trace.
module Castcert.Edc.Casts where

open import Data.Bool.Base using (Bool; true; false; _∧_)
open import Data.Maybe.Base using (Maybe; just; nothing)

open import SimpleCoercions using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_)

open import Castcert.Calculus
open import Castcert.Certificate
open import Castcert.Evidence
open import Castcert.Matching

cast≈ : ∀ {A B} → Cast (A ⇒ B) → Tree → Bool
cast≈ (id {A}) (t1 "id" a) = type≈ A a
cast≈ (inj A) (t1 "inj" a) = type≈ A a
cast≈ (proj B ℓ) (t2 "proj" b l) = type≈ B b ∧ label≈ ℓ l
cast≈ (cfun c d) (t2 "fun" s t) = cast≈ c s ∧ cast≈ d t
cast≈ (cpair c d) (t2 "pair" s t) = cast≈ c s ∧ cast≈ d t
cast≈ (csum c d) (t2 "sum" s t) = cast≈ c s ∧ cast≈ d t
cast≈ _ _ = false

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (cfun _ _) = just C-fun
cross? (cpair _ _) = just C-pair
cross? (csum _ _) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cast≈ = cast≈ ; cross? = cross? ; words = dialect by-consistency true uncomposed }
