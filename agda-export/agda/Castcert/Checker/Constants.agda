{-# OPTIONS --safe #-}
-- Constants, and what the primitives compute.
module Castcert.Checker.Constants where

open import Castcert.Checker.Integers
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

-- The primitives that take one argument.
data Function : Set where
  negation succ pred iszero toInt : Function

-- The primitives that take two integers.
data Operator : Set where
  add sub mul quot rem eq lt le gt ge : Operator

data Constant : Set where
  int : Int → Constant
  nat : Nat → Constant
  bool : Bool → Constant
  unit : Constant
  function : Function → Constant
  operator : Operator → Constant
  partial : Operator → Int → Constant

argument-of result-of : Function → Base
argument-of negation = bool
argument-of _ = nat
result-of negation = bool
result-of iszero = bool
result-of toInt = int
result-of _ = nat

operator-result : Operator → Base
operator-result add = int
operator-result sub = int
operator-result mul = int
operator-result quot = int
operator-result rem = int
operator-result _ = bool

constant-type : Constant → Type
constant-type (int _) = base int
constant-type (nat _) = base nat
constant-type (bool _) = base bool
constant-type unit = base unit
constant-type (function f) = compound fun (base (argument-of f)) (base (result-of f))
constant-type (operator o) = compound fun (base int) (compound fun (base int) (base (operator-result o)))
constant-type (partial o _) = compound fun (base int) (base (operator-result o))

operate : Operator → Int → Int → Constant
operate add a b = int (plus a b)
operate sub a b = int (plus a (negate b))
operate mul a b = int (times a b)
operate quot a b = int (quotient a b)
operate rem a b = int (remainder a b)
operate eq a b = bool (at-most a b && at-most b a)
operate lt a b = bool (not (at-most b a))
operate le a b = bool (at-most a b)
operate gt a b = bool (not (at-most a b))
operate ge a b = bool (at-most b a)

-- A well-typed application never reaches the last equation.
apply-constant : Constant → Constant → Constant
apply-constant (function negation) (bool b) = bool (not b)
apply-constant (function succ) (nat n) = nat (suc n)
apply-constant (function pred) (nat n) = nat (n - 1)
apply-constant (function iszero) (nat n) = bool (n == 0)
apply-constant (function toInt) (nat n) = int (pos n)
apply-constant (operator o) (int a) = partial o a
apply-constant (partial o a) (int b) = operate o a b
apply-constant _ _ = unit

same-bool : Bool → Bool → Bool
same-bool true b = b
same-bool false b = not b

same-function : Function → Function → Bool
same-function negation negation = true
same-function succ succ = true
same-function pred pred = true
same-function iszero iszero = true
same-function toInt toInt = true
same-function _ _ = false

same-operator : Operator → Operator → Bool
same-operator add add = true
same-operator sub sub = true
same-operator mul mul = true
same-operator quot quot = true
same-operator rem rem = true
same-operator eq eq = true
same-operator lt lt = true
same-operator le le = true
same-operator gt gt = true
same-operator ge ge = true
same-operator _ _ = false

same-constant : Constant → Constant → Bool
same-constant (int a) (int b) = same-integer a b
same-constant (nat m) (nat n) = m == n
same-constant (bool a) (bool b) = same-bool a b
same-constant unit unit = true
same-constant (function f) (function g) = same-function f g
same-constant (operator o) (operator p) = same-operator o p
same-constant (partial o a) (partial p b) = same-operator o p && same-integer a b
same-constant _ _ = false
