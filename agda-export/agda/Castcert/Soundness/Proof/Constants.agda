-- The checker's arithmetic agrees with the primitives, which are defined on the standard library's integers.
module Castcert.Soundness.Proof.Constants where

open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Data.Integer.Base as Integer using (+_; -[1+_]; _◃_; _⊖_)
open import Data.Nat.Base using (_*_; _∸_)
import Data.Sign.Base as Sign

import Castcert.Primitives as Primitive
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

private
  positive : ∀ n → + n ≡ Sign.+ ◃ n
  positive zero = refl
  positive (suc _) = refl

  negative : ∀ n → T.negative n ≡ Sign.- ◃ n
  negative zero = refl
  negative (suc _) = refl

  negate : ∀ a → T.negate a ≡ Integer.- a
  negate (+ zero) = refl
  negate (+ suc _) = refl
  negate -[1+ _ ] = refl

  difference : ∀ m n → T.difference m n ≡ m ⊖ n
  difference m n with m T.< n
  ... | true = negate (+ (n ∸ m))
  ... | false = refl

  plus : ∀ a b → T.plus a b ≡ Primitive.add a b
  plus (+ _) (+ _) = refl
  plus (+ m) -[1+ n ] = difference m (suc n)
  plus -[1+ m ] (+ n) = difference n (suc m)
  plus -[1+ _ ] -[1+ _ ] = refl

  times : ∀ a b → T.times a b ≡ Primitive.mul a b
  times (+ m) (+ n) = positive (m * n)
  times (+ m) -[1+ n ] = negative (m * suc n)
  times -[1+ m ] (+ n) = negative (suc m * n)
  times -[1+ _ ] -[1+ _ ] = refl

  quotient : ∀ a b → T.quotient a b ≡ Primitive.quot a b
  quotient _ (+ zero) = refl
  quotient (+ m) (+ suc n) = positive (div-helper 0 n m n)
  quotient (+ m) -[1+ n ] = negative (div-helper 0 n m n)
  quotient -[1+ m ] (+ suc n) = negative (div-helper 0 n (suc m) n)
  quotient -[1+ m ] -[1+ n ] = positive (div-helper 0 n (suc m) n)

  remainder : ∀ a b → T.remainder a b ≡ Primitive.rem a b
  remainder _ (+ zero) = refl
  remainder (+ m) (+ suc n) = positive (mod-helper 0 n m n)
  remainder (+ m) -[1+ n ] = positive (mod-helper 0 n m n)
  remainder -[1+ m ] (+ suc n) = negative (mod-helper 0 n (suc m) n)
  remainder -[1+ m ] -[1+ n ] = negative (mod-helper 0 n (suc m) n)

  at-most : ∀ a b → T.at-most a b ≡ Primitive.le a b
  at-most (+ zero) (+ _) = refl
  at-most (+ suc _) (+ _) = refl
  at-most (+ _) -[1+ _ ] = refl
  at-most -[1+ _ ] (+ _) = refl
  at-most -[1+ _ ] -[1+ zero ] = refl
  at-most -[1+ _ ] -[1+ suc _ ] = refl

  not : ∀ b → Denotes (T.bool (T.not b)) (` 𝔹) (Primitive.not b)
  not true = bool
  not false = bool

  operate : ∀ {o ι f} → Operates o ι f → ∀ a b → Denotes (T.operate o a b) (` ι) (f a b)
  operate add a b rewrite plus a b = int
  operate sub a b rewrite negate b | plus a (Integer.- b) = int
  operate mul a b rewrite times a b = int
  operate quot a b rewrite quotient a b = int
  operate rem a b rewrite remainder a b = int
  operate eq a b rewrite at-most a b | at-most b a with Primitive.le a b
  ... | true = bool
  ... | false = bool
  operate lt a b rewrite at-most b a = not _
  operate le a b rewrite at-most a b = bool
  operate gt a b rewrite at-most a b = not _
  operate ge a b rewrite at-most b a = bool

applied : ∀ {j k A B f x} → Denotes j (A ⇒ B) f → Denotes k A x → Denotes (T.apply-constant j k) B (f x)
applied negation bool = not _
applied succ nat = nat
applied pred (nat {zero}) = nat
applied pred (nat {suc _}) = nat
applied iszero nat = bool
applied toInt nat = int
applied (operator o) int = partial o
applied (partial o) int = operate o _ _

data IsConstant (k : T.Constant) : T.Type → Set where
  constant : ∀ {A r} → Prim A → Denotes k A r → IsConstant k ⌊ A ⌋

private
  data IsOperator (o : T.Operator) : T.Base → Set where
    known : ∀ {ι f} → Operates o ι f → IsOperator o ⌊ ι ⌋ᵇ

  is-operator : ∀ o → IsOperator o (T.operator-result o)
  is-operator =
    λ { T.add → known add ; T.sub → known sub ; T.mul → known mul ; T.quot → known quot ; T.rem → known rem
      ; T.eq → known eq ; T.lt → known lt ; T.le → known le ; T.gt → known gt ; T.ge → known ge }

is-constant : ∀ k → IsConstant k (T.constant-type k)
is-constant (T.int _) = constant P-Base int
is-constant (T.nat _) = constant P-Base nat
is-constant (T.bool _) = constant P-Base bool
is-constant T.unit = constant P-Base unit
is-constant (T.function T.negation) = constant (P-Fun P-Base) negation
is-constant (T.function T.succ) = constant (P-Fun P-Base) succ
is-constant (T.function T.pred) = constant (P-Fun P-Base) pred
is-constant (T.function T.iszero) = constant (P-Fun P-Base) iszero
is-constant (T.function T.toInt) = constant (P-Fun P-Base) toInt
is-constant (T.operator o) with T.operator-result o | is-operator o
... | _ | known f = constant (P-Fun (P-Fun P-Base)) (operator f)
is-constant (T.partial o _) with T.operator-result o | is-operator o
... | _ | known f = constant (P-Fun P-Base) (partial f)

private
  result-type : ∀ {o ι f} → Operates o ι f → T.operator-result o ≡ ⌊ ι ⌋ᵇ
  result-type =
    λ { add → refl ; sub → refl ; mul → refl ; quot → refl ; rem → refl
      ; eq → refl ; lt → refl ; le → refl ; gt → refl ; ge → refl }

denoted-type : ∀ {k A r} → Denotes k A r → T.constant-type k ≡ ⌊ A ⌋
denoted-type int = refl
denoted-type nat = refl
denoted-type bool = refl
denoted-type unit = refl
denoted-type negation = refl
denoted-type succ = refl
denoted-type pred = refl
denoted-type iszero = refl
denoted-type toInt = refl
denoted-type (operator o) rewrite result-type o = refl
denoted-type (partial o) rewrite result-type o = refl
