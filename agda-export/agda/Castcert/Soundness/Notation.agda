-- The names that the statement and its proof share. The prefix `T.` marks what belongs to traces and their checker.
-- A name without it is the mechanization's, or the standard library's.
module Castcert.Soundness.Notation where

open import Data.Empty public using (⊥; ⊥-elim)
open import Data.Bool.Base public using (Bool; true; false)
open import Data.Maybe.Base public using (Maybe; just; nothing)
open import Data.Nat.Base public using (ℕ; zero; suc; _+_; _≤_; _<_; z≤n; s≤s)
open import Data.Product public using (Σ; _×_; _,_; proj₁; proj₂)
open import Data.Sum.Base public using (inj₁; inj₂)
open import Data.Unit.Base public using (⊤; tt)
open import Relation.Binary.PropositionalEquality public using (_≡_; _≢_; refl; sym; trans; cong; cong₂)
  renaming (subst to transport)
open import Relation.Nullary public using (¬_; yes; no)

open import Labels public using (Label; pos; neg; flip)
open import Types public hiding (⊥; _⊔_; base; label)
open import Variables public using (Context; ∅; _∋_; Z; S_; ∋→ℕ) renaming (_,_ to infixl 5 _▸_)

import Castcert.Checker
module T = Castcert.Checker
open Castcert.Checker public using (List; []; _∷_; make₀; make₁; make₂; make₃; _∶_)
