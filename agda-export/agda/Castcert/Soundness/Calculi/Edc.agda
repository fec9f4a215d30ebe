-- edc: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.Edc where

open import SimpleCoercions using (pcs; Cast; Inert; Active; Cross; coerce)
open import SimpleCoercionsBlame using (css; CastBlameSafe)
open Cast
open Inert
open Active
open Cross
open CastBlameSafe

open import Castcert.Edc.ApplyCast using (cs)
open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

⌊_⌋ᶜ : Erasure Cast
⌊ id {A} ⌋ᶜ = T.id ⌊ A ⌋
⌊ inj A ⌋ᶜ = T.inj ⌊ A ⌋
⌊ proj B ℓ ⌋ᶜ = T.proj ⌊ B ⌋ ⌊ ℓ ⌋ˡ
⌊ cfun c d ⌋ᶜ = T.cross T.fun ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ cpair c d ⌋ᶜ = T.cross T.pair ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ csum c d ⌋ᶜ = T.cross T.sum ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ

insert : Insertion Cast
insert A B ℓ {p} = coerce A B {p} ℓ

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.edc using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

private
  source : ∀ {A B} (c : Cast (A ⇒ B)) → T.source ⌊ c ⌋ᶜ ≡ ⌊ A ⌋
  target : ∀ {A B} (c : Cast (A ⇒ B)) → T.target ⌊ c ⌋ᶜ ≡ ⌊ B ⌋
  source id = refl
  source (inj _) = refl
  source (proj _ _) = refl
  source (cfun c d) = cong₂ (T.compound T.fun) (target c) (source d)
  source (cpair c d) = cong₂ (T.compound T.pair) (source c) (source d)
  source (csum c d) = cong₂ (T.compound T.sum) (source c) (source d)
  target id = refl
  target (inj _) = refl
  target (proj _ _) = refl
  target (cfun c d) = cong₂ (T.compound T.fun) (source c) (target d)
  target (cpair c d) = cong₂ (T.compound T.pair) (target c) (target d)
  target (csum c d) = cong₂ (T.compound T.sum) (target c) (target d)

  inserted : ∀ A B ℓ p → T.coerce-D ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce A B {p} ℓ ⌋ᶜ
  inserted _ ⋆ _ unk~L = refl
  inserted _ (` _) _ unk~L = refl
  inserted _ (_ ⇒ _) _ unk~L = refl
  inserted _ (_ `× _) _ unk~L = refl
  inserted _ (_ `⊎ _) _ unk~L = refl
  inserted ⋆ _ _ unk~R = refl
  inserted (` _) _ _ unk~R = refl
  inserted (_ ⇒ _) _ _ unk~R = refl
  inserted (_ `× _) _ _ unk~R = refl
  inserted (_ `⊎ _) _ _ unk~R = refl
  inserted _ _ _ (base~ {ι}) rewrite base-reflexive ⌊ ι ⌋ᵇ = refl
  inserted _ _ ℓ (fun~ p q) rewrite sym (flipped ℓ) = cong₂ (T.cross T.fun) (inserted _ _ (flip ℓ) p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (pair~ p q) = cong₂ (T.cross T.pair) (inserted _ _ ℓ p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (sum~ p q) = cong₂ (T.cross T.sum) (inserted _ _ ℓ p) (inserted _ _ ℓ q)

  well-formed : ∀ c → Hold (T.Calculus.well-formed T.edc c) → IsCast c
  well-formed (T.id a) h with is-type a
  ... | type A = erased (id {A} {atomic-sound A h})
  well-formed (T.inj a) h with is-type a
  ... | type A = erased (inj A {known-sound A h})
  well-formed (T.proj b l) h with is-type b | is-label l
  ... | type B | label ℓ = erased (proj B ℓ {known-sound B h})
  well-formed (T.cross former s t) (h , g) with former | well-formed s h | well-formed t g
  ... | T.fun | erased c | erased d = erased (cfun c d)
  ... | T.pair | erased c | erased d = erased (cpair c d)
  ... | T.sum | erased c | erased d = erased (csum c d)

laws : CastLaws
laws .CastLaws.source = source
laws .CastLaws.target = target
laws .CastLaws.inserted = inserted
laws .CastLaws.inert _ I-inj = refl
laws .CastLaws.active _ A-id = refl
laws .CastLaws.active _ A-proj = refl
laws .CastLaws.active _ A-fun = refl
laws .CastLaws.active _ A-pair = refl
laws .CastLaws.active _ A-sum = refl
laws .CastLaws.crosses (cfun _ _) _ = fun C-fun
laws .CastLaws.crosses (cpair _ _) _ = pair C-pair
laws .CastLaws.crosses (csum _ _) _ = sum C-sum
laws .CastLaws.fun-parts _ C-fun = refl , refl
laws .CastLaws.pair-parts _ C-pair = refl , refl
laws .CastLaws.sum-parts _ C-sum = refl , refl
laws .CastLaws.well-formed = well-formed

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.edc public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.edc laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import Castcert.Soundness.Proof.PrimeTerms css insert ⌊_⌋ᶜ T.edc laws
    using (cast≈; expand-fun; expand-pair; expand-sum)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ id A-id v = v
  apply (V-wrap _ I-inj) (proj B ℓ) A-proj (wrap (inj A) _ w) with A `~ B
  ... | yes p rewrite consistent p = cast≈ _ (inserted A B ℓ p) w
  ... | no clash rewrite inconsistent clash = blame
  apply _ (cfun c d) A-fun v = expand-fun c d (refl , refl) v
  apply _ (cpair c d) A-pair v = expand-pair c d (refl , refl) v
  apply _ (csum c d) A-sum v = expand-sum c d (refl , refl) v

  safe : SafetyLaw
  safe _ id _ = safe-id
  safe _ (inj _) _ = safe-inj
  safe n (proj _ ℓ) h = safe-proj (differs-sound n ℓ h)
  safe n (cfun c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-cfun (safe n c x) (safe n d y)
  safe n (cpair c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-cpair (safe n c x) (safe n d y)
  safe n (csum c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-csum (safe n c x) (safe n d y)

  found : ConverseLaw
  found _ id _ = refl
  found _ (inj _) _ = refl
  found n (proj _ ℓ) (safe-proj apart) = differs n ℓ apart
  found n (cfun c d) (safe-cfun x y) = and-true (found n c x) (found n d y)
  found n (cpair c d) (safe-cpair x y) = and-true (found n c x) (found n d y)
  found n (csum c d) (safe-csum x y) = and-true (found n c x) (found n d y)

  theorem : Sound semantics
  theorem = sound apply safe found

module Plain where
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.edc public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.edc laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs insert ⌊_⌋ᶜ T.cc T.edc refl laws
    using (cast≈; expand-fun; expand-pair; expand-sum)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ id A-id v = v
  apply (V-cast {i = I-inj} _) (proj B ℓ) A-proj (cast (inj A) w) with A `~ B
  ... | yes p rewrite consistent p = cast≈ _ (inserted A B ℓ p) w
  ... | no clash rewrite inconsistent clash = blame
  apply _ (cfun c d) A-fun v = expand-fun c d (refl , refl) v
  apply _ (cpair c d) A-pair v = expand-pair c d (refl , refl) v
  apply _ (csum c d) A-sum v = expand-sum c d (refl , refl) v

  theorem : Sound semantics
  theorem = sound apply
