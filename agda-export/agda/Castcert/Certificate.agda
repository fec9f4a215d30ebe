-- A trace as data. It reaches Agda as text, which costs the type checker far less than a literal would.
module Castcert.Certificate where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Agda.Builtin.String using (String; primStringEquality; primStringToList)
open import Data.Bool.Base using (Bool; false; _∧_; if_then_else_)
open import Data.List.Base using (List; []; _∷_)
open import Data.Nat.Base using (ℕ; _+_; _*_; _∸_; _≡ᵇ_)

-- A number, or a word of the trace format with up to three children.
data Tree : Set where
  num : ℕ → Tree
  t0 : String → Tree
  t1 : String → Tree → Tree
  t2 : String → Tree → Tree → Tree
  t3 : String → Tree → Tree → Tree → Tree

pattern none = t0 "none"
pattern _&_ first rest = t2 "list" first rest
infixr 5 _&_

same : Tree → Tree → Bool
same (num m) (num n) = m ≡ᵇ n
same (t0 v) (t0 w) = primStringEquality v w
same (t1 v a) (t1 w x) = primStringEquality v w ∧ same a x
same (t2 v a b) (t2 w x y) = primStringEquality v w ∧ same a x ∧ same b y
same (t3 v a b c) (t3 w x y z) = primStringEquality v w ∧ same a x ∧ same b y ∧ same c z
same _ _ = false

child : ℕ → Tree → Tree
child 0 (t1 _ a) = a
child 0 (t2 _ a _) = a
child 1 (t2 _ _ b) = b
child 0 (t3 _ a _ _) = a
child 1 (t3 _ _ b _) = b
child 2 (t3 _ _ _ c) = c
child _ _ = none

with-child : ℕ → Tree → Tree → Tree
with-child 0 (t1 w _) a = t1 w a
with-child 0 (t2 w _ b) a = t2 w a b
with-child 1 (t2 w a _) b = t2 w a b
with-child 0 (t3 w _ b c) a = t3 w a b c
with-child _ _ _ = none

-- The term that a step claims, whose text may refer to parts of the redex.
instantiate : (redex : Tree) → Tree → Tree
instantiate r (t0 "redex") = r
instantiate r (t2 "child" (num i) t) = child i (instantiate r t)
instantiate r (t1 "literal" t) = t
instantiate r (t1 w a) = t1 w (instantiate r a)
instantiate r (t2 w a b) = t2 w (instantiate r a) (instantiate r b)
instantiate r (t3 w a b c) = t3 w (instantiate r a) (instantiate r b) (instantiate r c)
instantiate r t = t

private
  -- Trees by number. The bits of a number, lowest first, are the way to it.
  data Table : Set where
    empty : Table
    fork : Tree → Table → Table → Table

  half : ℕ → ℕ
  half n = div-helper 0 1 n 1

  even : ℕ → Bool
  even n = mod-helper 0 1 n 1 ≡ᵇ 0

  fetch : ℕ → Table → Tree
  fetch n empty = none
  fetch n (fork t l r) = if n ≡ᵇ 1 then t else if even n then fetch (half n) l else fetch (half n) r

  -- Numbers are given out in order from 1, so the first free place on the way is the right one.
  store : ℕ → Tree → Table → Table
  store n new empty = fork new empty empty
  store n new (fork t l r) = if even n then fork t (store (half n) new l) r else fork t l (store (half n) new r)

-- The text is postfix, in segments. Digits gather a number, which `#` pushes, under which `!` stores the top tree,
-- and whose tree `@` pushes. `.`, `,`, `:` and `;` apply the word after them to 0, 1, 2 and 3 trees.
decode : (word : Char → String) → List String → Tree
decode word segments = go segments [] 0 [] empty
  where
  go : List String → List Char → ℕ → List Tree → Table → Tree
  go [] [] _ (t ∷ []) _ = t
  go [] [] _ _ _ = none
  go (s ∷ ss) [] n ts k = go ss (primStringToList s) n ts k
  go ss ('#' ∷ cs) n ts k = go ss cs 0 (num n ∷ ts) k
  go ss ('@' ∷ cs) n ts k = go ss cs 0 (fetch n k ∷ ts) k
  go ss ('!' ∷ cs) n (t ∷ ts) k = go ss cs 0 (t ∷ ts) (store n t k)
  go ss ('.' ∷ w ∷ cs) n ts k = go ss cs n (t0 (word w) ∷ ts) k
  go ss (',' ∷ w ∷ cs) n (a ∷ ts) k = go ss cs n (t1 (word w) a ∷ ts) k
  go ss (':' ∷ w ∷ cs) n (b ∷ a ∷ ts) k = go ss cs n (t2 (word w) a b ∷ ts) k
  go ss (';' ∷ w ∷ cs) n (c ∷ b ∷ a ∷ ts) k = go ss cs n (t3 (word w) a b c ∷ ts) k
  go ss (digit ∷ cs) n ts k = go ss cs (10 * n + (primCharToNat digit ∸ 48)) ts k
