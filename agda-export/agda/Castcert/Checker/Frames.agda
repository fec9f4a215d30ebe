{-# OPTIONS --safe #-}
-- The frames around a redex.
module Castcert.Checker.Frames where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Prelude
open import Castcert.Checker.Terms

-- A frame by its name in the trace format.
data Frame : Set where
  app-left app-right pair-left pair-right if fst snd inl inr case cast wrap : Frame

-- A node with a hole in the place of one part.
data Layer (L : Language) : Set where
  only : Unary → Layer L
  left right : Binary → Term L → Layer L
  subject : Ternary → Term L → Term L → Layer L

fill : ∀ {L} → Layer L → Term L → Term L
fill (only form) M = make₁ form M
fill (left form N) M = make₂ form M N
fill (right form M) N = make₂ form M N
fill (subject form M N) K = make₃ form K M N

is-cast-layer : ∀ {L} → Layer L → Bool
is-cast-layer (only form) = is-cast form
is-cast-layer _ = false

enters-right : Frame → Bool
enters-right app-right = true
enters-right pair-right = true
enters-right _ = false

data Split (L : Language) : Set where
  parts : Layer L → Term L → Split L
  no-parts : Split L

-- Takes out the first part of a term, or the second of two.
split : ∀ {L} → (second : Bool) → Term L → Split L
split false (is₁ form M) = parts (only form) M
split false (is₂ form M N) = parts (left form N) M
split true (is₂ form M N) = parts (right form M) N
split false (is₃ form K M N) = parts (subject form M N) K
split _ _ = no-parts

-- In SC, nothing that acts on a cast may stand directly under another cast.
outermost : Language → (under-cast : Bool) → Premises
outermost (language (sc _) _) true = impossible "in SC, this cannot happen directly under a cast"
outermost _ _ = trivial

-- Plain CC may reduce the second part of a pair first.
first-of-pair : ∀ {L} → Term L → Premises
first-of-pair {language cc _} _ = trivial
first-of-pair V = require (is-value V) "the first part of the pair is not a value"

wrong-frame : Premises
wrong-frame = impossible "the term does not have the frame that the step names"

-- What makes a layer the frame with a given name.
fits : ∀ {L} → (under-cast : Bool) → Frame → Layer L → Premises
fits _ app-left (left app _) = trivial
fits _ app-right (right app V) = require (is-value V) "the function is not a value"
fits _ pair-left (left pair _) = trivial
fits _ pair-right (right pair V) = first-of-pair V
fits _ if (subject if _ _) = trivial
fits _ fst (only fst) = trivial
fits _ snd (only snd) = trivial
fits _ inl (only (inl _)) = trivial
fits _ inr (only (inr _)) = trivial
fits _ case (subject case _ _) = trivial
fits _ case (subject case-fun _ _) = trivial
fits {L} under-cast cast (only (cast _)) = outermost L under-cast
fits _ wrap (only (wrap _)) = trivial
fits _ _ _ = wrong-frame
