-- edi in plain CC.
module Castcert.Edi.Plain where

open import SimpleFunCast public using (Cast)
open Cast public

open import Castcert.Edi.ApplyCast public using (cs)
open import Castcert.Edi.Casts using (calculus)

open import GTLC2CCOrig Cast cast public using (compile)
open import Castcert.PlainTheory cs calculus public
