-- A list of safe labels that passes the checker is exact.
module Castcert.Soundness.Proof.Labels where

open import Castcert.Soundness.Meaning.Labels
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Premises

private
  module _ (test : ℕ → Bool) where
    every : List ℕ → Bool
    every [] = true
    every (n ∷ rest) = test n T.&& every rest

    appended : ∀ first {second a b} → a ≡ every first → b ≡ every second → (a T.&& b) ≡ every (first ++ second)
    appended [] refl same = same
    appended (n ∷ rest) refl same with test n
    ... | true = appended rest refl same
    ... | false = refl

    listing : ∀ P → T.all-labels test P ≡ every (labels-of P)
    listing (T.var _ ∶ _) = refl
    listing (T.const _ ∶ _) = refl
    listing (T.lam _ _ P ∶ _) = listing P
    listing (T.app l P Q ∶ _) = cong (test l T.&&_) (appended (labels-of P) (listing P) (listing Q))
    listing (T.if l P Q R ∶ _) =
      cong (test l T.&&_) (appended (labels-of P) (listing P) (appended (labels-of Q) (listing Q) (listing R)))
    listing (T.pair P Q ∶ _) = appended (labels-of P) (listing P) (listing Q)
    listing (T.fst l P ∶ _) = cong (test l T.&&_) (listing P)
    listing (T.snd l P ∶ _) = cong (test l T.&&_) (listing P)
    listing (T.inl _ P ∶ _) = listing P
    listing (T.inr _ P ∶ _) = listing P
    listing (T.case l P _ _ Q _ _ R ∶ _) =
      cong (test l T.&&_) (appended (labels-of P) (listing P) (appended (labels-of Q) (listing Q) (listing R)))

    passes : ∀ {n labels} → n ∈ labels → every labels ≡ true → test n ≡ true
    passes {n} here h = proj₁ (both (test n) h)
    passes (there {m} member) h = passes member (proj₂ (both (test m) h))

  occurs : ∀ n labels → every (λ l → T.not (l T.== n)) labels ≡ false → n ∈ labels
  occurs n (m ∷ rest) h with m T.== n in same
  ... | true rewrite same-number m n same = here
  ... | false = there (occurs n rest h)

  is-listed : ∀ n labels → T.is-listed n labels ≡ true → n ∈ labels
  is-listed n (m ∷ rest) h with n T.== m in same
  ... | true rewrite same-number n m same = here
  ... | false = there (is-listed n rest h)

module _ {L} {Safe : ℕ → Set} (P : T.Program) (t : T.Term L)
         (sound : ∀ n → T.safe-term n t ≡ true → Safe n) (complete : ∀ n → Safe n → T.safe-term n t ≡ true) where

  private
    listed-safe : ∀ {n labels} → n ∈ labels → Hold (T.each-safe P t labels) → n ∈ labels-of P × Safe n
    listed-safe {n} here (is-safe , mentioned , _) = occurs n _ (trans (sym (listing _ P)) (negated mentioned)) , sound n is-safe
    listed-safe (there member) (_ , _ , _ , rest) = listed-safe member rest

    safe-listed : ∀ n labels → T.listed-or-unsafe t labels n ≡ true → Safe n → n ∈ labels
    safe-listed n labels h safe with T.is-listed n labels in listed
    ... | true = is-listed n labels listed
    ... | false = contradictory (complete n safe) (negated h)

  exactly-safe : ∀ labels → Hold (T.exactly-safe P t labels) → Exactly Safe P labels
  exactly-safe labels (each , others) n =
    (λ member → listed-safe member each) ,
    (λ member → safe-listed n labels (passes (T.listed-or-unsafe t labels) member (trans (sym (listing _ P)) others)))
