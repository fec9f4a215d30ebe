-- lambda-b1 in plain CC.
module Castcert.LambdaB1.Plain where

open import GroundInertX public using (Cast)
open Cast public

open import Castcert.LambdaB1.ApplyCast public using (cs)
open import Castcert.LambdaB1.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ {p} → cast A B ℓ p) public using (compile)
open import Castcert.PlainTheory cs calculus public
