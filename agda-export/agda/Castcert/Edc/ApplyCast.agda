-- edc in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Edc.ApplyCast where

open import Data.Product using (_,_)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import SimpleCoercions using (pcs; Cast; Active; Cross; coerce)
open Cast
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ id = M
  applyCast M v (proj B ℓ) with canonical⋆ M v
  ... | A , V , _ with A `~ B
  ...   | yes p = V ⟨ coerce A B {p} ℓ ⟩
  ...   | no _ = blame ℓ
  applyCast M _ c@(cfun _ _) = eta⇒ M c C-fun
  applyCast M _ c@(cpair _ _) = eta× M c C-pair
  applyCast M _ c@(csum _ _) = eta⊎ M c C-sum
  applyCast _ _ (inj _) {()}

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
