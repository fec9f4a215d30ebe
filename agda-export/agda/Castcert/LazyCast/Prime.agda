-- lazy-cast in CC′, with its blame safety.
module Castcert.LazyCast.Prime where

open import Data.Maybe.Base using (Maybe)

open import LazyCast public using (Cast; compile)
open import LazyCast using (cs)
import LazyCastBlame
-- The inner module has this name in the mechanization.
open LazyCastBlame.SimpleCastBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.LazyCast.Casts using (calculus)
open import Castcert.Subtyping using (by-label-or; below-D?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? (cast A B ℓ′) ℓ = by-label-or {Safe = CastBlameSafe (cast A B ℓ′)} ℓ′ ℓ (below-D? A B) safe-<: safe-ℓ≢

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
