-- edi in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Edi.ApplyCast where

open import Data.Product using (_,_)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import SimpleFunCast using (pcs; Cast; Active)
open Cast
open Active
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ _ {activeId _} = M
  applyCast M v (cast _ B ℓ) {activeProj _ _} with canonical⋆ M v
  ... | A , V , _ with A `~ B
  ...   | yes p = V ⟨ cast A B ℓ {p} ⟩
  ...   | no _ = blame ℓ

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
