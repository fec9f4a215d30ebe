-- lazy-cast: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.LazyCast where

open import LazyCast using (pcs; Cast; Inert; Active; Cross)
import LazyCastBlame
-- The inner module has this name in the mechanization.
open LazyCastBlame.SimpleCastBlame using (css; CastBlameSafe)
open Cast renaming (cast to typed)
open Inert renaming (inert to injection)
open Active
open Cross
open CastBlameSafe

open import Castcert.LazyCast.ApplyCast using (cs)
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
insert A B ℓ = typed A B ℓ

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.lazy-cast using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

private
  projection : ∀ B a l → .(B ≢ ⋆) → T.lazy-effect (T.typed T.⋆ ⌊ B ⌋ l) a ≡ T.unwrap-and-cast (T.typed a ⌊ B ⌋ l)
  projection ⋆ _ _ unequal = ⊥-elim (relevant unequal refl)
  projection (` _) _ _ _ = refl
  projection (_ ⇒ _) _ _ _ = refl
  projection (_ `× _) _ _ _ = refl
  projection (_ `⊎ _) _ _ _ = refl

  failure : ∀ A B a l → ¬ A ⌣ B → T.lazy-effect (T.typed ⌊ A ⌋ ⌊ B ⌋ l) a ≡ T.blames l
  failure ⋆ _ _ _ clash = ⊥-elim (clash unk⌣L)
  failure (` ι) B _ _ clash rewrite different {` ι} {B} (λ { refl → clash base⌣ }) = refl
  failure (_ ⇒ _) B _ l clash = cong (λ b → T.if b then T.expand T.fun else T.blames l) (refuted λ h → clash (alike B h))
    where
    alike : ∀ {C D} B → T.matches T.fun ⌊ B ⌋ ≡ true → (C ⇒ D) ⌣ B
    alike ⋆ _ = unk⌣R
    alike (_ ⇒ _) _ = fun⌣
  failure (_ `× _) B _ l clash = cong (λ b → T.if b then T.expand T.pair else T.blames l) (refuted λ h → clash (alike B h))
    where
    alike : ∀ {C D} B → T.matches T.pair ⌊ B ⌋ ≡ true → (C `× D) ⌣ B
    alike ⋆ _ = unk⌣R
    alike (_ `× _) _ = pair⌣
  failure (_ `⊎ _) B _ l clash = cong (λ b → T.if b then T.expand T.sum else T.blames l) (refuted λ h → clash (alike B h))
    where
    alike : ∀ {C D} B → T.matches T.sum ⌊ B ⌋ ≡ true → (C `⊎ D) ⌣ B
    alike ⋆ _ = unk⌣R
    alike (_ `⊎ _) _ = sum⌣

  only-injections : ∀ a b {l} → T.is-unknown b ≡ false → T.inert-typed T.is-known T.never (T.typed a b l) ≡ false
  only-injections _ (T.base _) _ = refl
  only-injections T.⋆ (T.compound _ _ _) _ = refl
  only-injections (T.base _) (T.compound _ _ _) _ = refl
  only-injections (T.compound T.fun _ _) (T.compound _ _ _) _ = refl
  only-injections (T.compound T.pair _ _) (T.compound _ _ _) _ = refl
  only-injections (T.compound T.sum _ _) (T.compound _ _ _) _ = refl

laws : CastLaws
laws .CastLaws.source (typed _ _ _) = refl
laws .CastLaws.target (typed _ _ _) = refl
laws .CastLaws.inserted _ _ _ _ = refl
laws .CastLaws.inert (typed _ _ _) (injection unequal _) = cong T.not (known (relevant unequal))
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Unk} _) = refl
laws .CastLaws.active (typed _ _ _) (activeId {a = A-Base} _) = refl
laws .CastLaws.active (typed _ B _) (activeProj _ _) = projection-active T.is-known T.never ⌊ B ⌋ refl
laws .CastLaws.active (typed _ _ _) (activeFun _) = refl
laws .CastLaws.active (typed _ _ _) (activePair _) = refl
laws .CastLaws.active (typed _ _ _) (activeSum _) = refl
laws .CastLaws.active (typed A B _) (activeErr _ clash) =
  only-injections ⌊ A ⌋ ⌊ B ⌋ (known {B} λ { refl → relevant clash unk⌣R })
laws .CastLaws.crosses (typed (_ ⇒ _) (_ ⇒ _) _) _ = fun (C-fun _)
laws .CastLaws.crosses (typed (_ `× _) (_ `× _) _) _ = pair (C-pair _)
laws .CastLaws.crosses (typed (_ `⊎ _) (_ `⊎ _) _) _ = sum (C-sum _)
laws .CastLaws.fun-parts (typed _ _ _) _ = refl , refl
laws .CastLaws.pair-parts (typed _ _ _) _ = refl , refl
laws .CastLaws.sum-parts (typed _ _ _) _ = refl , refl
laws .CastLaws.well-formed (T.typed a b l) _ with is-type a | is-type b | is-label l
... | type A | type B | label ℓ = erased (typed A B ℓ)

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.lazy-cast public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.lazy-cast laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import Castcert.Soundness.Proof.PrimeTerms css insert ⌊_⌋ᶜ T.lazy-cast laws
    using (expand-fun; expand-pair; expand-sum)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base {ι}} _) v rewrite base-reflexive ⌊ ι ⌋ᵇ = v
  apply (V-wrap _ _) (typed _ B ℓ) (activeProj _ unequal) (wrap (typed A _ _) _ w)
    rewrite projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal = cast _ w
  apply _ (typed _ _ _) (activeFun _) v = expand-fun _ _ (refl , refl) v
  apply _ (typed _ _ _) (activePair _) v = expand-pair _ _ (refl , refl) v
  apply _ (typed _ _ _) (activeSum _) v = expand-sum _ _ (refl , refl) v
  apply {v = t} _ (typed A B ℓ) (activeErr _ clash) _
    rewrite failure A B (T.injected-type t) ⌊ ℓ ⌋ˡ (relevant clash) = blame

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
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.lazy-cast public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.lazy-cast laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs insert ⌊_⌋ᶜ T.cc T.lazy-cast refl laws
    using (expand-fun; expand-pair; expand-sum)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ (typed _ _ _) (activeId {a = A-Unk} _) v = v
  apply _ (typed _ _ _) (activeId {a = A-Base {ι}} _) v rewrite base-reflexive ⌊ ι ⌋ᵇ = v
  apply (V-cast _) (typed _ B ℓ) (activeProj _ unequal) (cast (typed A _ _) w)
    rewrite projection B ⌊ A ⌋ ⌊ ℓ ⌋ˡ unequal = cast _ w
  apply _ (typed _ _ _) (activeFun _) v = expand-fun _ _ (refl , refl) v
  apply _ (typed _ _ _) (activePair _) v = expand-pair _ _ (refl , refl) v
  apply _ (typed _ _ _) (activeSum _) v = expand-sum _ _ (refl , refl) v
  apply {v = t} _ (typed A B ℓ) (activeErr _ clash) _
    rewrite failure A B (T.injected-type t) ⌊ ℓ ⌋ˡ (relevant clash) = blame

  theorem : Sound semantics
  theorem = sound apply
