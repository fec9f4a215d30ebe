-- ldc in plain CC.
module Castcert.Ldc.Plain where

open import LazyCoercions public using (Cast)
open import LazyCoercions using (coerce)
open Cast public

open import Castcert.Ldc.ApplyCast public using (cs)
open import Castcert.Ldc.Casts using (calculus)

open import GTLC2CCOrig Cast (λ A B ℓ → coerce A B ℓ) public using (compile)
open import Castcert.PlainTheory cs calculus public
