-- All that a derivation in CC′ is written with, for any calculus.
open import CastStructure

open import Castcert.Calculus

module Castcert.PrimeTheory (cs : CastStruct) (calculus : Calculus (CastStruct.precast cs)) where

open CastStruct cs using (precast; Cast; Inert)
open Calculus calculus public using (active; inert; cross)
open import ParamCastCalculus Cast Inert public using (_⊢_; `_; _·_; if; cons; fst; snd; inl; inr; case; blame; _⟨_⟩; _⟪_⟫)
open import ParamCastAux precast public using (Value; module Frame)
open Frame public
open import ParamCastReduction cs public using (_—→_; _—↠_; module _—→_; module _—↠_)
open _—→_ public
open _—↠_ public
open import Castcert.PrimeTerms precast public using (print; module Annotated)
open Annotated public
open import Castcert.Prime precast public using (value)
