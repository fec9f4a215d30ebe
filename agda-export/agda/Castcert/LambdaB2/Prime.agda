-- lambda-b2 in CC′, with its blame safety.
module Castcert.LambdaB2.Prime where

open import Data.Maybe.Base using (Maybe)

open import GroundCast public using (Cast; compile)
open import GroundCast using (cs)
open import GroundCastBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_; ~-relevant)

open import Castcert.LambdaB2.Casts using (calculus)
open import Castcert.Subtyping using (by-label-or; below-UD?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? (cast A B ℓ′ p) ℓ =
  by-label-or {Safe = CastBlameSafe (cast A B ℓ′ p)} ℓ′ ℓ (below-UD? A B) (safe-<: {c~ = ~-relevant p}) (safe-ℓ≢ {c~ = ~-relevant p})

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
