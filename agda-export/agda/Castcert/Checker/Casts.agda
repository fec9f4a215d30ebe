{-# OPTIONS --safe #-}
-- The casts of all the calculi, as a trace writes them.
module Castcert.Checker.Casts where

open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

data Cast : Set where
  typed : Type → Type → Label → Cast
  id inj : Type → Cast
  proj : Type → Label → Cast
  cross : Former → Cast → Cast → Cast
  seq : Cast → Cast → Cast
  fail : Type → Type → Label → Cast
  clash : (A B G H : Type) → Label → Cast

same-cast : Cast → Cast → Bool
same-cast (typed A B l) (typed C D m) = same-type A C && same-type B D && same-label l m
same-cast (id A) (id B) = same-type A B
same-cast (inj A) (inj B) = same-type A B
same-cast (proj A l) (proj B m) = same-type A B && same-label l m
same-cast (cross f c d) (cross g s t) = same-former f g && same-cast c s && same-cast d t
same-cast (seq c d) (seq s t) = same-cast c s && same-cast d t
same-cast (fail A B l) (fail C D m) = same-type A C && same-type B D && same-label l m
same-cast (clash A B G H l) (clash C D I J m) =
  same-type A C && same-type B D && same-type G I && same-type H J && same-label l m
same-cast _ _ = false

source target : Cast → Type
source (typed A _ _) = A
source (id A) = A
source (inj A) = A
source (proj _ _) = ⋆
source (cross fun c d) = compound fun (target c) (source d)
source (cross f c d) = compound f (source c) (source d)
source (seq c _) = source c
source (fail A _ _) = A
source (clash A _ _ _ _) = A

target (typed _ B _) = B
target (id A) = A
target (inj _) = ⋆
target (proj B _) = B
target (cross fun c d) = compound fun (source c) (target d)
target (cross f c d) = compound f (target c) (target d)
target (seq _ d) = target d
target (fail _ B _) = B
target (clash _ B _ _ _) = B

is-cross : Cast → Bool
is-cross (typed (compound f _ _) (compound g _ _) _) = same-former f g
is-cross (cross _ _ _) = true
is-cross _ = false

-- The two components of a cross cast.
first second : Cast → Cast
first (typed (compound fun A _) B l) = typed (left-of B) A l
first (typed A B l) = typed (left-of A) (left-of B) l
first (cross _ c _) = c
first c = c
second (typed A B l) = typed (right-of A) (right-of B) l
second (cross _ _ d) = d
second c = c

height : Cast → Nat
height (cross _ c d) = suc (max (height c) (height d))
height (seq c d) = max (height c) (height d)
height _ = 0
