{-# OPTIONS --safe #-}
-- Types and labels.
module Castcert.Checker.Types where

open import Castcert.Checker.Prelude

-- No trace has the last two. They are here so that every type of the mechanization has a counterpart.
data Base : Set where
  nat int bool unit void blame : Base

data Former : Set where
  fun pair sum : Former

data Type : Set where
  ⋆ : Type
  base : Base → Type
  compound : Former → Type → Type → Type

-- Labels are numbered. `neg n` is the complement of `pos n`.
data Label : Set where
  pos neg : Nat → Label

complement : Label → Label
complement (pos n) = neg n
complement (neg n) = pos n

number : Label → Nat
number (pos n) = n
number (neg n) = n

same-label : Label → Label → Bool
same-label (pos m) (pos n) = m == n
same-label (neg m) (neg n) = m == n
same-label _ _ = false

same-base : Base → Base → Bool
same-base nat nat = true
same-base int int = true
same-base bool bool = true
same-base unit unit = true
same-base void void = true
same-base blame blame = true
same-base _ _ = false

same-former : Former → Former → Bool
same-former fun fun = true
same-former pair pair = true
same-former sum sum = true
same-former _ _ = false

same-type : Type → Type → Bool
same-type ⋆ ⋆ = true
same-type (base a) (base b) = same-base a b
same-type (compound f A B) (compound g C D) = same-former f g && same-type A C && same-type B D
same-type _ _ = false

is-unknown : Type → Bool
is-unknown ⋆ = true
is-unknown _ = false

is-atomic : Type → Bool
is-atomic (compound _ _ _) = false
is-atomic _ = true

is-ground : Type → Bool
is-ground ⋆ = false
is-ground (base _) = true
is-ground (compound _ A B) = is-unknown A && is-unknown B

ground-of : Type → Type
ground-of (compound f _ _) = compound f ⋆ ⋆
ground-of A = A

-- The two parts of a type, where ? counts as having ? for both.
left-of right-of : Type → Type
left-of (compound _ A _) = A
left-of _ = ⋆
right-of (compound _ _ B) = B
right-of _ = ⋆

-- Whether a type is ? or has the given outermost constructor.
matches : Former → Type → Bool
matches _ ⋆ = true
matches _ (base _) = false
matches f (compound g _ _) = same-former f g

consistent : Type → Type → Bool
consistent ⋆ _ = true
consistent _ ⋆ = true
consistent (base a) (base b) = same-base a b
consistent (compound fun A B) (compound fun C D) = consistent C A && consistent B D
consistent (compound pair A B) (compound pair C D) = consistent A C && consistent B D
consistent (compound sum A B) (compound sum C D) = consistent A C && consistent B D
consistent _ _ = false

-- The join of two consistent types.
join : Type → Type → Type
join ⋆ B = B
join (compound fun A B) (compound _ C D) = compound fun (join C A) (join B D)
join (compound f A B) (compound _ C D) = compound f (join A C) (join B D)
join A _ = A

-- Under D blame, every type is a subtype of ?.
subtype-D : Type → Type → Bool
subtype-D _ ⋆ = true
subtype-D (base a) (base b) = same-base a b
subtype-D (compound fun A B) (compound fun C D) = subtype-D C A && subtype-D B D
subtype-D (compound pair A B) (compound pair C D) = subtype-D A C && subtype-D B D
subtype-D (compound sum A B) (compound sum C D) = subtype-D A C && subtype-D B D
subtype-D _ _ = false

-- Under UD blame, a type is a subtype of ? only if it is a subtype of its ground type.
below-unknown : Type → Bool
below-unknown (compound fun A B) = is-unknown A && below-unknown B
below-unknown (compound _ A B) = below-unknown A && below-unknown B
below-unknown _ = true

subtype-UD : Type → Type → Bool
subtype-UD A ⋆ = below-unknown A
subtype-UD (base a) (base b) = same-base a b
subtype-UD (compound fun A B) (compound fun C D) = subtype-UD C A && subtype-UD B D
subtype-UD (compound pair A B) (compound pair C D) = subtype-UD A C && subtype-UD B D
subtype-UD (compound sum A B) (compound sum C D) = subtype-UD A C && subtype-UD B D
subtype-UD _ _ = false

-- Whether the variable with a de Bruijn index has the given type in a scope.
has-type : List Type → Nat → Type → Bool
has-type [] _ _ = false
has-type (B ∷ _) zero A = same-type A B
has-type (_ ∷ scope) (suc n) A = has-type scope n A
