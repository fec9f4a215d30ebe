-- The checker's substitution skips the parts that lack the variable. It agrees with one that visits every part.
module Castcert.Soundness.Proof.Substitution where

open import Data.Nat.Base using (_∸_)
open import Data.Nat.Properties using (≤-trans; m≤m⊔n; m≤n⊔m; m≤n+m∸n; +-monoʳ-≤; <⇒≱; ≤-pred)

open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises

module _ {L : T.Language} where

  -- Every free variable has an index below k.
  Scoped : ℕ → T.Term L → Set
  Scoped k (T.is₀ (T.var n _)) = n < k
  Scoped _ (T.is₀ _) = ⊤
  Scoped k (T.is₁ form M) = Scoped (T.unary-binds form + k) M
  Scoped k (T.is₂ _ M N) = Scoped k M × Scoped k N
  Scoped k (T.is₃ form K M N) = Scoped k K × Scoped (T.ternary-binds form + k) M × Scoped (T.ternary-binds form + k) N

  everywhere : (ℕ → T.Term L) → ℕ → T.Term L → T.Term L
  everywhere new k (T.is₀ (T.var n A)) = T.if n T.< k then make₀ (T.var n A) else new k
  everywhere _ _ (T.is₀ form) = make₀ form
  everywhere new k (T.is₁ form M) = make₁ form (everywhere new (T.unary-binds form + k) M)
  everywhere new k (T.is₂ form M N) = make₂ form (everywhere new k M) (everywhere new k N)
  everywhere new k (T.is₃ form K M N) =
    make₃ form (everywhere new k K) (everywhere new (T.ternary-binds form + k) M) (everywhere new (T.ternary-binds form + k) N)

  private
    max-below : ∀ m n {k} → T.max m n ≤ k → m ≤ k × n ≤ k
    max-below m n below rewrite max-is-⊔ m n = ≤-trans (m≤m⊔n m n) below , ≤-trans (m≤n⊔m m n) below

    under-binders : ∀ m b {k} → m ∸ b ≤ k → m ≤ b + k
    under-binders m b below = ≤-trans (m≤n+m∸n m b) (+-monoʳ-≤ b below)

    untouched : ∀ new k M → T.free-below M ≤ k → everywhere new k M ≡ M
    untouched _ k (made₀ (T.var n _)) below with n T.< k in test
    ... | true = refl
    ... | false = ⊥-elim (<⇒≱ below (not-less n k test))
    untouched _ _ (made₀ (T.const _)) _ = refl
    untouched _ _ (made₀ (T.blame _ _)) _ = refl
    untouched new k (made₁ form M) below =
      cong (make₁ form) (untouched new _ M (under-binders _ (T.unary-binds form) below))
    untouched new k (made₂ form M N) below =
      let m , n = max-below (T.free-below M) (T.free-below N) below
      in cong₂ (make₂ form) (untouched new k M m) (untouched new k N n)
    untouched new k (made₃ form K M N) below =
      let subject , branches = max-below (T.free-below K) (T.max (T.free-below M) (T.free-below N) ∸ T.ternary-binds form) below
          m , n = max-below (T.free-below M) (T.free-below N) (under-binders _ (T.ternary-binds form) branches)
      in cong₃ (make₃ form) (untouched new k K subject) (untouched new _ M m) (untouched new _ N n)

  skipping-agrees : ∀ new k M → everywhere new k M ≡ T.substitute new k M
  private
    by-occurrence : ∀ new k M occurs → (k T.< T.free-below M) ≡ occurs → everywhere new k M ≡ T.substitute-if occurs new k M

  skipping-agrees new k M = by-occurrence new k M _ refl
  by-occurrence new k M false test = untouched new k M (not-less k _ test)
  by-occurrence _ k (made₀ (T.var n _)) true test with n T.< k in below
  ... | true = ⊥-elim (<⇒≱ (less n k below) (≤-pred (less k (suc n) test)))
  ... | false = refl
  by-occurrence new k (made₁ form M) true _ = cong (make₁ form) (skipping-agrees new _ M)
  by-occurrence new k (made₂ form M N) true _ = cong₂ (make₂ form) (skipping-agrees new k M) (skipping-agrees new k N)
  by-occurrence new k (made₃ form K M N) true _ =
    cong₃ (make₃ form) (skipping-agrees new k K) (skipping-agrees new _ M) (skipping-agrees new _ N)

length : Context → ℕ
length ∅ = 0
length (Γ ▸ _) = suc (length Γ)

in-scope : ∀ {Γ A} (x : Γ ∋ A) → ∋→ℕ x < length Γ
in-scope Z = s≤s z≤n
in-scope (S x) = s≤s (in-scope x)

-- A renaming that leaves the first k indexes as they are.
Fixes : ∀ {Γ Δ} → ℕ → (∀ {A} → Γ ∋ A → Δ ∋ A) → Set
Fixes {Γ} k ρ = ∀ {A} (x : Γ ∋ A) → ∋→ℕ x < k → ∋→ℕ (ρ x) ≡ ∋→ℕ x
