-- lambda-b2 in plain CC.
module Castcert.LambdaB2.Plain where

open import GroundCast public using (Cast)
open Cast public

open import Castcert.LambdaB2.ApplyCast public using (cs)
open import Castcert.LambdaB2.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ {p} → cast A B ℓ p) public using (compile)
open import Castcert.PlainTheory cs calculus public
