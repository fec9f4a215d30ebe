{-# OPTIONS --safe #-}
-- The calculi of coercions that are not composed.
module Castcert.Checker.Coercions where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

-- The coercion between two types. Its arguments say what becomes of a label in a function's domain, and how to
-- coerce to ? and from ?.
coerce : (Label → Label) → (to from : Type → Label → Cast) → Type → Type → Label → Cast
coerce _ _ from ⋆ B l = from B l
coerce _ to _ A ⋆ l = to A l
coerce _ _ _ (base a) (base b) l = if same-base a b then id (base a) else fail (base a) (base b) l
coerce turn to from (compound fun A B) (compound fun C D) l =
  cross fun (coerce turn to from C A (turn l)) (coerce turn to from B D l)
coerce turn to from (compound pair A B) (compound pair C D) l =
  cross pair (coerce turn to from A C l) (coerce turn to from B D l)
coerce turn to from (compound sum A B) (compound sum C D) l =
  cross sum (coerce turn to from A C l) (coerce turn to from B D l)
coerce _ _ _ A B l = fail A B l

inject-D : Type → Cast
inject-D ⋆ = id ⋆
inject-D A = inj A

project-D : Type → Label → Cast
project-D ⋆ _ = id ⋆
project-D B l = proj B l

-- The cross coercions from a type to its ground type, and back, are only used if the two differ.
inject-UD project-UD : Type → Label → Cast
to-ground from-ground : Former → Type → Type → Label → Cast
inject-UD (compound f A B) l =
  if is-ground (compound f A B) then inj (compound f A B) else seq (to-ground f A B l) (inj (compound f ⋆ ⋆))
inject-UD A _ = inject-D A
project-UD (compound f A B) l =
  if is-ground (compound f A B) then proj (compound f A B) l else seq (proj (compound f ⋆ ⋆) l) (from-ground f A B l)
project-UD B l = project-D B l
to-ground fun A B l = cross fun (project-UD A (complement l)) (inject-UD B l)
to-ground f A B l = cross f (inject-UD A l) (inject-UD B l)
from-ground fun A B l = cross fun (inject-UD A (complement l)) (project-UD B l)
from-ground f A B l = cross f (project-UD A l) (project-UD B l)

coerce-D coerce-UD : Type → Type → Label → Cast
coerce-D = coerce complement (λ A _ → inject-D A) project-D
coerce-UD = coerce complement inject-UD project-UD

identity-at : Type → Premises
identity-at A = require (is-atomic A) "an identity coercion is neither at ? nor at a base type"

known-type ground-type : Type → Premises
known-type A = require (not (is-unknown A)) "a coercion injects or projects ? itself"
ground-type A = require (is-ground A) "a coercion injects or projects a type that is not ground"

meet : Type → Type → Premises
meet A B = require (same-type A B) "the two parts of a sequence do not meet at one type"

foreign : Premises
foreign = impossible "a cast is not one of this calculus"

-- Its first argument says whether failures are allowed.
coercion-D : Premises → Cast → Premises
coercion-D _ (id A) = identity-at A
coercion-D _ (inj A) = known-type A
coercion-D _ (proj B _) = known-type B
coercion-D failure (cross _ c d) = coercion-D failure c ∧ coercion-D failure d
coercion-D failure (fail _ _ _) = failure
coercion-D _ _ = foreign

coercion-UD : Cast → Premises
coercion-UD (id A) = identity-at A
coercion-UD (inj G) = ground-type G
coercion-UD (proj H _) = ground-type H
coercion-UD (cross _ c d) = coercion-UD c ∧ coercion-UD d
coercion-UD (seq c d) = coercion-UD c ∧ coercion-UD d ∧ meet (target c) (source d)
coercion-UD _ = foreign

inert-coercion : (Former → Bool) → Cast → Bool
inert-coercion _ (inj _) = true
inert-coercion crosses (cross f _ _) = crosses f
inert-coercion _ _ = false

-- Its first argument says what a projection does.
coercion-effect : (Type → Type → Label → Effect) → Cast → Type → Effect
coercion-effect project (proj B l) A = project A B l
coercion-effect _ (cross f _ _) _ = expand f
coercion-effect _ (seq c d) _ = recast c d
coercion-effect _ (fail _ _ l) _ = blames l
coercion-effect _ _ _ = keep

project-lazily : Type → Type → Label → Effect
project-lazily A B l = unwrap-and-cast (coerce-D A B l)

edc ldc lambda-c : Calculus
edc = record
  { well-formed = coercion-D foreign ; make-cast = coerce-D ; is-inert = inert-coercion never
  ; effect = coercion-effect (project-eagerly coerce-D) ; projection-case = "proj-consistent" ; subtype = subtype-D
  }
ldc = record
  { well-formed = coercion-D trivial ; make-cast = coerce-D ; is-inert = inert-coercion never
  ; effect = coercion-effect project-lazily ; projection-case = "proj-coerce" ; subtype = subtype-D
  }
lambda-c = record
  { well-formed = coercion-UD ; make-cast = coerce-UD ; is-inert = inert-coercion only-functions
  ; effect = coercion-effect project-ground ; projection-case = "proj-match" ; subtype = subtype-UD
  }
