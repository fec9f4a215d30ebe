-- ldc in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Ldc.ApplyCast where

open import Data.Product using (_,_)

open import CastStructureOrig using (CastStruct)
open import LazyCoercions using (pcs; Cast; Active; Cross; coerce)
open Cast
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ id = M
  applyCast M v (B ?? ℓ) with canonical⋆ M v
  ... | A , V , _ = V ⟨ coerce A B ℓ ⟩
  applyCast M _ c@(_ ↣ _) = eta⇒ M c C-fun
  applyCast M _ c@(_ `× _) = eta× M c C-pair
  applyCast M _ c@(_ `+ _) = eta⊎ M c C-sum
  applyCast _ _ (⊥ _ ⟨ ℓ ⟩ _) = blame ℓ
  applyCast _ _ (_ !!) {()}

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
