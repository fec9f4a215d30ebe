-- lambda-c in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.LambdaC.ApplyCast where

open import Data.Product using (_,_)
open import Relation.Binary.PropositionalEquality using (refl)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import GroundCoercions using (pcs; Cast; Active; Cross; coerce; I-inj)
open Cast
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ id = M
  applyCast M v (proj H ℓ {h}) with canonical⋆ M v
  ... | G , V , _ , I-inj {i = g} , _ with gnd-eq? G H {g} {h}
  ...   | yes refl = V
  ...   | no _ = blame ℓ
  applyCast M _ (cseq c d) = (M ⟨ c ⟩) ⟨ d ⟩
  applyCast M _ c@(cpair _ _) = eta× M c C-pair
  applyCast M _ c@(csum _ _) = eta⊎ M c C-sum
  applyCast _ _ (cfun _ _) {()}
  applyCast _ _ (inj _) {()}

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
