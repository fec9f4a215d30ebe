{-# OPTIONS --safe #-}
-- A calculus is a small record of operations on casts. Reduction is written once, in terms of it.
module Castcert.Checker.Calculus where

open import Castcert.Checker.Casts
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

-- What becomes of V ⟨c⟩ when c is active. If V has type ?, then W is the value under its injection.
data Effect : Set where
  keep : Effect                      -- V
  recast : Cast → Cast → Effect      -- V ⟨d⟩ ⟨e⟩
  unwrap : Effect                    -- W
  unwrap-and-cast : Cast → Effect    -- W ⟨d⟩
  blames : Label → Effect
  expand : Former → Effect           -- the η-expansion of V
  push : Effect                      -- the pair or sum V, with its components cast

record Calculus : Set where
  field
    -- What makes a cast one of this calculus.
    well-formed : Cast → Premises
    -- The cast that compilation inserts between two consistent types.
    make-cast : Type → Type → Label → Cast
    is-inert : Cast → Bool
    -- The paper's applyCast. It is given the active cast, and the type of W if there is one.
    effect : Cast → Type → Effect
    -- What the trace format calls a projection that does not blame at once, if it casts W again.
    projection-case : String
    -- A type-based cast from a subtype never blames its label.
    subtype : Type → Type → Bool

-- What SC needs besides.
record Composition : Set where
  field
    compose : Cast → Cast → Cast
    -- What the trace format calls the first named equation that `compose` uses.
    compose-case : Cast → Cast → String
    cast-size : Cast → Nat

data Variant : Set where
  cc-prime cc : Variant
  sc : Composition → Variant

record Language : Set where
  constructor language
  field
    variant : Variant
    calculus : Calculus
  open Calculus calculus public

open Language public

is-prime is-efficient : Language → Bool
is-prime (language cc-prime _) = true
is-prime _ = false
is-efficient (language (sc _) _) = true
is-efficient _ = false

-- The calculi differ in which of the cross casts are inert.
never always only-functions : Former → Bool
never fun = false
never pair = false
never sum = false
always fun = true
always pair = true
always sum = true
only-functions fun = true
only-functions _ = false

-- A projection under partially eager D blame, from the injected type A to B.
project-eagerly : (Type → Type → Label → Cast) → Type → Type → Label → Effect
project-eagerly make A B l = if consistent A B then unwrap-and-cast (make A B l) else blames l

-- A projection under UD blame, from the injected ground type G to the ground type H.
project-ground : Type → Type → Label → Effect
project-ground G H l = if same-type G H then unwrap else blames l
