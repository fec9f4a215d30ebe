{-# OPTIONS --safe #-}
-- Terms. Each node keeps a summary of the term below it, so that a step costs no more than the nodes that it builds.
module Castcert.Checker.Terms where

open import Agda.Builtin.Equality using (_≡_; refl)

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Constants
open import Castcert.Checker.Prelude
open import Castcert.Checker.Types

-- The forms of term, by their number of parts.
data Leaf : Set where
  var : Nat → Type → Leaf
  const : Constant → Leaf
  blame : Type → Label → Leaf

data Unary : Set where
  lam : Type → Unary
  fst snd : Unary
  inl inr : Type → Unary
  cast wrap : Cast → Unary

data Binary : Set where
  app pair : Binary

data Ternary : Set where
  if case case-fun : Ternary

-- Only the terms of SC are measured.
data Measures : Set where
  unmeasured : Measures
  measured : (size ideal real height : Nat) → Measures

infixl 6 _⊕_
_⊕_ : Measures → Measures → Measures
measured a b c d ⊕ measured w x y z = measured (a + w) (b + x) (c + y) (max d z)
_ ⊕ _ = unmeasured

one-node : Measures
one-node = measured 1 1 1 0

node-measures : Variant → Measures
node-measures (sc _) = one-node
node-measures _ = unmeasured

unary-measures : Variant → Unary → Measures
unary-measures (sc composition) (cast c) = measured 1 0 (Composition.cast-size composition c) (height c)
unary-measures variant _ = node-measures variant

record Summary : Set where
  constructor summary
  field
    -- Every free variable has an index below this.
    free : Nat
    value : Bool
    -- Whether the outermost form is anything but a cast.
    bare : Bool
    measures : Measures

-- How many variables a form binds: in its only part, or in its second and third.
unary-binds : Unary → Nat
unary-binds (lam _) = 1
unary-binds _ = 0

ternary-binds : Ternary → Nat
ternary-binds case = 1
ternary-binds _ = 0

-- Whether a form makes a value of a part that is, or is not, a value and bare.
unary-value : Language → Unary → (value bare : Bool) → Bool
unary-value _ (lam _) _ _ = true
unary-value _ fst _ _ = false
unary-value _ snd _ _ = false
unary-value (language cc-prime _) (cast _) _ _ = false
unary-value (language cc calculus) (cast c) true _ = Calculus.is-inert calculus c
unary-value (language (sc _) calculus) (cast c) true true = Calculus.is-inert calculus c
unary-value _ (cast _) _ _ = false
unary-value _ _ value _ = value

is-cast : Unary → Bool
is-cast (cast _) = true
is-cast _ = false

is-pair : Binary → Bool
is-pair pair = true
is-pair app = false

summary₀ : Language → Leaf → Summary
summary₀ L (var n _) = summary (suc n) false true (node-measures (variant L))
summary₀ L (const _) = summary 0 true true (node-measures (variant L))
summary₀ L (blame _ _) = summary 0 false true (node-measures (variant L))

summary₁ : Language → Unary → Summary → Summary
summary₁ L form (summary free value bare m) =
  summary (free - unary-binds form) (unary-value L form value bare) (not (is-cast form))
          (unary-measures (variant L) form ⊕ m)

summary₂ : Language → Binary → Summary → Summary → Summary
summary₂ L form (summary f v _ m) (summary g w _ n) =
  summary (max f g) (is-pair form && v && w) true (node-measures (variant L) ⊕ m ⊕ n)

summary₃ : Language → Ternary → Summary → Summary → Summary → Summary
summary₃ L form (summary f _ _ l) (summary g _ _ m) (summary h _ _ n) =
  summary (max f (max g h - ternary-binds form)) false true (node-measures (variant L) ⊕ l ⊕ m ⊕ n)

data Term (L : Language) : Set
data Shape (L : Language) : Set
summarize : ∀ {L} → Shape L → Summary
summary-of : ∀ {L} → Term L → Summary

-- By its type, a node cannot hold a wrong summary. So a term is no more than its shape.
data Term L where
  node : (shape : Shape L) (kept : Summary) → kept ≡ summarize shape → Term L

data Shape L where
  leaf : Leaf → Shape L
  unary : Unary → Term L → Shape L
  binary : Binary → Term L → Term L → Shape L
  ternary : Ternary → Term L → Term L → Term L → Shape L

summary-of (node _ kept _) = kept

summarize {L} (leaf form) = summary₀ L form
summarize {L} (unary form M) = summary₁ L form (summary-of M)
summarize {L} (binary form M N) = summary₂ L form (summary-of M) (summary-of N)
summarize {L} (ternary form K M N) = summary₃ L form (summary-of K) (summary-of M) (summary-of N)

-- Terms are taken apart by these patterns, and built by the functions `make₀` to `make₃`.
pattern is₀ form = node (leaf form) _ _
pattern is₁ form M = node (unary form M) _ _
pattern is₂ form M N = node (binary form M N) _ _
pattern is₃ form K M N = node (ternary form K M N) _ _

make : ∀ {L} → Shape L → Term L
make shape = node shape (summarize shape) refl

shape-of : ∀ {L} → Term L → Shape L
shape-of (node shape _ _) = shape

make₀ : ∀ {L} → Leaf → Term L
make₀ form = make (leaf form)

make₁ : ∀ {L} → Unary → Term L → Term L
make₁ form M = make (unary form M)

make₂ : ∀ {L} → Binary → Term L → Term L → Term L
make₂ form M N = make (binary form M N)

make₃ : ∀ {L} → Ternary → Term L → Term L → Term L → Term L
make₃ form K M N = make (ternary form K M N)

infixl 8 _⟨_⟩
_⟨_⟩ : ∀ {L} → Term L → Cast → Term L
M ⟨ c ⟩ = make₁ (cast c) M

is-value is-bare : ∀ {L} → Term L → Bool
is-value M = Summary.value (summary-of M)
is-bare M = Summary.bare (summary-of M)

free-below : ∀ {L} → Term L → Nat
free-below M = Summary.free (summary-of M)

measures-of : ∀ {L} → Term L → Measures
measures-of M = Summary.measures (summary-of M)

same-leaf : Leaf → Leaf → Bool
same-leaf (var m A) (var n B) = m == n && same-type A B
same-leaf (const j) (const k) = same-constant j k
same-leaf (blame A l) (blame B m) = same-type A B && same-label l m
same-leaf _ _ = false

same-unary : Unary → Unary → Bool
same-unary (lam A) (lam B) = same-type A B
same-unary fst fst = true
same-unary snd snd = true
same-unary (inl A) (inl B) = same-type A B
same-unary (inr A) (inr B) = same-type A B
same-unary (cast c) (cast d) = same-cast c d
same-unary (wrap c) (wrap d) = same-cast c d
same-unary _ _ = false

same-binary : Binary → Binary → Bool
same-binary app app = true
same-binary pair pair = true
same-binary _ _ = false

same-ternary : Ternary → Ternary → Bool
same-ternary if if = true
same-ternary case case = true
same-ternary case-fun case-fun = true
same-ternary _ _ = false

-- Given one object twice, the JavaScript runtime answers `true` without looking inside. That is sound because this
-- function is reflexive, as Soundness.Proof.Equality proves. So are `same-type` and `same-cast`.
same-term : ∀ {L} → Term L → Term L → Bool
same-term (is₀ f) (is₀ g) = same-leaf f g
same-term (is₁ f M) (is₁ g M′) = same-unary f g && same-term M M′
same-term (is₂ f M N) (is₂ g M′ N′) = same-binary f g && same-term M M′ && same-term N N′
same-term (is₃ f K M N) (is₃ g K′ M′ N′) = same-ternary f g && same-term K K′ && same-term M M′ && same-term N N′
same-term _ _ = false

-- The type of a well-typed term.
type-of : ∀ {L} → Term L → Type
type-of (is₀ (var _ A)) = A
type-of (is₀ (const k)) = constant-type k
type-of (is₀ (blame A _)) = A
type-of (is₁ (lam A) N) = compound fun A (type-of N)
type-of (is₁ fst M) = left-of (type-of M)
type-of (is₁ snd M) = right-of (type-of M)
type-of (is₁ (inl B) M) = compound sum (type-of M) B
type-of (is₁ (inr A) M) = compound sum A (type-of M)
type-of (is₁ (cast c) _) = target c
type-of (is₁ (wrap c) _) = target c
type-of (is₂ app M _) = right-of (type-of M)
type-of (is₂ pair M N) = compound pair (type-of M) (type-of N)
type-of (is₃ case-fun _ M _) = right-of (type-of M)
type-of (is₃ _ _ M _) = type-of M

-- Replaces the variable with index n, which is the outermost free one, by `new n`. Under a binder, n grows.
-- A part without that variable is shared, and not copied.
substitute : ∀ {L} → (new : Nat → Term L) → Nat → Term L → Term L
substitute-if : ∀ {L} → (occurs : Bool) → (Nat → Term L) → Nat → Term L → Term L
substitute new n M = substitute-if (n < free-below M) new n M
substitute-if false _ _ M = M
substitute-if true new n (is₀ _) = new n
substitute-if true new n (is₁ form M) = make₁ form (substitute new (unary-binds form + n) M)
substitute-if true new n (is₂ form M N) = make₂ form (substitute new n M) (substitute new n N)
substitute-if true new n (is₃ form K M N) =
  make₃ form (substitute new n K) (substitute new (ternary-binds form + n) M) (substitute new (ternary-binds form + n) N)

-- N with the closed term W for its only free variable.
_[_] : ∀ {L} → Term L → Term L → Term L
N [ W ] = substitute (λ _ → W) 0 N
