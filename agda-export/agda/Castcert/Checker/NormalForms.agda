{-# OPTIONS --safe #-}
-- The calculi whose coercions are kept in a normal form: an optional projection, a middle, and an optional end.
module Castcert.Checker.NormalForms where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Coercions
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

-- In lambda-s a failure replaces the middle, and in hyper it follows the middle.
data Failures : Set where
  replacing following : Failures

-- An intermediate coercion is what may follow a projection.
normal-form intermediate middle : Failures → Cast → Premises
normal-form _ (id A) = identity-at A
normal-form failures (seq (proj G _) i) = ground-type G ∧ intermediate failures i ∧ meet G (source i)
normal-form failures i = intermediate failures i

intermediate failures (seq g (inj G)) = ground-type G ∧ middle failures g ∧ meet (target g) G
intermediate following (seq g (fail A _ _)) = middle following g ∧ meet (target g) A
intermediate replacing (clash A _ _ _ _) = require (not (is-unknown A)) "the source of a clash is ?"
intermediate failures g = middle failures g

middle _ (id (base _)) = trivial
middle failures (cross _ s t) = normal-form failures s ∧ normal-form failures t
middle _ _ = impossible "a coercion is not in this calculus's normal form"

inject project : Type → Label → Cast
inject ⋆ _ = id ⋆
inject (base a) _ = seq (id (base a)) (inj (base a))
inject (compound fun A B) l = seq (cross fun (project A l) (inject B l)) (inj (compound fun ⋆ ⋆))
inject (compound f A B) l = seq (cross f (inject A l) (inject B l)) (inj (compound f ⋆ ⋆))
project ⋆ _ = id ⋆
project (base a) l = seq (proj (base a) l) (id (base a))
project (compound fun A B) l = seq (proj (compound fun ⋆ ⋆) l) (cross fun (inject A l) (project B l))
project (compound f A B) l = seq (proj (compound f ⋆ ⋆) l) (cross f (project A l) (project B l))

inert-normal-form : Cast → Bool
inert-normal-form (seq _ (inj _)) = true
inert-normal-form (cross fun _ _) = true
inert-normal-form _ = false

normal-effect : Cast → Effect
normal-effect (cross _ _ _) = push
normal-effect (clash _ _ _ _ l) = blames l
normal-effect (seq _ (fail _ _ l)) = blames l
normal-effect _ = keep

-- The middle g, whose injection of G met a projection of H, on the way to the type B.
failure : Failures → Cast → (G H B : Type) → Label → Cast
failure replacing g G H B l = clash (source g) B G H l
failure following g G _ B l = seq g (fail G B l)

-- Each is named after the layer of the normal form that its first coercion belongs to.
compose-normal compose-intermediate compose-middle compose-middles : Failures → Cast → Cast → Cast
compose-injection : Failures → Cast → Type → Cast → Cast

compose-normal _ (id ⋆) t = t
compose-normal failures (seq (proj G l) i) t = seq (proj G l) (compose-intermediate failures i t)
compose-normal failures i t = compose-intermediate failures i t

compose-intermediate _ (clash A _ G H l) t = clash A (target t) G H l
compose-intermediate _ (seq g (fail A _ l)) t = seq g (fail A (target t) l)
compose-intermediate failures (seq g (inj G)) t = compose-injection failures g G t
compose-intermediate failures g i = compose-middle failures g i

compose-injection failures g G (seq (proj H l) i) =
  if same-type G H then compose-middle failures g i else failure failures g G H (target i) l
compose-injection _ g G _ = seq g (inj G)

compose-middle _ g (clash _ B G H l) = clash (source g) B G H l
compose-middle failures g (seq h end) = seq (compose-middles failures g h) end
compose-middle failures g h = compose-middles failures g h

compose-middles failures (cross fun s t) (cross _ u v) =
  cross fun (compose-normal failures u s) (compose-normal failures t v)
compose-middles failures (cross f s t) (cross _ u v) =
  cross f (compose-normal failures s u) (compose-normal failures t v)
compose-middles _ g _ = g

former-name : Former → String
former-name fun = "fun"
former-name pair = "pair"
former-name sum = "sum"

-- The end of the first coercion decides which equation applies.
meeting-case : Cast → Cast → String
meeting-case (seq _ end) t = meeting-case end t
meeting-case (clash _ _ _ _ _) _ = "fail-left"
meeting-case (fail _ _ _) _ = "fail-left"
meeting-case (inj G) (seq (proj H _) _) = if same-type G H then "inj-proj-match" else "inj-proj-clash"
meeting-case (inj _) _ = "id-right"
meeting-case _ (clash _ _ _ _ _) = "fail-right"
meeting-case (cross f _ _) _ = former-name f
meeting-case _ _ = "base"

left-first right-first : Cast → Cast → String
left-first (id ⋆) _ = "id-left"
left-first s t = meeting-case s t
right-first _ (id ⋆) = "id-right"
right-first s t = left-first s t

lambda-s-size : Cast → Nat
lambda-s-size (proj _ _) = 2
lambda-s-size (inj _) = 2
lambda-s-size (cross _ s t) = 1 + lambda-s-size s + lambda-s-size t
lambda-s-size (seq s t) = lambda-s-size s + lambda-s-size t
lambda-s-size _ = 0

-- A hypercoercion other than id[?] counts two, besides its parts.
hyper-size hyper-parts-size : Cast → Nat
hyper-size (id ⋆) = 0
hyper-size s = 2 + hyper-parts-size s
hyper-parts-size (proj _ _) = 1
hyper-parts-size (inj _) = 1
hyper-parts-size (cross _ s t) = 1 + hyper-size s + hyper-size t
hyper-parts-size (seq s t) = hyper-parts-size s + hyper-parts-size t
hyper-parts-size _ = 0

normal-calculus : Failures → (Label → Label) → Calculus
normal-calculus failures turn = record
  { well-formed = normal-form failures ; make-cast = coerce turn inject project ; is-inert = inert-normal-form
  ; effect = λ c _ → normal-effect c ; projection-case = "proj-match" ; subtype = subtype-UD
  }

unchanged : Label → Label
unchanged l = l

lambda-s hyper : Calculus
lambda-s = normal-calculus replacing complement
hyper = normal-calculus following unchanged

lambda-s-composition hyper-composition : Composition
lambda-s-composition =
  record { compose = compose-normal replacing ; compose-case = left-first ; cast-size = lambda-s-size }
hyper-composition =
  record { compose = compose-normal following ; compose-case = right-first ; cast-size = hyper-size }
