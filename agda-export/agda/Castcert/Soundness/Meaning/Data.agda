-- How the mechanization's types, labels, constants and typed programs are written in a trace.
module Castcert.Soundness.Meaning.Data where

import Data.Bool.Base as Bool
open import Data.Integer.Base using (ℤ)
open import Data.Nat.Base using (_≡ᵇ_)
open import GTLC using (_⊢G_⦂_; _∋_⦂_; ⊢var; ⊢lam; ⊢app; ⊢lit; ⊢if; ⊢cons; ⊢fst; ⊢snd; ⊢inl; ⊢inr; ⊢case)
import Types

import Castcert.Primitives as Primitive
open import Castcert.Soundness.Notation

⌊_⌋ᵇ : Base → T.Base
⌊ Nat ⌋ᵇ = T.nat
⌊ Int ⌋ᵇ = T.int
⌊ 𝔹 ⌋ᵇ = T.bool
⌊ Unit ⌋ᵇ = T.unit
⌊ Types.⊥ ⌋ᵇ = T.void
⌊ Blame ⌋ᵇ = T.blame

⌊_⌋ : Type → T.Type
⌊ ⋆ ⌋ = T.⋆
⌊ ` ι ⌋ = T.base ⌊ ι ⌋ᵇ
⌊ A ⇒ B ⌋ = T.compound T.fun ⌊ A ⌋ ⌊ B ⌋
⌊ A `× B ⌋ = T.compound T.pair ⌊ A ⌋ ⌊ B ⌋
⌊ A `⊎ B ⌋ = T.compound T.sum ⌊ A ⌋ ⌊ B ⌋

⌊_⌋ˡ : Label → T.Label
⌊ pos n ⌋ˡ = T.pos n
⌊ neg n ⌋ˡ = T.neg n

-- The two things that the generic semantics needs to know of a calculus's casts: how a trace writes one, and which
-- one compilation inserts.
Erasure Insertion : (Type → Set) → Set
Erasure Cast = ∀ {A B} → Cast (A ⇒ B) → T.Cast
Insertion Cast = ∀ A B → Label → {_ : A ~ B} → Cast (A ⇒ B)

-- A constant of the mechanization is any Agda value of a primitive type. These are the ones that a trace can name.
data Operates : T.Operator → ∀ ι → (ℤ → ℤ → rep-base ι) → Set where
  add : Operates T.add Int Primitive.add
  sub : Operates T.sub Int Primitive.sub
  mul : Operates T.mul Int Primitive.mul
  quot : Operates T.quot Int Primitive.quot
  rem : Operates T.rem Int Primitive.rem
  eq : Operates T.eq 𝔹 Primitive.eq
  lt : Operates T.lt 𝔹 Primitive.lt
  le : Operates T.le 𝔹 Primitive.le
  gt : Operates T.gt 𝔹 Primitive.gt
  ge : Operates T.ge 𝔹 Primitive.ge

data Denotes : T.Constant → ∀ A → rep A → Set where
  int : ∀ {i} → Denotes (T.int i) (` Int) i
  nat : ∀ {n} → Denotes (T.nat n) (` Nat) n
  bool : ∀ {b} → Denotes (T.bool b) (` 𝔹) b
  unit : Denotes T.unit (` Unit) tt
  negation : Denotes (T.function T.negation) (` 𝔹 ⇒ ` 𝔹) Primitive.not
  succ : Denotes (T.function T.succ) (` Nat ⇒ ` Nat) Primitive.succ
  pred : Denotes (T.function T.pred) (` Nat ⇒ ` Nat) Primitive.pred
  iszero : Denotes (T.function T.iszero) (` Nat ⇒ ` 𝔹) Primitive.iszero
  toInt : Denotes (T.function T.toInt) (` Nat ⇒ ` Int) Primitive.toInt
  operator : ∀ {o ι f} → Operates o ι f → Denotes (T.operator o) (` Int ⇒ (` Int ⇒ ` ι)) f
  partial : ∀ {o ι f i} → Operates o ι f → Denotes (T.partial o i) (` Int ⇒ ` ι) (f i)

-- The de Bruijn index of a name.
index-of : ℕ → List ℕ → ℕ
index-of _ [] = 0
index-of x (y ∷ names) = Bool.if x ≡ᵇ y then 0 else suc (index-of x names)

-- A typing derivation is that of a trace's program, with the type that each node states. The list has the names
-- in scope, nearest first.
data Derives (names : List ℕ) {Γ} : ∀ {M A} → Γ ⊢G M ⦂ A → T.Syntax → Set where
  var : ∀ {A x} {bound : Γ ∋ index-of x names ⦂ A} → Derives names (⊢var bound) (T.var x)
  const : ∀ {A k r} {p : Prim A} → Denotes k A r → Derives names (⊢lit {r = r} {p}) (T.const k)
  lam : ∀ {A B N x P} {d : Γ ▸ A ⊢G N ⦂ B}
      → Derives (x ∷ names) d P → Derives names (⊢lam d) (T.lam x ⌊ A ⌋ (P ∶ ⌊ B ⌋))
  app : ∀ {A A₁ A₂ B M N l P Q} {d : Γ ⊢G M ⦂ A} {e : Γ ⊢G N ⦂ B} {m : A ▹ A₁ ⇒ A₂} {c}
      → Derives names d P → Derives names e Q
      → Derives names (⊢app {ℓ = pos l} d e m c) (T.app l (P ∶ ⌊ A ⌋) (Q ∶ ⌊ B ⌋))
  if : ∀ {A B C K M N l P Q R} {d : Γ ⊢G K ⦂ A} {e : Γ ⊢G M ⦂ B} {f : Γ ⊢G N ⦂ C} {b c}
     → Derives names d P → Derives names e Q → Derives names f R
     → Derives names (⊢if {ℓ = pos l} d e f b c) (T.if l (P ∶ ⌊ A ⌋) (Q ∶ ⌊ B ⌋) (R ∶ ⌊ C ⌋))
  pair : ∀ {A B M N P Q} {d : Γ ⊢G M ⦂ A} {e : Γ ⊢G N ⦂ B}
       → Derives names d P → Derives names e Q → Derives names (⊢cons d e) (T.pair (P ∶ ⌊ A ⌋) (Q ∶ ⌊ B ⌋))
  fst : ∀ {A A₁ A₂ M l P} {d : Γ ⊢G M ⦂ A} {m : A ▹ A₁ × A₂}
      → Derives names d P → Derives names (⊢fst {ℓ = pos l} d m) (T.fst l (P ∶ ⌊ A ⌋))
  snd : ∀ {A A₁ A₂ M l P} {d : Γ ⊢G M ⦂ A} {m : A ▹ A₁ × A₂}
      → Derives names d P → Derives names (⊢snd {ℓ = pos l} d m) (T.snd l (P ∶ ⌊ A ⌋))
  inl : ∀ {A B M P} {d : Γ ⊢G M ⦂ A} → Derives names d P → Derives names (⊢inl {B = B} d) (T.inl ⌊ B ⌋ (P ∶ ⌊ A ⌋))
  inr : ∀ {A B M P} {d : Γ ⊢G M ⦂ B} → Derives names d P → Derives names (⊢inr {A = A} d) (T.inr ⌊ A ⌋ (P ∶ ⌊ B ⌋))
  case : ∀ {A B₁ B₂ C₁ C₂ K M N l x y P Q R} {d : Γ ⊢G K ⦂ A} {e : Γ ▸ B₁ ⊢G M ⦂ B₂} {f : Γ ▸ C₁ ⊢G N ⦂ C₂} {b c}
       → Derives names d P → Derives (x ∷ names) e Q → Derives (y ∷ names) f R
       → Derives names (⊢case {ℓ = pos l} d e f b c) (T.case l (P ∶ ⌊ A ⌋) x ⌊ B₁ ⌋ (Q ∶ ⌊ B₂ ⌋) y ⌊ C₁ ⌋ (R ∶ ⌊ C₂ ⌋))
