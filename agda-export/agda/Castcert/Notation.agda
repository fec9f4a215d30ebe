-- The names that exported types, labels, constants and theorems are written with.
module Castcert.Notation where

open import Agda.Builtin.Char public using (Char)
open import Agda.Builtin.String public using (String)
open import Data.Bool.Base public using (true; false)
open import Data.Integer.Base public using (+_; -_)
open import Data.List.Base public using ([]; _∷_)
open import Data.List.Base using (List; foldl)
open import Data.Maybe.Base using (decToMaybe)
open import Data.Nat.Base using (ℕ; _*_; _^_) renaming (_+_ to _plus_)
open import Data.Product public using (_×_) renaming (_,_ to _and_)
open import Data.Unit.Base public using (tt)
open import Relation.Binary.PropositionalEquality public using (_≡_; refl)
open import Relation.Nullary public using (¬_)

open import Labels public using (Label; pos; neg; flip)
open import Types public using
  (Type; ⋆; `_; _⇒_; _`×_; _`⊎_; Nat; Int; 𝔹; Unit; A-Unk; A-Base; G-Base; G-Fun; G-Pair; G-Sum
  ; unk~L; unk~R; base~; fun~; pair~; sum~)
open import Types using (Prim; prim?)
open import Variables public using (∅; Z; S_)

open import Castcert.Certificate public using (Tree; Certificate; child; decode; decode-all)
open import Castcert.Claims public using (int; nat; bool; unit; <fun>; pair; left; right; gives; blames; out-of-fuel)
open import Castcert.Claims using (Found; found)
open import Castcert.Primitives public

-- A number that is too long for a line, in groups of fifty digits.
digits : List ℕ → ℕ
digits = foldl (λ high group → (high * 10 ^ 50) plus group) 0

primitive-type : ∀ A {_ : Found "constant" (decToMaybe (prim? A))} → Prim A
primitive-type A {is} = found "constant" (decToMaybe (prim? A)) is
