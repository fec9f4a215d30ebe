-- A trace as data. It reaches Agda as text, which costs the type checker far less than a literal would.
module Castcert.Certificate where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (String; primStringToList)
open import Data.List.Base using (List; []; _∷_)
open import Data.Nat.Base using (ℕ; _+_; _*_; _∸_)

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

child : ℕ → Tree → Tree
child 0 (t1 _ a) = a
child 0 (t2 _ a _) = a
child 1 (t2 _ _ b) = b
child 0 (t3 _ a _ _) = a
child 1 (t3 _ _ b _) = b
child 2 (t3 _ _ _ c) = c
child _ _ = none

private
  -- Trees by number. The digits of a number are the way to it, which spares Agda all arithmetic.
  data Table : Set where
    empty : Table
    fork : Tree → (a b c d e f g h i j : Table) → Table

  fetch : List Char → Table → Tree
  fetch [] (fork t _ _ _ _ _ _ _ _ _ _) = t
  fetch ('0' ∷ ds) (fork _ k _ _ _ _ _ _ _ _ _) = fetch ds k
  fetch ('1' ∷ ds) (fork _ _ k _ _ _ _ _ _ _ _) = fetch ds k
  fetch ('2' ∷ ds) (fork _ _ _ k _ _ _ _ _ _ _) = fetch ds k
  fetch ('3' ∷ ds) (fork _ _ _ _ k _ _ _ _ _ _) = fetch ds k
  fetch ('4' ∷ ds) (fork _ _ _ _ _ k _ _ _ _ _) = fetch ds k
  fetch ('5' ∷ ds) (fork _ _ _ _ _ _ k _ _ _ _) = fetch ds k
  fetch ('6' ∷ ds) (fork _ _ _ _ _ _ _ k _ _ _) = fetch ds k
  fetch ('7' ∷ ds) (fork _ _ _ _ _ _ _ _ k _ _) = fetch ds k
  fetch ('8' ∷ ds) (fork _ _ _ _ _ _ _ _ _ k _) = fetch ds k
  fetch ('9' ∷ ds) (fork _ _ _ _ _ _ _ _ _ _ k) = fetch ds k
  fetch _ _ = none

  leaf : Tree → Table
  leaf t = fork t empty empty empty empty empty empty empty empty empty empty

  -- Numbers are given out in order from 1, so the first free place on the way is the right one.
  store : List Char → Tree → Table → Table
  store [] new _ = leaf new
  store ('0' ∷ ds) new (fork t a b c d e f g h i j) = fork t (store ds new a) b c d e f g h i j
  store ('1' ∷ ds) new (fork t a b c d e f g h i j) = fork t a (store ds new b) c d e f g h i j
  store ('2' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b (store ds new c) d e f g h i j
  store ('3' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c (store ds new d) e f g h i j
  store ('4' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d (store ds new e) f g h i j
  store ('5' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d e (store ds new f) g h i j
  store ('6' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d e f (store ds new g) h i j
  store ('7' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d e f g (store ds new h) i j
  store ('8' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d e f g h (store ds new i) j
  store ('9' ∷ ds) new (fork t a b c d e f g h i j) = fork t a b c d e f g h i (store ds new j)
  store _ new _ = leaf new

  -- The last digit comes first.
  number : List Char → ℕ
  number [] = 0
  number (digit ∷ ds) = (primCharToNat digit ∸ 48) + 10 * number ds

  -- The text is postfix, in pieces. Digits gather a number, which `#` pushes. Under the same digits, read backwards, `!`
  -- stores the top tree and `@` pushes it again. `.`, `,`, `:` and `;` apply the word after them to 0, 1, 2 and 3 trees.
  -- `/` gives out the top tree, so that a long text is read only as far as it is needed.
  go : (Char → String) → (text digits : List Char) → List Tree → Table → List String → List Tree
  go v [] ds ts k (s ∷ ss) = go v (primStringToList s) ds ts k ss
  go v [] _ _ _ [] = []
  go v ('#' ∷ cs) ds ts k ss = go v cs [] (num (number ds) ∷ ts) k ss
  go v ('@' ∷ cs) ds ts k ss = go v cs [] (fetch ds k ∷ ts) k ss
  go v ('!' ∷ cs) ds (t ∷ ts) k ss = go v cs [] (t ∷ ts) (store ds t k) ss
  go v ('/' ∷ cs) ds (t ∷ ts) k ss = t ∷ go v cs ds ts k ss
  go v ('.' ∷ w ∷ cs) ds ts k ss = go v cs ds (t0 (v w) ∷ ts) k ss
  go v (',' ∷ w ∷ cs) ds (a ∷ ts) k ss = go v cs ds (t1 (v w) a ∷ ts) k ss
  go v (':' ∷ w ∷ cs) ds (b ∷ a ∷ ts) k ss = go v cs ds (t2 (v w) a b ∷ ts) k ss
  go v (';' ∷ w ∷ cs) ds (c ∷ b ∷ a ∷ ts) k ss = go v cs ds (t3 (v w) a b c ∷ ts) k ss
  go v (digit ∷ cs) ds ts k ss = go v cs (digit ∷ ds) ts k ss

decode-all : (word : Char → String) → List String → List Tree
decode-all word = go word [] [] [] (leaf none)

decode : (word : Char → String) → List String → Tree
decode word pieces with decode-all word pieces
... | t ∷ _ = t
... | [] = none

-- The steps of a run, or of one segment of it.
Certificate : Set
Certificate = List Tree
