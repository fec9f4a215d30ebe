-- eda: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.Eda where

open import SimpleCast using (pcs; Cast; Inert; Active; Cross)
open import SimpleCastBlame using (css; CastBlameSafe)
open Cast renaming (_⇒⟨_⟩_ to typed)
open Inert renaming (inert to injection)
open Active
open Cross
open CastBlameSafe

open import Castcert.Eda.ApplyCast using (cs)
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

⌊_⌋ᶜ : Erasure Cast
⌊ typed A ℓ B ⌋ᶜ = T.typed ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ

insert : Insertion Cast
insert A B ℓ {p} = typed A ℓ B {p}

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.eda using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

laws : CastLaws
laws .CastLaws.source (typed _ _ _) = refl
laws .CastLaws.target (typed _ _ _) = refl
laws .CastLaws.inserted _ _ _ _ = refl
laws .CastLaws.inert (typed _ _ _) (injection unequal _) = cong T.not (known (relevant unequal))
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Unk} _) = refl
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Base} _) = refl
laws .CastLaws.active (typed _ _ B) (activeProj _ _) = projection-active T.is-known T.never ⌊ B ⌋ refl
laws .CastLaws.active (typed _ _ _) (activeFun _) = refl
laws .CastLaws.active (typed _ _ _) (activePair _) = refl
laws .CastLaws.active (typed _ _ _) (activeSum _) = refl
laws .CastLaws.crosses (typed (_ ⇒ _) _ (_ ⇒ _)) _ = fun (C-fun _)
laws .CastLaws.crosses (typed (_ `× _) _ (_ `× _)) _ = pair (C-pair _)
laws .CastLaws.crosses (typed (_ `⊎ _) _ (_ `⊎ _)) _ = sum (C-sum _)
laws .CastLaws.fun-parts (typed _ _ _ {p}) _ with ~-relevant p
... | fun~ _ _ = refl , refl
laws .CastLaws.pair-parts (typed _ _ _ {p}) _ with ~-relevant p
... | pair~ _ _ = refl , refl
laws .CastLaws.sum-parts (typed _ _ _ {p}) _ with ~-relevant p
... | sum~ _ _ = refl , refl
laws .CastLaws.well-formed (T.typed a b l) h with is-type a | is-type b | is-label l
... | type A | type B | label ℓ = erased (typed A ℓ B {consistent-sound A B h})

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.eda public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.eda laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import Castcert.Soundness.Proof.PrimeTerms css insert ⌊_⌋ᶜ T.eda laws
    using (expand-fun; expand-pair; expand-sum)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base} _) v = v
  apply (V-wrap _ _) (typed _ ℓ B) (activeProj _ unequal) (wrap (typed A _ _) _ w)
    rewrite eager-projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal with A `~ B
  ... | yes p rewrite consistent p = cast _ w
  ... | no clash rewrite inconsistent clash = blame
  apply _ c@(typed _ _ _) (activeFun _) v = expand-fun _ _ (CastLaws.fun-parts laws c (C-fun c)) v
  apply _ c@(typed _ _ _) (activePair _) v = expand-pair _ _ (CastLaws.pair-parts laws c (C-pair c)) v
  apply _ c@(typed _ _ _) (activeSum _) v = expand-sum _ _ (CastLaws.sum-parts laws c (C-sum c)) v

  safe : SafetyLaw
  safe n (typed A ℓ B) h with typed-safe T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ ℓ h
  ... | inj₁ apart = safe-ℓ≢ apart
  ... | inj₂ (refl , below) = safe-<: (subtype-D-sound A B below)

  found : ConverseLaw
  found n (typed A ℓ B) (safe-ℓ≢ apart) = safe-by-label T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ ℓ apart
  found n (typed A _ B) (safe-<: below) = safe-by-subtype T.subtype-D n ⌊ A ⌋ ⌊ B ⌋ (subtype-D below)

  theorem : Sound semantics
  theorem = sound apply safe found

module Plain where
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.eda public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.eda laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs insert ⌊_⌋ᶜ T.cc T.eda refl laws
    using (expand-fun; expand-pair; expand-sum)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base} _) v = v
  apply (V-cast _) (typed _ ℓ B) (activeProj _ unequal) (cast (typed A _ _) w)
    rewrite eager-projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal with A `~ B
  ... | yes p rewrite consistent p = cast _ w
  ... | no clash rewrite inconsistent clash = blame
  apply _ c@(typed _ _ _) (activeFun _) v = expand-fun _ _ (CastLaws.fun-parts laws c (C-fun c)) v
  apply _ c@(typed _ _ _) (activePair _) v = expand-pair _ _ (CastLaws.pair-parts laws c (C-pair c)) v
  apply _ c@(typed _ _ _) (activeSum _) v = expand-sum _ _ (CastLaws.sum-parts laws c (C-sum c)) v

  theorem : Sound semantics
  theorem = sound apply
