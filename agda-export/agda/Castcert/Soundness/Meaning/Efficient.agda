-- SC: how a trace writes the mechanization's steps, and what its space witness says.
open import CastStructure

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

module Castcert.Soundness.Meaning.Efficient
  (ecsh : EfficientCastStructHeight) (open EfficientCastStructHeight ecsh using (Cast; precast; effcast; c-height))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus) (composition : T.Composition)
  where

L : T.Language
L = T.language (T.sc composition) calculus

open import EfficientParamCastAux precast using (Value)
open import EfficientParamCasts effcast using (Frame; ReductionCtx; _/_—→_)
open import GTLC2CCOrig Cast insert using (compile)
open import ParamCastCalculusOrig Cast using (_⊢_; _∣_⊢_ok; size; ideal-size)
open import PreserveHeight ecsh using (real-size)
open Frame
open _/_—→_

open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L using (_≈_)
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Statement using (Semantics)

frame-name : ∀ {Γ A B} → Frame {Γ} A B → T.Frame
frame-name (F-·₁ _) = T.app-left
frame-name (F-·₂ _) = T.app-right
frame-name (F-×₂ _) = T.pair-left
frame-name (F-×₁ _ _) = T.pair-right
frame-name (F-if _ _) = T.if
frame-name F-fst = T.fst
frame-name F-snd = T.snd
frame-name F-inl = T.inl
frame-name F-inr = T.inr
frame-name (F-case _ _) = T.case

route : ∀ {Γ A ctx} {M N : Γ ⊢ A} → ctx / M —→ N → Route
route (ξ {F = F} inner) = under (frame-name F) (route inner)
route (ξ-cast inner) = under T.cast (route inner)
route (ξ-blame {F = F}) = by (T.xi-blame (frame-name F))
route ξ-cast-blame = by T.xi-cast-blame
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
route compose-casts = by T.compose

-- The bounds on size and height follow from this by the mechanization's size-OK, preserve-height and real-size-tsize.
Measured : ∀ {A} → ∅ ⊢ A → T.Space → Set
Measured M (T.space n s ideal real height) =
  n ∣ false ⊢ M ok × size M ≡ s × ideal-size M ≡ ideal × real-size M ≡ real × c-height M ≡ height

-- Each step of a run may be in either of the two reduction contexts.
semantics : Semantics L
semantics = record
  { Closed = ∅ ⊢_ ; _≈_ = _≈_ ; compile = compile ; _—→_ = λ M N → Σ ReductionCtx (_/ M —→ N)
  ; route = λ reduces → route (proj₂ reduces) ; Value = Value ; blame = _⊢_.blame ; Safe = λ _ _ → ⊥ ; Measured = Measured
  }
