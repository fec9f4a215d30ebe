-- All that a derivation in SC is written with, for any calculus.
open import CastStructure

open import Castcert.Calculus

module Castcert.EfficientTheory (ecsh : EfficientCastStructHeight) (calculus : Calculus (EfficientCastStructHeight.precast ecsh)) where

open EfficientCastStructHeight ecsh using (effcast; precast; Cast)
open Calculus calculus public using (active; cross)
open import ParamCastCalculusOrig Cast public using (_⊢_; `_; _·_; if; cons; fst; snd; inl; inr; case; blame; _⟨_⟩)
open import EfficientParamCastAux precast public using (Value)
open import EfficientParamCasts effcast public using (_/_—→_; any_ctx; non_cast_ctx; module _/_—→_; module Frame)
open Frame public
open _/_—→_ public
open import Castcert.PlainTerms precast public using (print; module Annotated)
open Annotated public
open import Castcert.Efficient effcast calculus public using (value; simple; _—↠_; _∎; _—→⟨_⟩_)
