-- CC and SC: how a trace writes the mechanization's terms.
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

module Castcert.Soundness.Meaning.PlainTerms (Cast : Type → Set) (⌊_⌋ᶜ : Erasure Cast) (L : T.Language) where

open import ParamCastCalculusOrig Cast using (_⊢_)
open _⊢_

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
  app : ∀ {A B m n} {M : Γ ⊢ A ⇒ B} {N} → M ≈ m → N ≈ n → M · N ≈ make₂ T.app m n
  pair : ∀ {A B m n} {M : Γ ⊢ A} {N : Γ ⊢ B} → M ≈ m → N ≈ n → cons M N ≈ make₂ T.pair m n
  if : ∀ {A k m n K} {M N : Γ ⊢ A} → K ≈ k → M ≈ m → N ≈ n → if K M N ≈ make₃ T.if k m n
  case : ∀ {A B C k m n K} {M : Γ ⊢ A ⇒ C} {N : Γ ⊢ B ⇒ C} → K ≈ k → M ≈ m → N ≈ n → case K M N ≈ make₃ T.case-fun k m n
