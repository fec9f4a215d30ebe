{-# OPTIONS --safe #-}
-- Programs of the GTLC: their typing, and their compilation.
module Castcert.Checker.Programs where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Constants
open import Castcert.Checker.Prelude
open import Castcert.Checker.Rules using (binding-case)
open import Castcert.Checker.Terms
open import Castcert.Checker.Types

-- Every node states its own type. Names and labels are numbered.
data Program : Set
data Syntax : Set

infix 4 _∶_
data Program where
  _∶_ : Syntax → Type → Program

data Syntax where
  var : (name : Nat) → Syntax
  const : Constant → Syntax
  lam : (name : Nat) → Type → Program → Syntax
  app : (label : Nat) → Program → Program → Syntax
  if : (label : Nat) → Program → Program → Program → Syntax
  pair : Program → Program → Syntax
  fst snd : (label : Nat) → Program → Syntax
  inl inr : Type → Program → Syntax
  case : (label : Nat) → Program → (x : Nat) → Type → Program → (y : Nat) → Type → Program → Syntax

stated-type : Program → Type
stated-type (_ ∶ A) = A

-- The de Bruijn index of a name, among the names in scope. An unbound name gets an index that is out of range.
index-of : Nat → List Nat → Nat
index-of _ [] = 0
index-of x (y ∷ names) with x == y
... | true = 0
... | false = suc (index-of x names)

is-partial : Constant → Bool
is-partial (partial _ _) = true
is-partial _ = false

states : Type → Type → Premises
states T A = require (same-type T A) "a node of the program states the wrong type"

both-consistent : Type → Type → Premises
both-consistent A B = require (consistent A B) "the program is ill typed: two types are not consistent"

matching : Former → Type → Premises
matching former A = require (matches former A) "the program is ill typed: a function or a pair was expected"

program-typing : List Nat → List Type → Program → Premises
program-typing names scope (var x ∶ T) =
  require (has-type scope (index-of x names) T) "a variable of the program is unbound, or states the wrong type"
program-typing _ _ (const k ∶ T) =
  require (not (is-partial k)) "a program has no partly applied primitives" ∧ states T (constant-type k)
program-typing names scope (lam x A P ∶ T) =
  program-typing (x ∷ names) (A ∷ scope) P ∧ states T (compound fun A (stated-type P))
program-typing names scope (app _ P Q ∶ T) =
  program-typing names scope P ∧ program-typing names scope Q ∧ matching fun (stated-type P) ∧
  both-consistent (left-of (stated-type P)) (stated-type Q) ∧ states T (right-of (stated-type P))
program-typing names scope (if _ P Q R ∶ T) =
  program-typing names scope P ∧ program-typing names scope Q ∧ program-typing names scope R ∧
  both-consistent (stated-type P) (base bool) ∧ both-consistent (stated-type Q) (stated-type R) ∧
  states T (join (stated-type Q) (stated-type R))
program-typing names scope (pair P Q ∶ T) =
  program-typing names scope P ∧ program-typing names scope Q ∧ states T (compound pair (stated-type P) (stated-type Q))
program-typing names scope (fst _ P ∶ T) =
  program-typing names scope P ∧ matching pair (stated-type P) ∧ states T (left-of (stated-type P))
program-typing names scope (snd _ P ∶ T) =
  program-typing names scope P ∧ matching pair (stated-type P) ∧ states T (right-of (stated-type P))
program-typing names scope (inl B P ∶ T) = program-typing names scope P ∧ states T (compound sum (stated-type P) B)
program-typing names scope (inr A P ∶ T) = program-typing names scope P ∧ states T (compound sum A (stated-type P))
program-typing names scope (case _ P x A Q y B R ∶ T) =
  program-typing names scope P ∧ program-typing (x ∷ names) (A ∷ scope) Q ∧ program-typing (y ∷ names) (B ∷ scope) R ∧
  both-consistent (stated-type P) (compound sum A B) ∧ both-consistent (stated-type Q) (stated-type R) ∧
  states T (join (stated-type Q) (stated-type R))

-- The type as a function or pair type.
as : Former → Program → Type
as former (_ ∶ A) = compound former (left-of A) (right-of A)

-- `compile-to` also casts the result to a type, under a label.
compile : ∀ {L} → List Nat → Program → Term L
compile-to : ∀ {L} → List Nat → Program → Type → Nat → Term L
compile-to {L} names P B l = compile names P ⟨ make-cast L (stated-type P) B (pos l) ⟩

compile names (var x ∶ T) = make₀ (var (index-of x names) T)
compile _ (const k ∶ _) = make₀ (const k)
compile names (lam x A P ∶ _) = make₁ (lam A) (compile (x ∷ names) P)
compile names (app l P Q ∶ _) =
  make₂ app (compile-to names P (as fun P) l) (compile-to names Q (left-of (stated-type P)) l)
compile names (if l P Q R ∶ T) =
  make₃ if (compile-to names P (base bool) l) (compile-to names Q T l) (compile-to names R T l)
compile names (pair P Q ∶ _) = make₂ pair (compile names P) (compile names Q)
compile names (fst l P ∶ _) = make₁ fst (compile-to names P (as pair P) l)
compile names (snd l P ∶ _) = make₁ snd (compile-to names P (as pair P) l)
compile names (inl B P ∶ _) = make₁ (inl B) (compile names P)
compile names (inr A P ∶ _) = make₁ (inr A) (compile names P)
compile names (case l P x A Q y B R ∶ T) =
  binding-case (compile-to names P (compound sum A B) l) A (compile-to (x ∷ names) Q T l) B (compile-to (y ∷ names) R T l)

-- Whether every label of a program passes a test.
all-labels : (Nat → Bool) → Program → Bool
all-labels _ (var _ ∶ _) = true
all-labels _ (const _ ∶ _) = true
all-labels test (lam _ _ P ∶ _) = all-labels test P
all-labels test (app l P Q ∶ _) = test l && all-labels test P && all-labels test Q
all-labels test (if l P Q R ∶ _) = test l && all-labels test P && all-labels test Q && all-labels test R
all-labels test (pair P Q ∶ _) = all-labels test P && all-labels test Q
all-labels test (fst l P ∶ _) = test l && all-labels test P
all-labels test (snd l P ∶ _) = test l && all-labels test P
all-labels test (inl _ P ∶ _) = all-labels test P
all-labels test (inr _ P ∶ _) = all-labels test P
all-labels test (case l P _ _ Q _ _ R ∶ _) = test l && all-labels test P && all-labels test Q && all-labels test R
