-- lazy-cast in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.LazyCast.ApplyCast where

open import Data.Product using (_,_)

open import CastStructureOrig using (CastStruct)
open import LazyCast using (pcs; Cast; Active; Cross)
open Cast
open Active
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ _ {activeId _} = M
  applyCast M v (cast _ B ℓ) {activeProj _ _} with canonical⋆ M v
  ... | A , V , _ = V ⟨ cast A B ℓ ⟩
  applyCast M _ c {activeFun _} = eta⇒ M c (C-fun c)
  applyCast M _ c {activePair _} = eta× M c (C-pair c)
  applyCast M _ c {activeSum _} = eta⊎ M c (C-sum c)
  applyCast _ _ (cast _ _ ℓ) {activeErr _ _} = blame ℓ

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
