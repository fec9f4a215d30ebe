-- edi: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.Edi where

open import SimpleFunCast using (pcs; Cast; Inert; Active; Cross)
open import SimpleFunCastBlame using (css; CastBlameSafe)
open Cast renaming (cast to typed)
open Inert
open Active
open Cross
open CastBlameSafe

open import Castcert.Edi.ApplyCast using (cs)
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

⌊_⌋ᶜ : Erasure Cast
⌊ typed A B ℓ ⌋ᶜ = T.typed ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ

insert : Insertion Cast
insert = typed

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.edi using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

laws : CastLaws
laws .CastLaws.source (typed _ _ _) = refl
laws .CastLaws.target (typed _ _ _) = refl
laws .CastLaws.inserted _ _ _ _ = refl
laws .CastLaws.inert (typed _ _ _) (inert-inj unequal _) = cong T.not (known (relevant unequal))
laws .CastLaws.inert (typed _ _ _) (inert-fun _) = refl
laws .CastLaws.inert (typed _ _ _) (inert-pair _) = refl
laws .CastLaws.inert (typed _ _ _) (inert-sum _) = refl
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Unk} _) = refl
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Base} _) = refl
laws .CastLaws.active (typed _ B _) (activeProj _ _) = projection-active T.is-known T.always ⌊ B ⌋ refl
laws .CastLaws.crosses (typed (_ ⇒ _) (_ ⇒ _) _) _ = fun (C-fun _)
laws .CastLaws.crosses (typed (_ `× _) (_ `× _) _) _ = pair (C-pair _)
laws .CastLaws.crosses (typed (_ `⊎ _) (_ `⊎ _) _) _ = sum (C-sum _)
laws .CastLaws.fun-parts (typed _ _ _ {p}) _ with ~-relevant p
... | fun~ _ _ = refl , refl
laws .CastLaws.pair-parts (typed _ _ _ {p}) _ with ~-relevant p
... | pair~ _ _ = refl , refl
laws .CastLaws.sum-parts (typed _ _ _ {p}) _ with ~-relevant p
... | sum~ _ _ = refl , refl
laws .CastLaws.well-formed (T.typed a b l) h with is-type a | is-type b | is-label l
... | type A | type B | label ℓ = erased (typed A B ℓ {consistent-sound A B h})

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.edi public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.edi laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base} _) v = v
  apply (V-wrap _ _) (typed _ B ℓ) (activeProj _ unequal) (wrap (typed A _ _) _ w)
    rewrite eager-projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal with A `~ B
  ... | yes p rewrite consistent p = cast _ w
  ... | no clash rewrite inconsistent clash = blame

  safe : SafetyLaw
  safe n (typed A B ℓ) h with typed-safe T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ ℓ h
  ... | inj₁ apart = safe-ℓ≢ apart
  ... | inj₂ (refl , below) = safe-<: (subtype-D-sound A B below)

  found : ConverseLaw
  found n (typed A B ℓ) (safe-ℓ≢ apart) = safe-by-label T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ ℓ apart
  found n (typed A B _) (safe-<: below) = safe-by-subtype T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ (subtype-D below)

  theorem : Sound semantics
  theorem = sound apply safe found

module Plain where
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.edi public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.edi laws using (ApplyLaw; sound)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base} _) v = v
  apply (V-cast _) (typed _ B ℓ) (activeProj _ unequal) (cast (typed A _ _) w)
    rewrite eager-projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal with A `~ B
  ... | yes p rewrite consistent p = cast _ w
  ... | no clash rewrite inconsistent clash = blame

  theorem : Sound semantics
  theorem = sound apply
