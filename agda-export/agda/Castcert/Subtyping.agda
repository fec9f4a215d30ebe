-- Searches for what makes a cast safe for a label: another label, or subtyping by D (<:₁) or UD (<:₃).
module Castcert.Subtyping where

open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith; decToMaybe; _>>=_)
open import Data.Nat.Properties using (_≟_)
open import Relation.Binary.PropositionalEquality using (refl)
open import Relation.Nullary using (yes; no)

open import Labels
open import Subtyping
open import Types

apart? : ∀ ℓ ℓ′ → Maybe (ℓ ≢̂ ℓ′)
apart? ℓ ℓ′ with label→ℕ ℓ ≟ label→ℕ ℓ′
... | yes _ = nothing
... | no differ = just λ alike → differ (≡̂-inv alike)

-- For a type-based cast labelled ℓ′, from its two rules of safety.
by-label-or : ∀ {Below : Set} {Safe : Label → Set} ℓ′ ℓ → Maybe Below → (Below → Safe ℓ′) → (ℓ ≢̂ ℓ′ → Safe ℓ) → Maybe (Safe ℓ)
by-label-or ℓ′ ℓ below? if-below if-apart with apart? ℓ ℓ′
... | just apart = just (if-apart apart)
... | nothing = decToMaybe (label-eq? ℓ ℓ′) >>= λ { refl → map if-below below? }

below-D? : ∀ A B → Maybe (A <:₁ B)
below-D? _ ⋆ = just T<:⋆
below-D? (` ι) (` ι′) = map (λ { refl → <:-B }) (decToMaybe (base-eq? ι ι′))
below-D? (A ⇒ B) (A′ ⇒ B′) = zipWith <:-⇒ (below-D? A′ A) (below-D? B B′)
below-D? (A `× B) (A′ `× B′) = zipWith <:-× (below-D? A A′) (below-D? B B′)
below-D? (A `⊎ B) (A′ `⊎ B′) = zipWith <:-⊎ (below-D? A A′) (below-D? B B′)
below-D? _ _ = nothing

private
  below-unknown? : ∀ A → Maybe (A <:₃ ⋆)
  below-unknown? ⋆ = just <:-⋆
  below-unknown? (` _) = just (<:-G <:-B G-Base)
  below-unknown? (⋆ ⇒ B) = map (λ b → <:-G (<:-⇒ <:-⋆ b) G-Fun) (below-unknown? B)
  below-unknown? (_ ⇒ _) = nothing
  below-unknown? (A `× B) = zipWith (λ a b → <:-G (<:-× a b) G-Pair) (below-unknown? A) (below-unknown? B)
  below-unknown? (A `⊎ B) = zipWith (λ a b → <:-G (<:-⊎ a b) G-Sum) (below-unknown? A) (below-unknown? B)

below-UD? : ∀ A B → Maybe (A <:₃ B)
below-UD? A ⋆ = below-unknown? A
below-UD? (` ι) (` ι′) = map (λ { refl → <:-B }) (decToMaybe (base-eq? ι ι′))
below-UD? (A ⇒ B) (A′ ⇒ B′) = zipWith <:-⇒ (below-UD? A′ A) (below-UD? B B′)
below-UD? (A `× B) (A′ `× B′) = zipWith <:-× (below-UD? A A′) (below-UD? B B′)
below-UD? (A `⊎ B) (A′ `⊎ B′) = zipWith <:-⊎ (below-UD? A A′) (below-UD? B B′)
below-UD? _ _ = nothing
