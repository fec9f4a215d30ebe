-- lambda-b2 in plain CC. The mechanization has CC's reduction but no instance of it, so this applyCast is ours.
module Castcert.LambdaB2.ApplyCast where

open import Data.Product using (_,_)
open import Relation.Binary.PropositionalEquality using (refl)
open import Relation.Nullary using (yes; no)

open import CastStructureOrig using (CastStruct)
open import GroundCast using (pcs; Cast; Active; Cross; inert-ground; fstC; sndC; inlC; inrC)
open Cast
open Active
open Cross
open import Types

module Ours where
  open import ParamCastCalculusOrig Cast
  open import ParamCastAuxOrig pcs

  applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B
  applyCast M _ _ {A-id _} = M
  applyCast M _ (cast A _ ℓ _) {A-inj _ _ known} with ground A {known}
  ... | G , _ , p = (M ⟨ cast A G ℓ p ⟩) ⟨ cast G ⋆ ℓ unk~R ⟩
  applyCast M v (cast _ B ℓ _) {A-proj _ known} with ground? B | ground B {known} | canonical⋆ M v
  ... | no _ | H , _ , p | _ = (M ⟨ cast ⋆ H ℓ unk~L ⟩) ⟨ cast H B ℓ (Sym~ p) ⟩
  ... | yes h | _ | G , V , c , i , _ with gnd-eq? G B {inert-ground c i} {h}
  ...   | yes refl = V
  ...   | no _ = blame ℓ
  applyCast _ (V-pair {V = V} {W} _ _) c@(cast _ _ _ _) {A-pair _} = cons (V ⟨ fstC c C-pair ⟩) (W ⟨ sndC c C-pair ⟩)
  applyCast _ (V-inl {V = V} _) c@(cast _ _ _ _) {A-sum _} = inl (V ⟨ inlC c C-sum ⟩)
  applyCast _ (V-inr {V = V} _) c@(cast _ _ _ _) {A-sum _} = inr (V ⟨ inrC c C-sum ⟩)
  applyCast _ (V-cast {i = ()} _) _ {A-pair _}
  applyCast _ (V-cast {i = ()} _) _ {A-sum _}

cs : CastStruct
cs = record { precast = pcs ; applyCast = Ours.applyCast }
