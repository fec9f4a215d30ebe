-- The cross casts of lambda-b1.
module Castcert.LambdaB1.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import GroundInertX using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_; _`×_; _`⊎_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (cast (_ ⇒ _) (_ ⇒ _) _ _) = just C-fun
cross? (cast (_ `× _) (_ `× _) _ _) = just C-pair
cross? (cast (_ `⊎ _) (_ `⊎ _) _ _) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
