-- CC′: how a trace writes the mechanization's terms and steps.
open import CastStructureWithBlameSafety

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

module Castcert.Soundness.Meaning.Prime
  (css : CastStructWithBlameSafety) (open CastStructWithBlameSafety css using (Cast; Inert; precast; pcss; cs))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  where

open import GTLC2CC Cast Inert insert using (compile)
open import ParamCastAux precast using (Value; Frame)
open import ParamCastCalculus Cast Inert using (_⊢_)
open import ParamCastReduction cs using (_—→_)
open import ParamCastSubtyping pcss using (CastsAllSafe)
open _⊢_
open Frame
open _—→_

open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Statement using (Semantics)

L : T.Language
L = T.language T.cc-prime calculus

infix 3 _≈_
data _≈_ {Γ} : ∀ {A} → Γ ⊢ A → T.Term L → Set where
  var : ∀ {A} {x : Γ ∋ A} → ` x ≈ make₀ (T.var (∋→ℕ x) ⌊ A ⌋)
  const : ∀ {A k r} {p : Prim A} → Denotes k A r → ($ r) {p} ≈ make₀ (T.const k)
  blame : ∀ {A ℓ} → blame {A = A} ℓ ≈ make₀ (T.blame ⌊ A ⌋ ⌊ ℓ ⌋ˡ)
  lam : ∀ {A B n} {N : Γ ▸ A ⊢ B} → N ≈ n → ƛ N ≈ make₁ (T.lam ⌊ A ⌋) n
  fst : ∀ {A B m} {M : Γ ⊢ A `× B} → M ≈ m → fst M ≈ make₁ T.fst m
  snd : ∀ {A B m} {M : Γ ⊢ A `× B} → M ≈ m → snd M ≈ make₁ T.snd m
  inl : ∀ {A B m} {M : Γ ⊢ A} → M ≈ m → inl {B = B} M ≈ make₁ (T.inl ⌊ B ⌋) m
  inr : ∀ {A B m} {M : Γ ⊢ B} → M ≈ m → inr {A = A} M ≈ make₁ (T.inr ⌊ A ⌋) m
  cast : ∀ {A B m} {M : Γ ⊢ A} (c : Cast (A ⇒ B)) → M ≈ m → M ⟨ c ⟩ ≈ make₁ (T.cast ⌊ c ⌋ᶜ) m
  wrap : ∀ {A B m} {M : Γ ⊢ A} (c : Cast (A ⇒ B)) (i : Inert c) → M ≈ m → M ⟪ i ⟫ ≈ make₁ (T.wrap ⌊ c ⌋ᶜ) m
  app : ∀ {A B m n} {M : Γ ⊢ A ⇒ B} {N} → M ≈ m → N ≈ n → M · N ≈ make₂ T.app m n
  pair : ∀ {A B m n} {M : Γ ⊢ A} {N : Γ ⊢ B} → M ≈ m → N ≈ n → cons M N ≈ make₂ T.pair m n
  if : ∀ {A k m n K} {M N : Γ ⊢ A} → K ≈ k → M ≈ m → N ≈ n → if K M N ≈ make₃ T.if k m n
  case : ∀ {A B C k m n K} {M : Γ ▸ A ⊢ C} {N : Γ ▸ B ⊢ C} → K ≈ k → M ≈ m → N ≈ n → case K M N ≈ make₃ T.case k m n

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
frame-name (F-cast _) = T.cast
frame-name (F-wrap _) = T.wrap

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
route (wrap _) = by T.wrap
route (fun-cast _ _) = by T.fun-cast
route (fst-cast _) = by T.fst-cast
route (snd-cast _) = by T.snd-cast
route (case-cast _) = by T.case-cast

semantics : Semantics L
semantics = record
  { Closed = ∅ ⊢_ ; _≈_ = _≈_ ; compile = compile ; _—→_ = _—→_ ; route = route ; Value = Value ; blame = blame
  ; Safe = λ M n → CastsAllSafe M (pos n) ; Measured = λ _ _ → ⊥
  }
