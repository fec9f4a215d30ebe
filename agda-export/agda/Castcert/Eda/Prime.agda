-- eda in CC′, with its blame safety.
module Castcert.Eda.Prime where

open import Data.Maybe.Base using (Maybe)

open import SimpleCast public using (Cast; compile)
open import SimpleCast using (cs)
open import SimpleCastBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.Eda.Casts using (calculus)
open import Castcert.Subtyping using (by-label-or; below-D?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? ((A ⇒⟨ ℓ′ ⟩ B) {p}) ℓ =
  by-label-or {Safe = CastBlameSafe ((A ⇒⟨ ℓ′ ⟩ B) {p})} ℓ′ ℓ (below-D? A B) safe-<: safe-ℓ≢

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
