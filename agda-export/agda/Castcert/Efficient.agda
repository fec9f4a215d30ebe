-- SC: a sequence of steps, and the proof that a term is a value, found by evaluation.
open import CastStructure

open import Castcert.Calculus

module Castcert.Efficient (ecs : EfficientCastStruct) (calculus : Calculus (EfficientCastStruct.precast ecs)) where

open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith)

open import Variables using (∅)

open import Castcert.Claims using (Found; found)

open EfficientCastStruct ecs using (precast; Cast)
open Calculus calculus
open import ParamCastCalculusOrig Cast
open import EfficientParamCastAux precast
open import EfficientParamCasts ecs using (_/_—→_)

infix 2 _—↠_
infixr 2 _—→⟨_⟩_
infix 3 _∎

-- The mechanization's closure keeps one reduction context throughout, and a real run needs both.
data _—↠_ {A} : ∅ ⊢ A → ∅ ⊢ A → Set where
  _∎ : ∀ M → M —↠ M
  _—→⟨_⟩_ : ∀ L {M N ctx} → ctx / L —→ M → M —↠ N → L —↠ N

value? : ∀ {A} (M : ∅ ⊢ A) → Maybe (Value M)
simple? : ∀ {A} (M : ∅ ⊢ A) → Maybe (SimpleValue M)
value? (M ⟨ c ⟩) = zipWith (λ i v → V-cast {i = i} v) (inert? c) (simple? M)
value? M = map S-val (simple? M)
simple? (ƛ _) = just V-ƛ
simple? ($ _) = just V-const
simple? (cons M N) = zipWith V-pair (value? M) (value? N)
simple? (inl M) = map V-inl (value? M)
simple? (inr M) = map V-inr (value? M)
simple? _ = nothing

value : ∀ {A} {M : ∅ ⊢ A} {_ : Found "value" (value? M)} → Value M
value {M = M} {is} = found "value" (value? M) is

simple : ∀ {A} {M : ∅ ⊢ A} {_ : Found "value" (simple? M)} → SimpleValue M
simple {M = M} {is} = found "value" (simple? M) is
