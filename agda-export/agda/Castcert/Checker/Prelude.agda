{-# OPTIONS --safe #-}
-- What the checker needs beyond Agda's builtins.
--
-- The checker is compiled to JavaScript, which shapes its style in four ways. Evaluation is strict, so `&&` and `if`
-- evaluate all their arguments. A `let` is evaluated again at each use, so a result that is needed twice is passed to
-- a function. The builtin lists become arrays that are copied at each step, so the checker has lists of its own.
-- Agda 2.6.2.2 miscompiles a named function that ignores an argument, if the function is itself passed as an argument.
module Castcert.Checker.Prelude where

open import Agda.Builtin.Bool public using (Bool; true; false)
open import Agda.Builtin.Maybe public using (Maybe; just; nothing)
open import Agda.Builtin.Nat public using (Nat; zero; suc; _+_; _-_; _*_; _==_; _<_)
open import Agda.Builtin.String public using (String; primStringEquality)

infixr 5 _∷_
infixr 3 _&&_
infixr 2 _||_
infixr 1 _∧_
infix 0 if_then_else_

data List (A : Set) : Set where
  [] : List A
  _∷_ : A → List A → List A

not : Bool → Bool
not true = false
not false = true

_&&_ _||_ : Bool → Bool → Bool
true && b = b
false && _ = false
true || _ = true
false || b = b

if_then_else_ : {A : Set} → Bool → A → A → A
if true then x else _ = x
if false then _ else y = y

max : Nat → Nat → Nat
max m n = if m < n then n else m

-- What must hold for a line to be accepted. Each premise comes with the sentence that reports its failure.
data Premises : Set where
  trivial : Premises
  impossible : String → Premises
  require : Bool → String → Premises
  _∧_ : Premises → Premises → Premises

data Result (A : Set) : Set where
  accepted : A → Result A
  rejected : String → Result A

-- Gives the result if all the premises hold, and otherwise reports the first one that fails.
provided : {A : Set} → Premises → Result A → Result A
provided trivial result = result
provided (impossible reason) _ = rejected reason
provided (require true _) result = result
provided (require false reason) _ = rejected reason
provided (first ∧ second) result = provided first (provided second result)

_>>=_ : {A B : Set} → Result A → (A → Result B) → Result B
accepted x >>= next = next x
rejected reason >>= _ = rejected reason
