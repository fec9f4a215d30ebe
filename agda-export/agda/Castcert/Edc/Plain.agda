-- edc in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.Edc.Plain where

open import Data.Product using (_,_)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import SimpleCoercions public using (Cast)
open import SimpleCoercions using (pcs; Active; Cross; coerce)
open Cast public
open Cross
open import Types

open import Castcert.Edc.Casts using (calculus)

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

open import GTLC2CCOrig Cast (λ A B ℓ {p} → coerce A B {p} ℓ) public using (compile)
open import Castcert.PlainTheory cs calculus public
