-- What a derivation needs of a calculus besides its PreCastStruct, and the premises about casts that follow from it.
module Castcert.Calculus where

open import Data.Maybe.Base using (Maybe)
open import Data.Sum using (isInj₁; isInj₂)

open import PreCastStructure
open import Types using (_⇒_)

open import Castcert.Claims

record Calculus (pcs : PreCastStruct) : Set where
  open PreCastStruct pcs
  field
    cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)

  active? : ∀ {A} (c : Cast A) → Maybe (Active c)
  active? c = isInj₁ (ActiveOrInert c)

  inert? : ∀ {A} (c : Cast A) → Maybe (Inert c)
  inert? c = isInj₂ (ActiveOrInert c)

  active : ∀ {A} {c : Cast A} {_ : Found "active" (active? c)} → Active c
  active {c = c} {is} = found "active" (active? c) is

  inert : ∀ {A} (c : Cast A) {_ : Found "inert" (inert? c)} → Inert c
  inert c {is} = found "inert" (inert? c) is

  cross : ∀ {A B} {c : Cast (A ⇒ B)} {_ : Found "cross" (cross? c)} → Cross c
  cross {c = c} {is} = found "cross" (cross? c) is
