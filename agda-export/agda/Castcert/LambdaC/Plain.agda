-- lambda-c in plain CC.
module Castcert.LambdaC.Plain where

open import GroundCoercions public using (Cast)
open import GroundCoercions using (coerce)
open Cast public

open import Castcert.LambdaC.ApplyCast public using (cs)
open import Castcert.LambdaC.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ {p} → coerce A B {p} ℓ) public using (compile)
open import Castcert.PlainTheory cs calculus public
