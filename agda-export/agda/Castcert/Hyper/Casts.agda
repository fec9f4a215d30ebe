-- The cross casts of hyper.
module Castcert.Hyper.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import HyperCoercions using (pcs; Cast; Cross; Proj; Middle; Inj)
open Cast
open Cross
open Proj
open Middle
open Inj
open import Types using (_⇒_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (𝜖 ↷ _ ↣ _ , 𝜖) = just C-fun
cross? (𝜖 ↷ _ ×' _ , 𝜖) = just C-pair
cross? (𝜖 ↷ _ +' _ , 𝜖) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
