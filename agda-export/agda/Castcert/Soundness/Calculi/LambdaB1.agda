-- lambda-b1: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.LambdaB1 where

open import GroundInertX using (pcs; Cast; Inert; Active; Cross)
open import GroundInertXBlame using (css; CastBlameSafe)
open Cast renaming (cast to typed)
open Inert
open Active
open Cross
open CastBlameSafe

open import Castcert.LambdaB1.ApplyCast using (cs)
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

⌊_⌋ᶜ : Erasure Cast
⌊ typed A B ℓ _ ⌋ᶜ = T.typed ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ

insert : Insertion Cast
insert A B ℓ {p} = typed A B ℓ p

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.lambda-b1 using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

laws : CastLaws
laws .CastLaws.source (typed _ _ _ _) = refl
laws .CastLaws.target (typed _ _ _ _) = refl
laws .CastLaws.inserted _ _ _ _ = refl
laws .CastLaws.inert (typed _ _ _ _) (I-inj g _) = is-ground g
laws .CastLaws.inert (typed _ _ _ _) (I-fun _) = refl
laws .CastLaws.inert (typed _ _ _ _) (I-pair _) = refl
laws .CastLaws.inert (typed _ _ _ _) (I-sum _) = refl
laws .CastLaws.active (typed _ _ _ _) (A-id {a = A-Unk} _) = refl
laws .CastLaws.active (typed _ _ _ _) (A-id {a = A-Base} _) = refl
laws .CastLaws.active (typed _ _ _ _) (A-inj _ other _) = not-ground (relevant other)
laws .CastLaws.active (typed _ B _ _) (A-proj _ _) = projection-active T.is-ground T.always ⌊ B ⌋ refl
laws .CastLaws.crosses (typed (_ ⇒ _) (_ ⇒ _) _ _) _ = fun C-fun
laws .CastLaws.crosses (typed (_ `× _) (_ `× _) _ _) _ = pair C-pair
laws .CastLaws.crosses (typed (_ `⊎ _) (_ `⊎ _) _ _) _ = sum C-sum
laws .CastLaws.fun-parts (typed _ _ _ p) _ with ~-relevant p
... | fun~ _ _ = refl , refl
laws .CastLaws.pair-parts (typed _ _ _ p) _ with ~-relevant p
... | pair~ _ _ = refl , refl
laws .CastLaws.sum-parts (typed _ _ _ p) _ with ~-relevant p
... | sum~ _ _ = refl , refl
laws .CastLaws.well-formed (T.typed a b l) h with is-type a | is-type b | is-label l
... | type A | type B | label ℓ = erased (typed A B ℓ (consistent-sound A B h))

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.lambda-b1 public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.lambda-b1 laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _ _) (A-id {a = A-Unk} _) v = v
  apply _ (typed _ _ _ _) (A-id {a = A-Base} _) v = v
  apply {v = t} _ (typed A _ ℓ _) (A-inj _ _ unequal) v rewrite factored-injection A (T.injected-type t) ⌊ ℓ ⌋ˡ unequal =
    cast _ (cast _ v)
  apply (V-wrap _ (I-inj g _)) (typed _ B ℓ _) (A-proj _ unequal) v@(wrap (typed G _ _ _) _ w) with ground? B
  ... | no other rewrite factored-projection B ⌊ G ⌋ ⌊ ℓ ⌋ˡ other unequal = cast _ (cast _ v)
  ... | yes h rewrite ground-projection ⌊ G ⌋ ⌊ ℓ ⌋ˡ h with gnd-eq? G B {g} {h}
  ...   | yes refl rewrite matched G ⌊ ℓ ⌋ˡ = w
  ...   | no apart rewrite mismatched ⌊ ℓ ⌋ˡ apart = blame

  safe : SafetyLaw
  safe n (typed A B ℓ _) h with typed-safe T.subtype-UD n ⌊ A ⌋ ⌊ B ⌋ ℓ h
  ... | inj₁ apart = safe-ℓ≢ apart
  ... | inj₂ (refl , below) = safe-<: (subtype-UD-sound A B below)

  found : ConverseLaw
  found n (typed A B ℓ _) (safe-ℓ≢ apart) = safe-by-label T.subtype-UD n ⌊ A ⌋ ⌊ B ⌋ ℓ apart
  found n (typed A B _ _) (safe-<: below) = safe-by-subtype T.subtype-UD n ⌊ A ⌋ ⌊ B ⌋ (subtype-UD below)

  theorem : Sound semantics
  theorem = sound apply safe found

module Plain where
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.lambda-b1 public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.lambda-b1 laws using (ApplyLaw; sound)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _ _) (A-id {a = A-Unk} _) v = v
  apply _ (typed _ _ _ _) (A-id {a = A-Base} _) v = v
  apply {v = t} _ (typed A _ ℓ _) (A-inj _ _ unequal) v rewrite factored-injection A (T.injected-type t) ⌊ ℓ ⌋ˡ unequal =
    cast _ (cast _ v)
  apply (V-cast {i = I-inj g _} _) (typed _ B ℓ _) (A-proj _ unequal) v@(cast (typed G _ _ _) w) with ground? B
  ... | no other rewrite factored-projection B ⌊ G ⌋ ⌊ ℓ ⌋ˡ other unequal = cast _ (cast _ v)
  ... | yes h rewrite ground-projection ⌊ G ⌋ ⌊ ℓ ⌋ˡ h with gnd-eq? G B {g} {h}
  ...   | yes refl rewrite matched G ⌊ ℓ ⌋ˡ = w
  ...   | no apart rewrite mismatched ⌊ ℓ ⌋ˡ apart = blame

  theorem : Sound semantics
  theorem = sound apply
