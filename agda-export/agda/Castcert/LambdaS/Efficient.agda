-- lambda-s in SC.
module Castcert.LambdaS.Efficient where

open import EfficientGroundCoercions public using (Cast; iCast; gCast)
open import EfficientGroundCoercions using (ecsh; mkcast)
open Cast public
open iCast public
open gCast public

open import Castcert.LambdaS.Casts using (calculus)

open import GTLC2CCOrig Cast mkcast public using (compile)
open import Castcert.EfficientTheory ecsh calculus public
