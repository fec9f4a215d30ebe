-- The checker's tests of equality are sound and reflexive.
module Castcert.Soundness.Proof.Equality where

open import Agda.Builtin.Equality using (_≡_; refl)
open import Data.Product using (_,_)
open import Relation.Binary.PropositionalEquality using (cong; cong₂)

open import Castcert.Checker
open import Castcert.Soundness.Proof.Premises hiding (provided)

cong₃ : ∀ {A B C D : Set} (f : A → B → C → D) {a b c x y z} → a ≡ x → b ≡ y → c ≡ z → f a b c ≡ f x y z
cong₃ _ refl refl refl = refl

SoundTest ReflexiveTest : {X : Set} → (X → X → Bool) → Set
SoundTest same = ∀ x y → same x y ≡ true → x ≡ y
ReflexiveTest same = ∀ x → same x x ≡ true

label-sound : SoundTest same-label
label-sound (pos m) (pos n) h = cong pos (same-number m n h)
label-sound (neg m) (neg n) h = cong neg (same-number m n h)

base-sound : SoundTest same-base
base-sound nat nat _ = refl
base-sound int int _ = refl
base-sound bool bool _ = refl
base-sound unit unit _ = refl
base-sound void void _ = refl
base-sound blame blame _ = refl

former-sound : SoundTest same-former
former-sound fun fun _ = refl
former-sound pair pair _ = refl
former-sound sum sum _ = refl

type-sound : SoundTest same-type
type-sound ⋆ ⋆ _ = refl
type-sound (base a) (base b) h = cong base (base-sound a b h)
type-sound (compound f A B) (compound g C D) h =
  let x , y , z = all-three (same-former f g) (same-type A C) h
  in cong₃ compound (former-sound f g x) (type-sound A C y) (type-sound B D z)

cast-sound : SoundTest same-cast
cast-sound (typed A B l) (typed C D m) h =
  let x , y , z = all-three (same-type A C) (same-type B D) h
  in cong₃ typed (type-sound A C x) (type-sound B D y) (label-sound l m z)
cast-sound (id A) (id B) h = cong id (type-sound A B h)
cast-sound (inj A) (inj B) h = cong inj (type-sound A B h)
cast-sound (proj A l) (proj B m) h =
  let x , y = both (same-type A B) h in cong₂ proj (type-sound A B x) (label-sound l m y)
cast-sound (cross f c d) (cross g s t) h =
  let x , y , z = all-three (same-former f g) (same-cast c s) h
  in cong₃ cross (former-sound f g x) (cast-sound c s y) (cast-sound d t z)
cast-sound (seq c d) (seq s t) h = let x , y = both (same-cast c s) h in cong₂ seq (cast-sound c s x) (cast-sound d t y)
cast-sound (fail A B l) (fail C D m) h =
  let x , y , z = all-three (same-type A C) (same-type B D) h
  in cong₃ fail (type-sound A C x) (type-sound B D y) (label-sound l m z)
cast-sound (clash A B G H l) (clash C D I J m) h with all-three (same-type A C) (same-type B D) h
... | v , w , rest with type-sound A C v | type-sound B D w | all-three (same-type G I) (same-type H J) rest
...   | refl | refl | x , y , z = cong₃ (clash A B) (type-sound G I x) (type-sound H J y) (label-sound l m z)

integer-sound : SoundTest same-integer
integer-sound (pos m) (pos n) h = cong pos (same-number m n h)
integer-sound (negsuc m) (negsuc n) h = cong negsuc (same-number m n h)

operator-sound : SoundTest same-operator
operator-sound add add _ = refl
operator-sound sub sub _ = refl
operator-sound mul mul _ = refl
operator-sound quot quot _ = refl
operator-sound rem rem _ = refl
operator-sound eq eq _ = refl
operator-sound lt lt _ = refl
operator-sound le le _ = refl
operator-sound gt gt _ = refl
operator-sound ge ge _ = refl

constant-sound : SoundTest same-constant
constant-sound (int a) (int b) h = cong int (integer-sound a b h)
constant-sound (nat m) (nat n) h = cong nat (same-number m n h)
constant-sound (bool true) (bool true) _ = refl
constant-sound (bool false) (bool false) _ = refl
constant-sound unit unit _ = refl
constant-sound (function negation) (function negation) _ = refl
constant-sound (function succ) (function succ) _ = refl
constant-sound (function pred) (function pred) _ = refl
constant-sound (function iszero) (function iszero) _ = refl
constant-sound (function toInt) (function toInt) _ = refl
constant-sound (operator o) (operator p) h = cong operator (operator-sound o p h)
constant-sound (partial o a) (partial p b) h =
  let x , y = both (same-operator o p) h in cong₂ partial (operator-sound o p x) (integer-sound a b y)

leaf-sound : SoundTest same-leaf
leaf-sound (var m A) (var n B) h = let x , y = both (m == n) h in cong₂ var (same-number m n x) (type-sound A B y)
leaf-sound (const j) (const k) h = cong const (constant-sound j k h)
leaf-sound (blame A l) (blame B m) h =
  let x , y = both (same-type A B) h in cong₂ blame (type-sound A B x) (label-sound l m y)

unary-sound : SoundTest same-unary
unary-sound (lam A) (lam B) h = cong lam (type-sound A B h)
unary-sound fst fst _ = refl
unary-sound snd snd _ = refl
unary-sound (inl A) (inl B) h = cong inl (type-sound A B h)
unary-sound (inr A) (inr B) h = cong inr (type-sound A B h)
unary-sound (cast c) (cast d) h = cong cast (cast-sound c d h)
unary-sound (wrap c) (wrap d) h = cong wrap (cast-sound c d h)

binary-sound : SoundTest same-binary
binary-sound app app _ = refl
binary-sound pair pair _ = refl

ternary-sound : SoundTest same-ternary
ternary-sound if if _ = refl
ternary-sound case case _ = refl
ternary-sound case-fun case-fun _ = refl

-- Matching a node's proof shows that `make` built it.
pattern made₀ form = node (leaf form) _ refl
pattern made₁ form M = node (unary form M) _ refl
pattern made₂ form M N = node (binary form M N) _ refl
pattern made₃ form K M N = node (ternary form K M N) _ refl

term-sound : ∀ {L} → SoundTest (same-term {L})
term-sound (made₀ f) (made₀ g) h = cong make₀ (leaf-sound f g h)
term-sound (made₁ f M) (made₁ g M′) h =
  let x , y = both (same-unary f g) h in cong₂ make₁ (unary-sound f g x) (term-sound M M′ y)
term-sound (made₂ f M N) (made₂ g M′ N′) h =
  let x , y , z = all-three (same-binary f g) (same-term M M′) h
  in cong₃ make₂ (binary-sound f g x) (term-sound M M′ y) (term-sound N N′ z)
term-sound (made₃ f K M N) (made₃ g K′ M′ N′) h with both (same-ternary f g) h
... | w , rest with ternary-sound f g w | all-three (same-term K K′) (same-term M M′) rest
...   | refl | x , y , z = cong₃ (make₃ f) (term-sound K K′ x) (term-sound M M′ y) (term-sound N N′ z)

printed-sound : SoundTest same-printed
printed-sound (literal j) (literal k) h = cong literal (constant-sound j k h)
printed-sound function function _ = refl
printed-sound (pair p q) (pair r s) h =
  let x , y = both (same-printed p r) h in cong₂ pair (printed-sound p r x) (printed-sound q s y)
printed-sound (inl p) (inl q) h = cong inl (printed-sound p q h)
printed-sound (inr p) (inr q) h = cong inr (printed-sound p q h)

-- Reflexivity is what allows the JavaScript runtime to skip the comparison of an object with itself.
label-reflexive : ReflexiveTest same-label
label-reflexive (pos n) = same-number-refl n
label-reflexive (neg n) = same-number-refl n

base-reflexive : ReflexiveTest same-base
base-reflexive = λ { nat → refl ; int → refl ; bool → refl ; unit → refl ; void → refl ; blame → refl }

former-reflexive : ReflexiveTest same-former
former-reflexive = λ { fun → refl ; pair → refl ; sum → refl }

type-reflexive : ReflexiveTest same-type
type-reflexive ⋆ = refl
type-reflexive (base a) = base-reflexive a
type-reflexive (compound f A B) = and-true (former-reflexive f) (and-true (type-reflexive A) (type-reflexive B))

cast-reflexive : ReflexiveTest same-cast
cast-reflexive (typed A B l) = and-true (type-reflexive A) (and-true (type-reflexive B) (label-reflexive l))
cast-reflexive (id A) = type-reflexive A
cast-reflexive (inj A) = type-reflexive A
cast-reflexive (proj A l) = and-true (type-reflexive A) (label-reflexive l)
cast-reflexive (cross f c d) = and-true (former-reflexive f) (and-true (cast-reflexive c) (cast-reflexive d))
cast-reflexive (seq c d) = and-true (cast-reflexive c) (cast-reflexive d)
cast-reflexive (fail A B l) = and-true (type-reflexive A) (and-true (type-reflexive B) (label-reflexive l))
cast-reflexive (clash A B G H l) rewrite type-reflexive A | type-reflexive B | type-reflexive G | type-reflexive H =
  label-reflexive l

integer-reflexive : ReflexiveTest same-integer
integer-reflexive (pos n) = same-number-refl n
integer-reflexive (negsuc n) = same-number-refl n

operator-reflexive : ReflexiveTest same-operator
operator-reflexive =
  λ { add → refl ; sub → refl ; mul → refl ; quot → refl ; rem → refl
    ; eq → refl ; lt → refl ; le → refl ; gt → refl ; ge → refl }

constant-reflexive : ReflexiveTest same-constant
constant-reflexive (int a) = integer-reflexive a
constant-reflexive (nat n) = same-number-refl n
constant-reflexive (bool true) = refl
constant-reflexive (bool false) = refl
constant-reflexive unit = refl
constant-reflexive (function negation) = refl
constant-reflexive (function succ) = refl
constant-reflexive (function pred) = refl
constant-reflexive (function iszero) = refl
constant-reflexive (function toInt) = refl
constant-reflexive (operator o) = operator-reflexive o
constant-reflexive (partial o a) = and-true (operator-reflexive o) (integer-reflexive a)

unary-reflexive : ReflexiveTest same-unary
unary-reflexive (lam A) = type-reflexive A
unary-reflexive fst = refl
unary-reflexive snd = refl
unary-reflexive (inl A) = type-reflexive A
unary-reflexive (inr A) = type-reflexive A
unary-reflexive (cast c) = cast-reflexive c
unary-reflexive (wrap c) = cast-reflexive c

ternary-reflexive : ReflexiveTest same-ternary
ternary-reflexive = λ { if → refl ; case → refl ; case-fun → refl }

term-reflexive : ∀ {L} → ReflexiveTest (same-term {L})
term-reflexive (is₀ (var n A)) = and-true (same-number-refl n) (type-reflexive A)
term-reflexive (is₀ (const k)) = constant-reflexive k
term-reflexive (is₀ (blame A l)) = and-true (type-reflexive A) (label-reflexive l)
term-reflexive (is₁ f M) = and-true (unary-reflexive f) (term-reflexive M)
term-reflexive (is₂ app M N) = and-true (term-reflexive M) (term-reflexive N)
term-reflexive (is₂ pair M N) = and-true (term-reflexive M) (term-reflexive N)
term-reflexive (is₃ f K M N) =
  and-true (ternary-reflexive f) (and-true (term-reflexive K) (and-true (term-reflexive M) (term-reflexive N)))
