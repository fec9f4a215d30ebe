-- edc in plain CC.
module Castcert.Edc.Plain where

open import SimpleCoercions public using (Cast)
open import SimpleCoercions using (coerce)
open Cast public

open import Castcert.Edc.ApplyCast public using (cs)
open import Castcert.Edc.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ {p} → coerce A B {p} ℓ) public using (compile)
open import Castcert.PlainTheory cs calculus public
