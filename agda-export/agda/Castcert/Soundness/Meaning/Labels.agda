-- The labels of a program.
module Castcert.Soundness.Meaning.Labels where

open import Castcert.Soundness.Notation

infix 4 _∈_
data _∈_ (n : ℕ) : List ℕ → Set where
  here : ∀ {rest} → n ∈ n ∷ rest
  there : ∀ {m rest} → n ∈ rest → n ∈ m ∷ rest

infixr 5 _++_
_++_ : List ℕ → List ℕ → List ℕ
[] ++ others = others
(n ∷ rest) ++ others = n ∷ rest ++ others

labels-of : T.Program → List ℕ
labels-of (T.var _ ∶ _) = []
labels-of (T.const _ ∶ _) = []
labels-of (T.lam _ _ P ∶ _) = labels-of P
labels-of (T.app l P Q ∶ _) = l ∷ labels-of P ++ labels-of Q
labels-of (T.if l P Q R ∶ _) = l ∷ labels-of P ++ labels-of Q ++ labels-of R
labels-of (T.pair P Q ∶ _) = labels-of P ++ labels-of Q
labels-of (T.fst l P ∶ _) = l ∷ labels-of P
labels-of (T.snd l P ∶ _) = l ∷ labels-of P
labels-of (T.inl _ P ∶ _) = labels-of P
labels-of (T.inr _ P ∶ _) = labels-of P
labels-of (T.case l P _ _ Q _ _ R ∶ _) = l ∷ labels-of P ++ labels-of Q ++ labels-of R

-- The list holds just those labels of a program that have a property.
Exactly : (ℕ → Set) → T.Program → List ℕ → Set
Exactly Property P listed = ∀ n → (n ∈ listed → n ∈ labels-of P × Property n) × (n ∈ labels-of P → Property n → n ∈ listed)
