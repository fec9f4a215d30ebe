-- What it means for premises to hold, and facts about the checker's booleans and numbers.
module Castcert.Soundness.Proof.Premises where

open import Data.Nat.Base using (_⊔_)

open import Castcert.Soundness.Notation

Hold : T.Premises → Set
Hold T.trivial = ⊤
Hold (T.impossible _) = ⊥
Hold (T.require b _) = b ≡ true
Hold (p T.∧ q) = Hold p × Hold q

provided : ∀ {X} p {result} {x : X} → T.provided p result ≡ T.accepted x → Hold p × result ≡ T.accepted x
provided T.trivial ok = tt , ok
provided (T.require true _) ok = refl , ok
provided (p T.∧ q) ok with provided p ok
... | hp , rest with provided q rest
...   | hq , last = (hp , hq) , last

bound : ∀ {X Y} (result : T.Result X) {next : X → T.Result Y} {y} → (result T.>>= next) ≡ T.accepted y
      → Σ X λ x → result ≡ T.accepted x × next x ≡ T.accepted y
bound (T.accepted x) ok = x , refl , ok

both : ∀ a {b} → (a T.&& b) ≡ true → a ≡ true × b ≡ true
both true h = refl , h

all-three : ∀ a b {c} → (a T.&& b T.&& c) ≡ true → a ≡ true × b ≡ true × c ≡ true
all-three true true h = refl , refl , h

and-true : ∀ {a b} → a ≡ true → b ≡ true → (a T.&& b) ≡ true
and-true refl h = h

negated : ∀ {a} → T.not a ≡ true → a ≡ false
negated {false} _ = refl

refuted : ∀ {a} → ¬ a ≡ true → a ≡ false
refuted {false} _ = refl
refuted {true} no-proof = ⊥-elim (no-proof refl)

contradictory : ∀ {a} {X : Set} → a ≡ true → a ≡ false → X
contradictory refl ()

same-number : ∀ m n → (m T.== n) ≡ true → m ≡ n
same-number zero zero _ = refl
same-number (suc m) (suc n) h = cong suc (same-number m n h)

same-number-refl : ∀ n → (n T.== n) ≡ true
same-number-refl zero = refl
same-number-refl (suc n) = same-number-refl n

less : ∀ m n → (m T.< n) ≡ true → m < n
less zero (suc _) _ = s≤s z≤n
less (suc m) (suc n) h = s≤s (less m n h)

not-less : ∀ m n → (m T.< n) ≡ false → n ≤ m
not-less _ zero _ = z≤n
not-less (suc m) (suc n) h = s≤s (not-less m n h)

max-is-⊔ : ∀ m n → T.max m n ≡ m ⊔ n
max-is-⊔ zero zero = refl
max-is-⊔ zero (suc _) = refl
max-is-⊔ (suc _) zero = refl
max-is-⊔ (suc m) (suc n) with m T.< n | max-is-⊔ m n
... | true | same = cong suc same
... | false | same = cong suc same
