-- The terms of CC′: whether one is what a trace writes, and how a value prints.
open import PreCastStructure

open import Castcert.Calculus

module Castcert.PrimeTerms {pcs : PreCastStruct} (calculus : Calculus pcs) where

open import Data.Bool.Base using (Bool; false; _∧_)
open import Data.Maybe.Base using (Maybe; just; nothing; decToMaybe)
open import Data.Nat.Base using (_≡ᵇ_)
open import Data.Product using (Σ) renaming (_,_ to _and_)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)

open import Labels using (Label)
open import Types using (_⇒_; _`⊎_; rep; prim?)
open import Variables using (∅; _,_; ∋→ℕ)

open import Castcert.Certificate
open import Castcert.Claims
open import Castcert.Matching
open import Castcert.Notation using (primitive-type)

open PreCastStruct pcs using (Cast; Inert)
open Calculus calculus using (cast≈)
open import ParamCastCalculus Cast Inert

term≈ : ∀ {Γ A} → Γ ⊢ A → Tree → Bool
term≈ (`_ {A = A} x) (t2 "var" (num n) a) = (∋→ℕ x ≡ᵇ n) ∧ type≈ A a
term≈ ($_ {A = A} k) (t1 "const" t) = constant≈ A k t
term≈ (ƛ_ {A = A} N) (t2 "lam" a n) = type≈ A a ∧ term≈ N n
term≈ (L · M) (t2 "app" l m) = term≈ L l ∧ term≈ M m
term≈ (if L M N) (t3 "if" l m n) = term≈ L l ∧ term≈ M m ∧ term≈ N n
term≈ (cons M N) (t2 "pair" m n) = term≈ M m ∧ term≈ N n
term≈ (fst M) (t1 "fst" m) = term≈ M m
term≈ (snd M) (t1 "snd" m) = term≈ M m
term≈ (inl {B = B} M) (t2 "inl" b m) = type≈ B b ∧ term≈ M m
term≈ (inr {A = A} M) (t2 "inr" a m) = type≈ A a ∧ term≈ M m
term≈ (case L M N) (t3 "case" l m n) = term≈ L l ∧ term≈ M m ∧ term≈ N n
term≈ (M ⟨ c ⟩) (t2 "cast" t m) = cast≈ c t ∧ term≈ M m
term≈ (_⟪_⟫ {c = c} M _) (t2 "wrap" t m) = cast≈ c t ∧ term≈ M m
term≈ (blame {A = A} ℓ) (t2 "blame" a l) = type≈ A a ∧ label≈ ℓ l
term≈ _ _ = false

print : ∀ {A} → ∅ ⊢ A → Printed
print ($_ {A = A} k) = print-constant A k
print (ƛ _) = <fun>
print (cons V W) = pair (print V) (print W)
print (inl V) = left (print V)
print (inr V) = right (print V)
print (V ⟪ _ ⟫) = print V
print _ = unprintable

blame? : ∀ {A} (M : ∅ ⊢ A) → Maybe (Σ Label λ ℓ → M ≡ blame ℓ)
blame? (blame ℓ) = just (ℓ and refl)
blame? _ = nothing

-- Terms with the types that a trace writes in them.
module Annotated where
  lit : ∀ {Γ} A {_ : Found "constant" (decToMaybe (prim? A))} → rep A → Γ ⊢ A
  lit A {is} k = ($ k) {primitive-type A {is}}

  lam : ∀ {Γ B} A → Γ , A ⊢ B → Γ ⊢ A ⇒ B
  lam _ N = ƛ N

  in-left : ∀ {Γ A} B → Γ ⊢ A → Γ ⊢ A `⊎ B
  in-left _ M = inl M

  in-right : ∀ {Γ B} A → Γ ⊢ B → Γ ⊢ A `⊎ B
  in-right _ M = inr M

  blame-at : ∀ {Γ} A → Label → Γ ⊢ A
  blame-at _ ℓ = blame ℓ
