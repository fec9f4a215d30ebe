-- The names that exported types, labels, constants and theorems are written with.
module Castcert.Notation where

open import Agda.Builtin.Char public using (Char)
open import Agda.Builtin.String public using (String)
open import Data.Bool.Base public using (true; false)
open import Data.Integer.Base public using (+_; -_)
open import Data.List.Base public using ([]; _∷_)
open import Data.Maybe.Base using (decToMaybe)
open import Data.Unit.Base public using (tt)
open import Relation.Binary.PropositionalEquality public using (_≡_; refl)

open import Labels public using (pos; neg)
open import Types public using
  (Type; ⋆; `_; _⇒_; _`×_; _`⊎_; Nat; Int; 𝔹; Unit; A-Unk; A-Base; G-Base; G-Fun; G-Pair; G-Sum)
open import Types using (_~_; _`~_; Prim; prim?)
open import Variables public using (∅; Z; S_)

open import Castcert.Certificate public using (Tree; decode)
open import Castcert.Claims public using (int; nat; bool; unit; <fun>; pair; left; right; gives; blames; out-of-fuel)
open import Castcert.Claims using (Found; found)
open import Castcert.Primitives public

consistent : ∀ A B {_ : Found "consistency" (decToMaybe (A `~ B))} → A ~ B
consistent A B {is} = found "consistency" (decToMaybe (A `~ B)) is

primitive-type : ∀ A {_ : Found "constant" (decToMaybe (prim? A))} → Prim A
primitive-type A {is} = found "constant" (decToMaybe (prim? A)) is
