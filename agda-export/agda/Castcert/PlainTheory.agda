-- All that a derivation in CC is written with, for any calculus.
open import CastStructureOrig

open import Castcert.Calculus

module Castcert.PlainTheory (cs : CastStruct) (calculus : Calculus (CastStruct.precast cs)) where

open CastStruct cs using (precast; Cast)
open Calculus calculus public using (active; cross)
open import ParamCastCalculusOrig Cast public using (_⊢_; `_; _·_; if; cons; fst; snd; inl; inr; case; blame; _⟨_⟩)
open import ParamCastAuxOrig precast public using (Value; module Frame)
open Frame public
open import ParamCastReductionOrig cs public using (_—→_; _—↠_; module _—→_; module _—↠_)
open _—→_ public
open _—↠_ public
open import Castcert.PlainTerms precast public using (print; module Annotated)
open Annotated public
open import Castcert.Plain calculus public using (value)
