-- The terms of CC′: how a value prints, and how a derivation writes constants and binders.
open import PreCastStructure

module Castcert.PrimeTerms (pcs : PreCastStruct) where

open import Data.Maybe.Base using (decToMaybe)

open import Types using (_⇒_; rep; prim?)
open import Variables using (∅; _,_; _∋_; Z)

open import Castcert.Claims
open import Castcert.Notation using (primitive-type)

open PreCastStruct pcs using (Cast; Inert)
open import ParamCastCalculus Cast Inert

print : ∀ {A} → ∅ ⊢ A → Printed
print ($_ {A = A} k) = print-constant A k
print (ƛ _) = <fun>
print (cons V W) = pair (print V) (print W)
print (inl V) = left (print V)
print (inr V) = right (print V)
print (V ⟪ _ ⟫) = print V
print _ = unprintable

-- Constants with their types, and binders with their names. Under each further binder, a name takes one more `S`.
module Annotated where
  infix 5 constant abstraction branch

  constant : ∀ {Γ} A {_ : Found "constant" (decToMaybe (prim? A))} → rep A → Γ ⊢ A
  constant A {is} k = $_ k {primitive-type A {is}}
  syntax constant A k = $ k ∶ A

  abstraction : ∀ {Γ B} A → ((Γ , A) ∋ A → (Γ , A) ⊢ B) → Γ ⊢ A ⇒ B
  abstraction _ body = ƛ_ (body Z)
  syntax abstraction A (λ x → N) = ƛ x ∶ A ˙ N

  branch : ∀ {Γ A B} → ((Γ , A) ∋ A → (Γ , A) ⊢ B) → (Γ , A) ⊢ B
  branch body = body Z
  syntax branch (λ x → N) = x ↦ N
