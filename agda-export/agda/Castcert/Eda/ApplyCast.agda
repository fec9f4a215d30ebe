-- eda in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Eda.ApplyCast where

open import Data.Product using (_,_)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import SimpleCast using (pcs; Cast; Active; Cross)
open Cast
open Active
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ _ {activeId _} = M
  applyCast M v (_ ⇒⟨ ℓ ⟩ B) {activeProj _ _} with canonical⋆ M v
  ... | A , V , _ with A `~ B
  ...   | yes p = V ⟨ (A ⇒⟨ ℓ ⟩ B) {p} ⟩
  ...   | no _ = blame ℓ
  applyCast M _ c {activeFun _} = eta⇒ M c (C-fun c)
  applyCast M _ c {activePair _} = eta× M c (C-pair c)
  applyCast M _ c {activeSum _} = eta⊎ M c (C-sum c)

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
