-- edi in CC′, with its blame safety.
module Castcert.Edi.Prime where

open import Data.Maybe.Base using (Maybe)

open import SimpleFunCast public using (Cast; compile)
open import SimpleFunCast using (cs)
open import SimpleFunCastBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.Edi.Casts using (calculus)
open import Castcert.Subtyping using (by-label-or; below-D?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? (cast A B ℓ′ {p}) ℓ =
  by-label-or {Safe = CastBlameSafe (cast A B ℓ′ {p})} ℓ′ ℓ (below-D? A B) safe-<: safe-ℓ≢

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
