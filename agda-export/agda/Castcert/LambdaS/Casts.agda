-- The cross casts of lambda-s.
module Castcert.LambdaS.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import EfficientGroundCoercions using (pcs; Cast; Cross; iCast)
open Cast
open Cross
open iCast
open import Types using (_⇒_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (` (` _)) = just C-cross
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
