-- lazy-cast in plain CC.
module Castcert.LazyCast.Plain where

open import LazyCast public using (Cast)
open Cast public

open import Castcert.LazyCast.ApplyCast public using (cs)
open import Castcert.LazyCast.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ → cast A B ℓ) public using (compile)
open import Castcert.PlainTheory cs calculus public
