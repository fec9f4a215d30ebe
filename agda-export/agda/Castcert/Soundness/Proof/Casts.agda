-- What is proved of each calculus's casts: the checker's record agrees with the mechanization's.
open import PreCastStructure

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation

module Castcert.Soundness.Proof.Casts
  (pcs : PreCastStruct) (open PreCastStruct pcs) (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  where

open import Castcert.Soundness.Proof.Premises

-- A cross cast, at the types that it can have.
data Crosses : ∀ {A B} → Cast (A ⇒ B) → Set where
  fun : ∀ {A B C D} {c : Cast ((A ⇒ B) ⇒ (C ⇒ D))} → Cross c → Crosses c
  pair : ∀ {A B C D} {c : Cast (A `× B ⇒ C `× D)} → Cross c → Crosses c
  sum : ∀ {A B C D} {c : Cast (A `⊎ B ⇒ C `⊎ D)} → Cross c → Crosses c

Components : ∀ {A B C D E F} → Cast (A ⇒ B) → Cast (C ⇒ D) → Cast (E ⇒ F) → Set
Components c c₁ c₂ = T.first ⌊ c ⌋ᶜ ≡ ⌊ c₁ ⌋ᶜ × T.second ⌊ c ⌋ᶜ ≡ ⌊ c₂ ⌋ᶜ

data IsCast : T.Cast → Set where
  erased : ∀ {A B} (c : Cast (A ⇒ B)) → IsCast ⌊ c ⌋ᶜ

record CastLaws : Set where
  field
    source : ∀ {A B} (c : Cast (A ⇒ B)) → T.source ⌊ c ⌋ᶜ ≡ ⌊ A ⌋
    target : ∀ {A B} (c : Cast (A ⇒ B)) → T.target ⌊ c ⌋ᶜ ≡ ⌊ B ⌋
    inserted : ∀ A B ℓ p → T.Calculus.make-cast calculus ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ insert A B ℓ {p} ⌋ᶜ
    inert : ∀ {A B} (c : Cast (A ⇒ B)) → Inert c → T.Calculus.is-inert calculus ⌊ c ⌋ᶜ ≡ true
    active : ∀ {A B} (c : Cast (A ⇒ B)) → Active c → T.Calculus.is-inert calculus ⌊ c ⌋ᶜ ≡ false
    crosses : ∀ {A B} (c : Cast (A ⇒ B)) → T.is-cross ⌊ c ⌋ᶜ ≡ true → Crosses c
    fun-parts : ∀ {A B C D} (c : Cast ((A ⇒ B) ⇒ (C ⇒ D))) (x : Cross c) → Components c (dom c x) (cod c x)
    pair-parts : ∀ {A B C D} (c : Cast (A `× B ⇒ C `× D)) (x : Cross c) → Components c (fstC c x) (sndC c x)
    sum-parts : ∀ {A B C D} (c : Cast (A `⊎ B ⇒ C `⊎ D)) (x : Cross c) → Components c (inlC c x) (inrC c x)
    well-formed : ∀ c → Hold (T.Calculus.well-formed calculus c) → IsCast c

  inert-sound : ∀ {A B} (c : Cast (A ⇒ B)) → T.Calculus.is-inert calculus ⌊ c ⌋ᶜ ≡ true → Inert c
  inert-sound c h with ActiveOrInert c
  ... | inj₁ a = contradictory h (active c a)
  ... | inj₂ i = i

  active-sound : ∀ {A B} (c : Cast (A ⇒ B)) → T.not (T.Calculus.is-inert calculus ⌊ c ⌋ᶜ) ≡ true → Active c
  active-sound c h with ActiveOrInert c
  ... | inj₁ a = a
  ... | inj₂ i = contradictory (inert c i) (negated h)
