-- lambda-b1 in CC′, with its blame safety.
module Castcert.LambdaB1.Prime where

open import Data.Maybe.Base using (Maybe)

open import GroundInertX public using (Cast; compile)
open import GroundInertX using (cs)
open import GroundInertXBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.LambdaB1.Casts using (calculus)
open import Castcert.Subtyping using (by-label-or; below-UD?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? (cast A B ℓ′ p) ℓ =
  by-label-or {Safe = CastBlameSafe (cast A B ℓ′ p)} ℓ′ ℓ (below-UD? A B) safe-<: safe-ℓ≢

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
