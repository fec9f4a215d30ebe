-- From a tree of rule names and two terms, to an inhabitant of the mechanization's ⊑ᶜ that has those rules.
open import PreCastStructureWithPrecision

module Castcert.PrecisionTerms (pcsp : PreCastStructWithPrecision) where

open import Data.Empty using (⊥-elim)
open import Data.List using ([]; _∷_)
open import Data.Nat using (ℕ; _≟_)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)
open import Relation.Nullary using (Dec; yes; no; ¬_)

open import Types
open import Variables
open PreCastStructWithPrecision pcsp
open import ParamCastCalculus Cast Inert
open import ParamCCPrecision pcsp

open import Castcert.PrecisionAttempt
open import Castcert.PrecisionScript

-- Versions 1.7 and 2.1 of the standard library keep these two in different modules.
private
  ¬? : ∀ {P : Set} → Dec P → Dec (¬ P)
  ¬? (yes p) = no λ ¬p → ¬p p
  ¬? (no ¬p) = yes ¬p

  _→-dec_ : ∀ {P Q : Set} → Dec P → Dec Q → Dec (P → Q)
  _ →-dec yes q = yes λ _ → q
  yes p →-dec no ¬q = no λ f → ¬q (f p)
  no ¬p →-dec no _ = yes λ p → ⊥-elim (¬p p)

-- The searches for the two relations on inert casts that each calculus defines in its own way.
record Wraps : Set where
  field
    both? : ℕ → ∀ {A A′ B B′} {c : Cast (A ⇒ B)} {c′ : Cast (A′ ⇒ B′)}
          → (i : Inert c) (i′ : Inert c′) → Attempt (⟪ i ⟫⊑⟪ i′ ⟫)
    right? : ℕ → ∀ A {A′ B′} {c′ : Cast (A′ ⇒ B′)} (i′ : Inert c′) → Attempt (A ⊑⟪ i′ ⟫)

module _ (wraps : Wraps) (line : ℕ) where
  open Wraps wraps

  terms? : ∀ {Γ Γ′ A A′} → Derivation → (M : Γ ⊢ A) (M′ : Γ′ ⊢ A′) → Attempt (Γ , Γ′ ⊢ M ⊑ᶜ M′)
  terms? (node "const" []) ($_ k {p}) ($_ k′ {p′}) = (λ { refl → ⊑ᶜ-prim }) <$> same-constant? k p k′ p′
    where open Failing line "const"
  terms? (node "var" []) (` x) (` x′) = ⊑ᶜ-var <$> decided (∋→ℕ x ≟ ∋→ℕ x′)
    where open Failing line "var"
  terms? {A = A} {A′} (node "blame" []) _ (blame _) = ⊑ᶜ-blame <$> A ⊑? A′
    where open Failing line "blame"
  terms? (node "lam" (d ∷ [])) (ƛ_ {A = A} N) (ƛ_ {A = A′} N′) = ⊑ᶜ-ƛ <$> A ⊑? A′ <*> terms? d N N′
    where open Failing line "lam"
  terms? (node "app" (d ∷ e ∷ [])) (L · M) (L′ · M′) = ⊑ᶜ-· <$> terms? d L L′ <*> terms? e M M′
  terms? (node "if" (d ∷ e ∷ f ∷ [])) (if L M N) (if L′ M′ N′) =
    ⊑ᶜ-if <$> terms? d L L′ <*> terms? e M M′ <*> terms? f N N′
  terms? (node "pair" (d ∷ e ∷ [])) (cons M N) (cons M′ N′) = ⊑ᶜ-cons <$> terms? d M M′ <*> terms? e N N′
  terms? (node "fst" (d ∷ [])) (fst M) (fst M′) = ⊑ᶜ-fst <$> terms? d M M′
  terms? (node "snd" (d ∷ [])) (snd M) (snd M′) = ⊑ᶜ-snd <$> terms? d M M′
  terms? (node "inl" (d ∷ [])) (inl {B = B} M) (inl {B = B′} M′) = ⊑ᶜ-inl <$> B ⊑? B′ <*> terms? d M M′
    where open Failing line "inl"
  terms? (node "inr" (d ∷ [])) (inr {A = A} M) (inr {A = A′} M′) = ⊑ᶜ-inr <$> A ⊑? A′ <*> terms? d M M′
    where open Failing line "inr"
  terms? (node "case" (d ∷ e ∷ f ∷ [])) (case {A = A} {B} L M N) (case {A = A′} {B′} L′ M′ N′) =
    ⊑ᶜ-case <$> terms? d L L′ <*> A ⊑? A′ <*> B ⊑? B′ <*> terms? e M M′ <*> terms? f N N′
    where open Failing line "case"
  terms? (node "cast" (d ∷ [])) (_⟨_⟩ {A = A} {B} M _) (_⟨_⟩ {A = A′} {B′} M′ _) =
    ⊑ᶜ-cast <$> A ⊑? A′ <*> B ⊑? B′ <*> terms? d M M′
    where open Failing line "cast"
  terms? {A′ = A′} (node "cast-left" (d ∷ [])) (_⟨_⟩ {A = A} {B} M _) M′ =
    ⊑ᶜ-castl <$> A ⊑? A′ <*> B ⊑? A′ <*> terms? d M M′
    where open Failing line "cast-left"
  terms? {A = A} (node "cast-right" (d ∷ [])) M (_⟨_⟩ {A = A′} {B′} M′ _) =
    ⊑ᶜ-castr <$> A ⊑? A′ <*> A ⊑? B′ <*> terms? d M M′
    where open Failing line "cast-right"
  terms? {A = B} {B′} (node "wrap" (d ∷ [])) (M ⟪ i ⟫) (M′ ⟪ i′ ⟫) =
    ⊑ᶜ-wrap <$> both? line i i′ <*> terms? d M M′ <*> decided (eq-unk B →-dec eq-unk B′)
    where open Failing line "wrap"
  terms? {A′ = A′} (node "wrap-left" (d ∷ [])) (_⟪_⟫ {A = A} {B} M i) M′ =
    ⊑ᶜ-wrapl <$> (⊑→lpit i <$> A ⊑? A′ <*> B ⊑? A′) <*> terms? d M M′
    where open Failing line "wrap-left"
  terms? {A = A} (node "wrap-right" (d ∷ [])) M (M′ ⟪ i′ ⟫) =
    ⊑ᶜ-wrapr <$> right? line A i′ <*> terms? d M M′ <*> decided (¬? (eq-unk A))
    where open Failing line "wrap-right"
  terms? (node rule _) _ _ = failed line rule
