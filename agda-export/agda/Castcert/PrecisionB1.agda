-- Precision for lambda-b1. Only paired traces import this, since GroundInertXGG is slow to check.
module Castcert.PrecisionB1 where

open import Relation.Binary.PropositionalEquality using (refl)
open import Relation.Nullary using (yes; no)

open import Types
open import GroundInertX using (Cast; Inert; applyCast)
open import GroundInertXGG
open Inert

open import Castcert.PrecisionAttempt
open import Castcert.PrecisionTerms pcsp using (Wraps)
open import Castcert.PrecisionRounds pcsp applyCast public

wraps : Wraps
Wraps.both? wraps line = both?
  where
  open Failing line "wrap"
  both? : ∀ {A A′ B B′} {c : Cast (A ⇒ B)} {c′ : Cast (A′ ⇒ B′)}
        → (i : Inert c) (i′ : Inert c′) → Attempt (⟪ i ⟫⊑⟪ i′ ⟫)
  both? {G} {G′} (I-inj g _) (I-inj g′ _) with gnd-eq? G G′ {g} {g′}
  ... | yes refl = (λ { refl → lpii-inj g }) <$> proved (GroundNotRel g g′)
  ... | no _ = fail
  both? (I-fun _) (I-fun _) = lpii-fun <$> _ ⊑? _ <*> _ ⊑? _
  both? (I-pair _) (I-pair _) = lpii-pair <$> _ ⊑? _ <*> _ ⊑? _
  both? (I-sum _) (I-sum _) = lpii-sum <$> _ ⊑? _ <*> _ ⊑? _
  both? _ _ = fail
Wraps.right? wraps line = right?
  where
  open Failing line "wrap-right"
  right? : ∀ A {A′ B′} {c′ : Cast (A′ ⇒ B′)} (i′ : Inert c′) → Attempt (A ⊑⟪ i′ ⟫)
  right? (_ ⇒ _) (I-fun _) = lpti-fun <$> _ ⊑? _ <*> _ ⊑? _
  right? (_ `× _) (I-pair _) = lpti-pair <$> _ ⊑? _ <*> _ ⊑? _
  right? (_ `⊎ _) (I-sum _) = lpti-sum <$> _ ⊑? _ <*> _ ⊑? _
  right? _ _ = fail
