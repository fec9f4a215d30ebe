-- CC: the proof that a term is a value, found by evaluation.
open import PreCastStructure

open import Castcert.Calculus

module Castcert.Plain {pcs : PreCastStruct} (calculus : Calculus pcs) where

open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith)

open import Variables using (∅)

open import Castcert.Claims using (Found; found)

open PreCastStruct pcs using (Cast)
open Calculus calculus
open import ParamCastCalculusOrig Cast
open import ParamCastAuxOrig pcs

value? : ∀ {A} (M : ∅ ⊢ A) → Maybe (Value M)
value? (ƛ _) = just V-ƛ
value? ($ _) = just V-const
value? (cons M N) = zipWith V-pair (value? M) (value? N)
value? (inl M) = map V-inl (value? M)
value? (inr M) = map V-inr (value? M)
value? (M ⟨ c ⟩) = zipWith (λ i v → V-cast {i = i} v) (inert? c) (value? M)
value? _ = nothing

value : ∀ {A} {M : ∅ ⊢ A} {_ : Found "value" (value? M)} → Value M
value {M = M} {is} = found "value" (value? M) is
