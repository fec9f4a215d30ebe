-- eda in plain CC.
module Castcert.Eda.Plain where

open import SimpleCast public using (Cast)
open Cast public

open import Castcert.Eda.ApplyCast public using (cs)
open import Castcert.Eda.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ {p} → (A ⇒⟨ ℓ ⟩ B) {p}) public using (compile)
open import Castcert.PlainTheory cs calculus public
