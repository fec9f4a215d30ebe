-- hyper in SC.
module Castcert.Hyper.Efficient where

open import HyperCoercions public using (Cast; Proj; Middle; Inj)
open import HyperCoercions using (ecsh; mkcast)
open Cast public
open Proj public
open Middle public
open Inj public

open import Castcert.Hyper.Casts using (calculus)

open import GTLC2CCOrig Cast mkcast public using (compile)
open import Castcert.EfficientTheory ecsh calculus public
