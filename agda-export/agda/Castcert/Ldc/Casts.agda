-- The cross casts of ldc.
module Castcert.Ldc.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import LazyCoercions using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (_ ↣ _) = just C-fun
cross? (_ `× _) = just C-pair
cross? (_ `+ _) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
