-- eda in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Eda.Plain where

open import Data.Product using (_,_)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import SimpleCast public using (Cast)
open import SimpleCast using (pcs; Active; Cross)
open Cast public
open Active
open Cross
open import Types

open import Castcert.Eda.Casts using (calculus)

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

open import GTLC2CCOrig Cast (λ A B ℓ {p} → (A ⇒⟨ ℓ ⟩ B) {p}) public using (compile)
open import Castcert.PlainTheory cs calculus public
