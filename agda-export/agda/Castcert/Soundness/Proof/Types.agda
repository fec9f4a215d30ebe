-- The checker's operations on types and labels agree with the mechanization's.
module Castcert.Soundness.Proof.Types where

open import Labels using (_≡̂_; _≢̂_; refl++; refl+-)
open import Subtyping
import Types

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises

⌈_⌉ᵇ : T.Base → Base
⌈ T.nat ⌉ᵇ = Nat
⌈ T.int ⌉ᵇ = Int
⌈ T.bool ⌉ᵇ = 𝔹
⌈ T.unit ⌉ᵇ = Unit
⌈ T.void ⌉ᵇ = Types.⊥
⌈ T.blame ⌉ᵇ = Blame

⌈_⌉ : T.Type → Type
⌈ T.⋆ ⌉ = ⋆
⌈ T.base a ⌉ = ` ⌈ a ⌉ᵇ
⌈ T.compound T.fun A B ⌉ = ⌈ A ⌉ ⇒ ⌈ B ⌉
⌈ T.compound T.pair A B ⌉ = ⌈ A ⌉ `× ⌈ B ⌉
⌈ T.compound T.sum A B ⌉ = ⌈ A ⌉ `⊎ ⌈ B ⌉

read-back : ∀ A → ⌈ ⌊ A ⌋ ⌉ ≡ A
read-back ⋆ = refl
read-back (` Nat) = refl
read-back (` Int) = refl
read-back (` 𝔹) = refl
read-back (` Unit) = refl
read-back (` Types.⊥) = refl
read-back (` Blame) = refl
read-back (A ⇒ B) = cong₂ _⇒_ (read-back A) (read-back B)
read-back (A `× B) = cong₂ _`×_ (read-back A) (read-back B)
read-back (A `⊎ B) = cong₂ _`⊎_ (read-back A) (read-back B)

injective : ∀ A B → ⌊ A ⌋ ≡ ⌊ B ⌋ → A ≡ B
injective A B same = trans (sym (read-back A)) (trans (cong ⌈_⌉ same) (read-back B))

-- Every type and label of a trace is one of the mechanization's.
data IsType : T.Type → Set where
  type : ∀ A → IsType ⌊ A ⌋

is-type : ∀ a → IsType a
is-type T.⋆ = type ⋆
is-type (T.base T.nat) = type (` Nat)
is-type (T.base T.int) = type (` Int)
is-type (T.base T.bool) = type (` 𝔹)
is-type (T.base T.unit) = type (` Unit)
is-type (T.base T.void) = type (` Types.⊥)
is-type (T.base T.blame) = type (` Blame)
is-type (T.compound former a b) with former | is-type a | is-type b
... | T.fun | type A | type B = type (A ⇒ B)
... | T.pair | type A | type B = type (A `× B)
... | T.sum | type A | type B = type (A `⊎ B)

data IsLabel : T.Label → Set where
  label : ∀ ℓ → IsLabel ⌊ ℓ ⌋ˡ

is-label : ∀ l → IsLabel l
is-label (T.pos n) = label (pos n)
is-label (T.neg n) = label (neg n)

flipped : ∀ ℓ → ⌊ flip ℓ ⌋ˡ ≡ T.complement ⌊ ℓ ⌋ˡ
flipped (pos _) = refl
flipped (neg _) = refl

differs-sound : ∀ n ℓ → T.differs n ⌊ ℓ ⌋ˡ ≡ true → pos n ≢̂ ℓ
differs-sound n _ h refl++ = contradictory (same-number-refl n) (negated h)
differs-sound n _ h refl+- = contradictory (same-number-refl n) (negated h)

differs : ∀ n ℓ → pos n ≢̂ ℓ → T.differs n ⌊ ℓ ⌋ˡ ≡ true
differs n (pos m) apart = cong T.not (refuted λ h → apart (transport (λ k → pos n ≡̂ pos k) (same-number n m h) refl++))
differs n (neg m) apart = cong T.not (refuted λ h → apart (transport (λ k → pos n ≡̂ neg k) (same-number n m h) refl+-))

same-sound : ∀ A B → T.same-type ⌊ A ⌋ ⌊ B ⌋ ≡ true → A ≡ B
same-sound A B h = injective A B (type-sound _ _ h)

different : ∀ {A B} → A ≢ B → T.same-type ⌊ A ⌋ ⌊ B ⌋ ≡ false
different {A} {B} unequal = refuted λ h → unequal (same-sound A B h)

known : ∀ {A} → A ≢ ⋆ → T.is-unknown ⌊ A ⌋ ≡ false
known {⋆} unequal = ⊥-elim (unequal refl)
known {` _} _ = refl
known {_ ⇒ _} _ = refl
known {_ `× _} _ = refl
known {_ `⊎ _} _ = refl

known-sound : ∀ A → T.not (T.is-unknown ⌊ A ⌋) ≡ true → A ≢ ⋆
known-sound _ () refl

atomic-sound : ∀ A → T.is-atomic ⌊ A ⌋ ≡ true → Atomic A
atomic-sound ⋆ _ = A-Unk
atomic-sound (` _) _ = A-Base

ground-sound : ∀ A → T.is-ground ⌊ A ⌋ ≡ true → Ground A
ground-sound (` _) _ = G-Base
ground-sound (⋆ ⇒ ⋆) _ = G-Fun
ground-sound (⋆ `× ⋆) _ = G-Pair
ground-sound (⋆ `⊎ ⋆) _ = G-Sum

is-ground : ∀ {G} → Ground G → T.is-ground ⌊ G ⌋ ≡ true
is-ground = λ { G-Base → refl ; G-Fun → refl ; G-Pair → refl ; G-Sum → refl }

not-ground : ∀ {A} → ¬ Ground A → T.is-ground ⌊ A ⌋ ≡ false
not-ground {A} no-proof = refuted λ h → no-proof (ground-sound A h)

consistent-sound : ∀ A B → T.consistent ⌊ A ⌋ ⌊ B ⌋ ≡ true → A ~ B
consistent-sound ⋆ _ _ = unk~L
consistent-sound _ ⋆ _ = unk~R
consistent-sound (` ι) (` κ) h with same-sound (` ι) (` κ) h
... | refl = base~
consistent-sound (A ⇒ B) (C ⇒ D) h =
  let x , y = both (T.consistent ⌊ C ⌋ ⌊ A ⌋) h in fun~ (consistent-sound C A x) (consistent-sound B D y)
consistent-sound (A `× B) (C `× D) h =
  let x , y = both (T.consistent ⌊ A ⌋ ⌊ C ⌋) h in pair~ (consistent-sound A C x) (consistent-sound B D y)
consistent-sound (A `⊎ B) (C `⊎ D) h =
  let x , y = both (T.consistent ⌊ A ⌋ ⌊ C ⌋) h in sum~ (consistent-sound A C x) (consistent-sound B D y)

consistent-with-unknown : ∀ a → T.consistent a T.⋆ ≡ true
consistent-with-unknown T.⋆ = refl
consistent-with-unknown (T.base _) = refl
consistent-with-unknown (T.compound _ _ _) = refl

consistent : ∀ {A B} → A ~ B → T.consistent ⌊ A ⌋ ⌊ B ⌋ ≡ true
consistent unk~L = refl
consistent {A} unk~R = consistent-with-unknown ⌊ A ⌋
consistent (base~ {ι}) = base-reflexive ⌊ ι ⌋ᵇ
consistent (fun~ c d) = and-true (consistent c) (consistent d)
consistent (pair~ c d) = and-true (consistent c) (consistent d)
consistent (sum~ c d) = and-true (consistent c) (consistent d)

inconsistent : ∀ {A B} → ¬ A ~ B → T.consistent ⌊ A ⌋ ⌊ B ⌋ ≡ false
inconsistent {A} {B} no-proof = refuted λ h → no-proof (consistent-sound A B h)

joined : ∀ {A B} (c : A ~ B) → T.join ⌊ A ⌋ ⌊ B ⌋ ≡ ⌊ ⨆ c ⌋
joined unk~L = refl
joined {⋆} unk~R = refl
joined {` _} unk~R = refl
joined {_ ⇒ _} unk~R = refl
joined {_ `× _} unk~R = refl
joined {_ `⊎ _} unk~R = refl
joined base~ = refl
joined (fun~ c d) = cong₂ (T.compound T.fun) (joined c) (joined d)
joined (pair~ c d) = cong₂ (T.compound T.pair) (joined c) (joined d)
joined (sum~ c d) = cong₂ (T.compound T.sum) (joined c) (joined d)

subtype-D-sound : ∀ A B → T.subtype-D ⌊ A ⌋ ⌊ B ⌋ ≡ true → A <:₁ B
subtype-D-sound _ ⋆ _ = T<:⋆
subtype-D-sound (` ι) (` κ) h with same-sound (` ι) (` κ) h
... | refl = <:-B
subtype-D-sound (A ⇒ B) (C ⇒ D) h =
  let x , y = both (T.subtype-D ⌊ C ⌋ ⌊ A ⌋) h in <:-⇒ (subtype-D-sound C A x) (subtype-D-sound B D y)
subtype-D-sound (A `× B) (C `× D) h =
  let x , y = both (T.subtype-D ⌊ A ⌋ ⌊ C ⌋) h in <:-× (subtype-D-sound A C x) (subtype-D-sound B D y)
subtype-D-sound (A `⊎ B) (C `⊎ D) h =
  let x , y = both (T.subtype-D ⌊ A ⌋ ⌊ C ⌋) h in <:-⊎ (subtype-D-sound A C x) (subtype-D-sound B D y)

below-unknown-sound : ∀ A → T.below-unknown ⌊ A ⌋ ≡ true → A <:₃ ⋆
below-unknown-sound ⋆ _ = <:-⋆
below-unknown-sound (` _) _ = <:-G <:-B G-Base
below-unknown-sound (⋆ ⇒ B) h = <:-G (<:-⇒ <:-⋆ (below-unknown-sound B h)) G-Fun
below-unknown-sound (A `× B) h =
  let x , y = both (T.below-unknown ⌊ A ⌋) h in <:-G (<:-× (below-unknown-sound A x) (below-unknown-sound B y)) G-Pair
below-unknown-sound (A `⊎ B) h =
  let x , y = both (T.below-unknown ⌊ A ⌋) h in <:-G (<:-⊎ (below-unknown-sound A x) (below-unknown-sound B y)) G-Sum

subtype-UD-sound : ∀ A B → T.subtype-UD ⌊ A ⌋ ⌊ B ⌋ ≡ true → A <:₃ B
subtype-UD-sound A ⋆ h = below-unknown-sound A h
subtype-UD-sound (` ι) (` κ) h with same-sound (` ι) (` κ) h
... | refl = <:-B
subtype-UD-sound (A ⇒ B) (C ⇒ D) h =
  let x , y = both (T.subtype-UD ⌊ C ⌋ ⌊ A ⌋) h in <:-⇒ (subtype-UD-sound C A x) (subtype-UD-sound B D y)
subtype-UD-sound (A `× B) (C `× D) h =
  let x , y = both (T.subtype-UD ⌊ A ⌋ ⌊ C ⌋) h in <:-× (subtype-UD-sound A C x) (subtype-UD-sound B D y)
subtype-UD-sound (A `⊎ B) (C `⊎ D) h =
  let x , y = both (T.subtype-UD ⌊ A ⌋ ⌊ C ⌋) h in <:-⊎ (subtype-UD-sound A C x) (subtype-UD-sound B D y)

subtype-D : ∀ {A B} → A <:₁ B → T.subtype-D ⌊ A ⌋ ⌊ B ⌋ ≡ true
subtype-D T<:⋆ = refl
subtype-D (<:-B {ι}) = base-reflexive ⌊ ι ⌋ᵇ
subtype-D (<:-⇒ s t) = and-true (subtype-D s) (subtype-D t)
subtype-D (<:-× s t) = and-true (subtype-D s) (subtype-D t)
subtype-D (<:-⊎ s t) = and-true (subtype-D s) (subtype-D t)

subtype-UD : ∀ {A B} → A <:₃ B → T.subtype-UD ⌊ A ⌋ ⌊ B ⌋ ≡ true
subtype-UD <:-⋆ = refl
subtype-UD (<:-B {ι}) = base-reflexive ⌊ ι ⌋ᵇ
subtype-UD (<:-⇒ s t) = and-true (subtype-UD s) (subtype-UD t)
subtype-UD (<:-× s t) = and-true (subtype-UD s) (subtype-UD t)
subtype-UD (<:-⊎ s t) = and-true (subtype-UD s) (subtype-UD t)
subtype-UD (<:-G <:-B _) = refl
subtype-UD (<:-G (<:-⇒ <:-⋆ t) G-Fun) = subtype-UD t
subtype-UD (<:-G (<:-⇒ (<:-G _ _) t) G-Fun) = subtype-UD t
subtype-UD (<:-G (<:-× s t) G-Pair) = and-true (subtype-UD s) (subtype-UD t)
subtype-UD (<:-G (<:-⊎ s t) G-Sum) = and-true (subtype-UD s) (subtype-UD t)

⌊_⌋* : Context → List T.Type
⌊ ∅ ⌋* = []
⌊ Γ ▸ A ⌋* = ⌊ A ⌋ ∷ ⌊ Γ ⌋*
