-- The cross casts of edc.
module Castcert.Edc.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import SimpleCoercions using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (cfun _ _) = just C-fun
cross? (cpair _ _) = just C-pair
cross? (csum _ _) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
