{-# OPTIONS --safe #-}
-- The frames from the root to the current position, and the witness `space` of the whole term.
module Castcert.Checker.Contexts where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Frames
open import Castcert.Checker.Prelude
open import Castcert.Checker.Terms

record Space : Set where
  constructor space
  field
    n size ideal real height : Nat

-- The n of Size-OK: how many casts in a row a term starts with, where a variable counts as one.
leading-casts : ∀ {L} → Term L → Nat
leading-casts (is₁ (cast _) M) = suc (leading-casts M)
leading-casts (is₀ (var _ _)) = 1
leading-casts _ = 0

-- What a context adds to the measures of the term in its hole. It starts with `casts` casts in a row, and is either
-- nothing but those or has more.
record Surroundings : Set where
  constructor surroundings
  field
    measures : Measures
    casts : Nat
    only-casts : Bool

layer-measures : ∀ {L} → Layer L → Measures
layer-measures {L} (only form) = unary-measures (variant L) form
layer-measures {L} (left _ N) = node-measures (variant L) ⊕ measures-of N
layer-measures {L} (right _ M) = node-measures (variant L) ⊕ measures-of M
layer-measures {L} (subject _ M N) = node-measures (variant L) ⊕ measures-of M ⊕ measures-of N

surround : ∀ {L} → Surroundings → Layer L → Surroundings
surround (surroundings m casts true) layer =
  surroundings (m ⊕ layer-measures layer) (if is-cast-layer layer then suc casts else casts) (is-cast-layer layer)
surround (surroundings m casts false) layer = surroundings (m ⊕ layer-measures layer) casts false

-- The innermost frame comes first.
data Context (L : Language) : Set where
  root : Context L
  inside : Frame → Layer L → Surroundings → Context L → Context L

surroundings-of : ∀ {L} → Context L → Surroundings
surroundings-of root = surroundings (measured 0 0 0 0) 0 true
surroundings-of (inside _ _ kept _) = kept

is-under-cast : ∀ {L} → Context L → Bool
is-under-cast root = false
is-under-cast (inside _ layer _ _) = is-cast-layer layer

plug : ∀ {L} → Context L → Term L → Term L
plug root M = M
plug (inside _ layer _ outer) M = plug outer (fill layer M)

leading-casts-in : ∀ {L} → Surroundings → Term L → Nat
leading-casts-in (surroundings _ casts true) M = casts + leading-casts M
leading-casts-in (surroundings _ casts false) _ = casts

has-measures : Space → Nat → Measures → Premises
has-measures (space n size ideal real height) m (measured a b c d) =
  require (n == m) "the space witness has the wrong n" ∧
  require (size == a) "the space witness has the wrong size" ∧
  require (ideal == b) "the space witness has the wrong ideal size" ∧
  require (real == c) "the space witness has the wrong real size" ∧
  require (height == d) "the space witness has the wrong height"
has-measures _ _ unmeasured = impossible "only SC has a space witness"

-- That the terms are Size-OK and within the bounds needs no check, since reduction keeps them so.
space-witness : ∀ {L} → (expected : Bool) → Maybe Space → Surroundings → Term L → Premises
space-witness true (just claimed) around M =
  has-measures claimed (leading-casts-in around M) (Surroundings.measures around ⊕ measures-of M)
space-witness true nothing _ _ = impossible "the space witness is missing"
space-witness false (just _) _ _ = impossible "this trace takes no space witness"
space-witness false nothing _ _ = trivial
