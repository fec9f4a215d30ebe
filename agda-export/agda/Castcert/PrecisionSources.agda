-- The static half of a paired trace: the two programs are related by ⊑ᴳ, and their types by ⊑.
module Castcert.PrecisionSources where

open import Data.Nat using (ℕ; _≟_)
open import Relation.Binary.PropositionalEquality using (refl)

open import GTLC
open import GTLCPrecision
open import GTLCPrecision public using (_⊑ᴳ_)
open import Types public using (_⊑_)

open import Castcert.PrecisionAttempt
open import Castcert.PrecisionAttempt public using (conclude)

types? : ℕ → ∀ A A′ → Attempt (A ⊑ A′)
types? line = Failing._⊑?_ line "types"

module _ (line : ℕ) where
  open Failing line "sources"

  sources? : ∀ M M′ → Attempt (M ⊑ᴳ M′)
  sources? ($ k # p) ($ k′ # p′) = (λ { refl → ⊑ᴳ-prim }) <$> same-constant? k p k′ p′
  sources? (` x) (` x′) = (λ { refl → ⊑ᴳ-var }) <$> decided (x ≟ x′)
  sources? (ƛ A ˙ N) (ƛ A′ ˙ N′) = ⊑ᴳ-ƛ <$> A ⊑? A′ <*> sources? N N′
  sources? (L · M at _) (L′ · M′ at _) = ⊑ᴳ-· <$> sources? L L′ <*> sources? M M′
  sources? (if L then M else N at _) (if L′ then M′ else N′ at _) =
    ⊑ᴳ-if <$> sources? L L′ <*> sources? M M′ <*> sources? N N′
  sources? ⟦ M , N ⟧ ⟦ M′ , N′ ⟧ = ⊑ᴳ-cons <$> sources? M M′ <*> sources? N N′
  sources? (fst M at _) (fst M′ at _) = ⊑ᴳ-fst <$> sources? M M′
  sources? (snd M at _) (snd M′ at _) = ⊑ᴳ-snd <$> sources? M M′
  sources? (inl M other B) (inl M′ other B′) = ⊑ᴳ-inl <$> B ⊑? B′ <*> sources? M M′
  sources? (inr M other A) (inr M′ other A′) = ⊑ᴳ-inr <$> A ⊑? A′ <*> sources? M M′
  sources? (case L of A ⇒ M ∣ B ⇒ N at _) (case L′ of A′ ⇒ M′ ∣ B′ ⇒ N′ at _) =
    ⊑ᴳ-case <$> sources? L L′ <*> A ⊑? A′ <*> B ⊑? B′ <*> sources? M M′ <*> sources? N N′
  sources? _ _ = fail
