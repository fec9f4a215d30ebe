{-# OPTIONS --safe #-}
-- The calculi whose casts are two types and a label.
module Castcert.Checker.TypeBased where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

between-consistent-types between-any-types : Cast → Premises
between-consistent-types (typed A B _) = require (consistent A B) "the types of a cast are not consistent"
between-consistent-types _ = impossible "this calculus has no coercions"
between-any-types (typed _ _ _) = trivial
between-any-types _ = impossible "this calculus has no coercions"

-- Its arguments say which injections and which cross casts are inert.
inert-typed : (Type → Bool) → (Former → Bool) → Cast → Bool
inert-typed injects _ (typed A ⋆ _) = injects A
inert-typed _ crosses (typed (compound f _ _) (compound _ _ _) _) = crosses f
inert-typed _ _ _ = false

is-known : Type → Bool
is-known A = not (is-unknown A)

eager-effect : Cast → Type → Effect
eager-effect (typed ⋆ ⋆ _) _ = keep
eager-effect (typed ⋆ B l) A = project-eagerly typed A B l
eager-effect (typed (compound f _ _) _ _) _ = expand f
eager-effect _ _ = keep

lazy-effect : Cast → Type → Effect
lazy-effect (typed ⋆ ⋆ _) _ = keep
lazy-effect (typed ⋆ B l) A = unwrap-and-cast (typed A B l)
lazy-effect (typed (base a) B l) _ = if same-type (base a) B then keep else blames l
lazy-effect (typed (compound f _ _) B l) _ = if matches f B then expand f else blames l
lazy-effect _ _ = keep

-- A cast to or from ? goes through a ground type.
ground-effect : Cast → Type → Effect
ground-effect (typed ⋆ ⋆ _) _ = keep
ground-effect (typed ⋆ B l) G =
  if is-ground B then project-ground G B l else recast (typed ⋆ (ground-of B) l) (typed (ground-of B) B l)
ground-effect (typed A ⋆ l) _ = recast (typed A (ground-of A) l) (typed (ground-of A) ⋆ l)
ground-effect (typed (compound _ _ _) _ _) _ = push
ground-effect _ _ = keep

partially-eager blame-calculus : (Former → Bool) → Calculus
partially-eager crosses = record
  { well-formed = between-consistent-types ; make-cast = typed ; is-inert = inert-typed is-known crosses
  ; effect = eager-effect ; projection-case = "proj-consistent" ; subtype = subtype-D
  }
blame-calculus crosses = record
  { well-formed = between-consistent-types ; make-cast = typed ; is-inert = inert-typed is-ground crosses
  ; effect = ground-effect ; projection-case = "proj-match" ; subtype = subtype-UD
  }

eda edi lambda-b1 lambda-b2 lazy-cast : Calculus
eda = partially-eager never
edi = partially-eager always
lambda-b1 = blame-calculus always
lambda-b2 = blame-calculus only-functions
lazy-cast = record
  { well-formed = between-any-types ; make-cast = typed ; is-inert = inert-typed is-known never
  ; effect = lazy-effect ; projection-case = "proj-coerce" ; subtype = subtype-D
  }
