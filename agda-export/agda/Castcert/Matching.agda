-- Whether a type, label or constant of the mechanization is the one that a trace writes.
module Castcert.Matching where

open import Agda.Builtin.String using (String)
open import Data.Bool.Base using (Bool; true; false; _∧_; _xor_)
open import Data.Integer.Base using (ℤ; +_; -_; -[1+_])
open import Data.List.Base using (List; []; _∷_; all)
open import Data.Maybe.Base using (Maybe; just; nothing; maybe′)
open import Data.Nat.Base using (_≡ᵇ_)

open import Labels using (Label; pos; neg)
open import Types using (Type; ⋆; `_; _⇒_; _`×_; _`⊎_; Nat; Int; 𝔹; Unit; rep)

open import Castcert.Certificate
open import Castcert.Claims
open import Castcert.Primitives

type≈ : Type → Tree → Bool
type≈ ⋆ (t0 "?") = true
type≈ (` Nat) (t0 "Nat") = true
type≈ (` Int) (t0 "Int") = true
type≈ (` 𝔹) (t0 "Bool") = true
type≈ (` Unit) (t0 "Unit") = true
type≈ (A ⇒ B) (t2 "fun" a b) = type≈ A a ∧ type≈ B b
type≈ (A `× B) (t2 "pair" a b) = type≈ A a ∧ type≈ B b
type≈ (A `⊎ B) (t2 "sum" a b) = type≈ A a ∧ type≈ B b
type≈ _ _ = false

label≈ : Label → Tree → Bool
label≈ (pos m) (t1 "+" (num n)) = m ≡ᵇ n
label≈ (neg m) (t1 "-" (num n)) = m ≡ᵇ n
label≈ _ _ = false

-- A cast of the calculi that write it as its two types and a label.
typed-cast≈ : Type → Type → Label → Tree → Bool
typed-cast≈ A B ℓ (t3 "cast" a b l) = type≈ A a ∧ type≈ B b ∧ label≈ ℓ l
typed-cast≈ _ _ _ _ = false

private
  integer : Tree → ℤ
  integer (t1 "-" (num n)) = - (+ n)
  integer (t1 _ (num n)) = + n
  integer _ = + 0

  arithmetic : String → Maybe (ℤ → ℤ → ℤ)
  arithmetic "add" = just add
  arithmetic "sub" = just sub
  arithmetic "mul" = just mul
  arithmetic "quot" = just quot
  arithmetic "rem" = just rem
  arithmetic _ = nothing

  comparison : String → Maybe (ℤ → ℤ → Bool)
  comparison "eq" = just eq
  comparison "lt" = just lt
  comparison "le" = just le
  comparison "gt" = just gt
  comparison "ge" = just ge
  comparison _ = nothing

  infix 7 _iff_
  _iff_ : Bool → Bool → Bool
  a iff b = not (a xor b)

  near : ℤ → List ℤ
  near a = sub a (+ 2) ∷ sub a (+ 1) ∷ a ∷ add a (+ 1) ∷ add a (+ 2) ∷ []

-- Equality of functions is not decidable, so they are compared at some arguments. Those are enough to tell apart
-- any two primitives, whole or partly applied, that are not the same function.
constant≈ : ∀ A → rep A → Tree → Bool
constant≈ (` Int) k (t1 "int" i) = eq k (integer i)
constant≈ (` Nat) k (t1 "nat" (num n)) = k ≡ᵇ n
constant≈ (` 𝔹) true (t0 "true") = true
constant≈ (` 𝔹) false (t0 "false") = true
constant≈ (` Unit) _ (t0 "unit") = true
constant≈ (` 𝔹 ⇒ ` 𝔹) f (t0 "not") = f false ∧ not (f true)
constant≈ (` Nat ⇒ ` Nat) f (t0 "succ") = f 1 ≡ᵇ 2
constant≈ (` Nat ⇒ ` Nat) f (t0 "pred") = f 1 ≡ᵇ 0
constant≈ (` Nat ⇒ ` 𝔹) f (t0 "iszero") = f 0 ∧ not (f 1)
constant≈ (` Nat ⇒ ` Int) f (t0 "toInt") = eq (f 1) (+ 1)
constant≈ (` Int ⇒ (` Int ⇒ ` Int)) f (t0 name) =
  maybe′ (λ g → eq (f (+ 7) (+ 2)) (g (+ 7) (+ 2))) false (arithmetic name)
constant≈ (` Int ⇒ (` Int ⇒ ` 𝔹)) f (t0 name) =
  maybe′ (λ g → all (λ x → f (+ 1) x iff g (+ 1) x) (+ 0 ∷ + 1 ∷ + 2 ∷ [])) false (comparison name)
constant≈ (` Int ⇒ ` Int) f (t1 name a) =
  maybe′ (λ g → all (λ x → eq (f x) (g (integer a) x)) (-[1+ 0 ] ∷ + 0 ∷ + 1 ∷ + 2 ∷ [])) false (arithmetic name)
constant≈ (` Int ⇒ ` 𝔹) f (t1 name a) =
  maybe′ (λ g → all (λ x → f x iff g (integer a) x) (near (integer a))) false (comparison name)
constant≈ _ _ _ = false

print-constant : ∀ A → rep A → Printed
print-constant (` Int) k = int k
print-constant (` Nat) k = nat k
print-constant (` 𝔹) k = bool k
print-constant (` Unit) _ = unit
print-constant (_ ⇒ _) _ = <fun>
print-constant _ _ = unprintable
