-- Plain CC: how a trace writes the mechanization's steps.
open import CastStructureOrig

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

module Castcert.Soundness.Meaning.Plain
  (cs : CastStruct) (open CastStruct cs using (Cast; precast))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  where

L : T.Language
L = T.language T.cc calculus

open import GTLC2CCOrig Cast insert using (compile)
open import ParamCastAuxOrig precast using (Value; Frame)
open import ParamCastCalculusOrig Cast using (_⊢_)
open import ParamCastReductionOrig cs using (_—→_)
open Frame
open _—→_

open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L using (_≈_)
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Statement using (Semantics)

frame-name : ∀ {Γ A B} → Frame {Γ} A B → T.Frame
frame-name (F-·₁ _) = T.app-left
frame-name (F-·₂ _) = T.app-right
frame-name (F-×₂ _) = T.pair-left
frame-name (F-×₁ _) = T.pair-right
frame-name (F-if _ _) = T.if
frame-name F-fst = T.fst
frame-name F-snd = T.snd
frame-name F-inl = T.inl
frame-name F-inr = T.inr
frame-name (F-case _ _) = T.case
frame-name (F-cast _) = T.cast

route : ∀ {Γ A} {M N : Γ ⊢ A} → M —→ N → Route
route (ξ {F = F} inner) = under (frame-name F) (route inner)
route (ξ-blame {F = F}) = by (T.xi-blame (frame-name F))
route (β _) = by T.beta
route δ = by T.delta
route β-if-true = by T.beta-if-true
route β-if-false = by T.beta-if-false
route (β-fst _ _) = by T.beta-fst
route (β-snd _ _) = by T.beta-snd
route (β-caseL _) = by T.beta-case-l
route (β-caseR _) = by T.beta-case-r
route (cast _) = by T.cast
route (fun-cast _ _) = by T.fun-cast
route (fst-cast _) = by T.fst-cast
route (snd-cast _) = by T.snd-cast
route (case-cast _) = by T.case-cast

semantics : Semantics L
semantics = record
  { Closed = ∅ ⊢_ ; _≈_ = _≈_ ; compile = compile ; _—→_ = _—→_ ; route = route ; Value = Value ; blame = _⊢_.blame
  ; Safe = λ _ _ → ⊥ ; Measured = λ _ _ → ⊥
  }
