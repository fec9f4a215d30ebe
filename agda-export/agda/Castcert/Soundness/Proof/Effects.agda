-- What the checker's records compute, in the cases that several calculi share.
module Castcert.Soundness.Proof.Effects where

open import Data.Empty.Irrelevant using () renaming (⊥-elim to absurd)
open import Data.Sum.Base using (_⊎_)
open import Labels using (_≢̂_)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types

relevant : {P : Set} → .(¬ P) → ¬ P
relevant refutation p = absurd (refutation p)

meeting : ∀ {a b A B} → a ≡ ⌊ A ⌋ → b ≡ ⌊ B ⌋ → T.same-type a b ≡ true → A ≡ B
meeting refl refl = same-sound _ _

projection-active : ∀ injects crosses b {l} → injects T.⋆ ≡ false → T.inert-typed injects crosses (T.typed T.⋆ b l) ≡ false
projection-active _ _ T.⋆ h = h
projection-active _ _ (T.base _) _ = refl
projection-active _ _ (T.compound _ _ _) _ = refl

typed-safe : ∀ subtype n a b ℓ → T.safe-cast subtype n (T.typed a b ⌊ ℓ ⌋ˡ) ≡ true → pos n ≢̂ ℓ ⊎ (ℓ ≡ pos n × subtype a b ≡ true)
typed-safe _ n _ _ ℓ h with T.differs n ⌊ ℓ ⌋ˡ in apart
... | true = inj₁ (differs-sound n ℓ apart)
typed-safe _ n _ _ (pos m) h | false = let same , below = both (m T.== n) h in inj₂ (cong pos (same-number m n same) , below)

safe-by-label : ∀ subtype n a b ℓ → pos n ≢̂ ℓ → T.safe-cast subtype n (T.typed a b ⌊ ℓ ⌋ˡ) ≡ true
safe-by-label _ n _ _ ℓ apart rewrite differs n ℓ apart = refl

safe-by-subtype : ∀ subtype n a b → subtype a b ≡ true → T.safe-cast subtype n (T.typed a b (T.pos n)) ≡ true
safe-by-subtype _ n _ _ below with T.differs n (T.pos n)
... | true = refl
... | false = and-true (same-number-refl n) below

matched : ∀ G l → T.project-ground ⌊ G ⌋ ⌊ G ⌋ l ≡ T.unwrap
matched G _ rewrite type-reflexive ⌊ G ⌋ = refl

mismatched : ∀ {G H} l → G ≢ H → T.project-ground ⌊ G ⌋ ⌊ H ⌋ l ≡ T.blames l
mismatched _ unequal rewrite different unequal = refl

eager-projection : ∀ B a l → .(B ≢ ⋆) → T.eager-effect (T.typed T.⋆ ⌊ B ⌋ l) a ≡ T.project-eagerly T.typed a ⌊ B ⌋ l
eager-projection ⋆ _ _ unequal = absurd (unequal refl)
eager-projection (` _) _ _ _ = refl
eager-projection (_ ⇒ _) _ _ _ = refl
eager-projection (_ `× _) _ _ _ = refl
eager-projection (_ `⊎ _) _ _ _ = refl

ground-projection : ∀ {H} a l → Ground H → T.ground-effect (T.typed T.⋆ ⌊ H ⌋ l) a ≡ T.project-ground a ⌊ H ⌋ l
ground-projection _ _ = λ { G-Base → refl ; G-Fun → refl ; G-Pair → refl ; G-Sum → refl }

factored-projection : ∀ B a l → ¬ Ground B → .(unequal : B ≢ ⋆) → let h = ⌊ proj₁ (ground B {unequal}) ⌋ in
                      T.ground-effect (T.typed T.⋆ ⌊ B ⌋ l) a ≡ T.recast (T.typed T.⋆ h l) (T.typed h ⌊ B ⌋ l)
factored-projection ⋆ _ _ _ unequal = absurd (unequal refl)
factored-projection (` _) _ _ other _ = ⊥-elim (other G-Base)
factored-projection (_ ⇒ _) _ _ other _ rewrite not-ground other = refl
factored-projection (_ `× _) _ _ other _ rewrite not-ground other = refl
factored-projection (_ `⊎ _) _ _ other _ rewrite not-ground other = refl

factored-injection : ∀ A a l → .(unequal : A ≢ ⋆) → let g = ⌊ proj₁ (ground A {unequal}) ⌋ in
                     T.ground-effect (T.typed ⌊ A ⌋ T.⋆ l) a ≡ T.recast (T.typed ⌊ A ⌋ g l) (T.typed g T.⋆ l)
factored-injection ⋆ _ _ unequal = absurd (unequal refl)
factored-injection (` _) _ _ _ = refl
factored-injection (_ ⇒ _) _ _ _ = refl
factored-injection (_ `× _) _ _ _ = refl
factored-injection (_ `⊎ _) _ _ _ = refl

-- A coercion to ? is an injection, whichever way ? is taken to be consistent with itself.
to-unknown : ∀ turn to from a l → from T.⋆ l ≡ to T.⋆ l → T.coerce turn to from a T.⋆ l ≡ to a l
to-unknown _ _ _ T.⋆ _ same = same
to-unknown _ _ _ (T.base _) _ _ = refl
to-unknown _ _ _ (T.compound _ _ _) _ _ = refl
