-- ldc: how a trace writes its casts, and the theorem for CC′ and for plain CC.
module Castcert.Soundness.Calculi.Ldc where

open import LazyCoercions using (pcs; Cast; Inert; Active; Cross; coerce)
open import LazyCoercionsBlame using (css; CastBlameSafe)
open Cast renaming (_!! to inj; _??_ to proj; _↣_ to cfun; _`×_ to cpair; _`+_ to csum; ⊥_⟨_⟩_ to cfail)
open Inert
open Active
open Cross
open CastBlameSafe

open import Castcert.Ldc.ApplyCast using (cs)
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
⌊ cfail A ℓ B ⌋ᶜ = T.fail ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ

insert : Insertion Cast
insert A B ℓ = coerce A B ℓ

open import Castcert.Soundness.Proof.Casts pcs insert ⌊_⌋ᶜ T.ldc using (CastLaws; Crosses; IsCast)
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
  source (cfail _ _ _) = refl
  target id = refl
  target (inj _) = refl
  target (proj _ _) = refl
  target (cfun c d) = cong₂ (T.compound T.fun) (source c) (target d)
  target (cpair c d) = cong₂ (T.compound T.pair) (target c) (target d)
  target (csum c d) = cong₂ (T.compound T.sum) (target c) (target d)
  target (cfail _ _ _) = refl

  inserted : ∀ A B ℓ → T.coerce-D ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce A B ℓ ⌋ᶜ
  inserted ⋆ ⋆ _ = refl
  inserted ⋆ (` _) _ = refl
  inserted ⋆ (_ ⇒ _) _ = refl
  inserted ⋆ (_ `× _) _ = refl
  inserted ⋆ (_ `⊎ _) _ = refl
  inserted (` _) ⋆ _ = refl
  inserted (` _) (_ ⇒ _) _ = refl
  inserted (` _) (_ `× _) _ = refl
  inserted (` _) (_ `⊎ _) _ = refl
  inserted (_ ⇒ _) ⋆ _ = refl
  inserted (_ ⇒ _) (` _) _ = refl
  inserted (_ ⇒ _) (_ `× _) _ = refl
  inserted (_ ⇒ _) (_ `⊎ _) _ = refl
  inserted (_ `× _) ⋆ _ = refl
  inserted (_ `× _) (` _) _ = refl
  inserted (_ `× _) (_ ⇒ _) _ = refl
  inserted (_ `× _) (_ `⊎ _) _ = refl
  inserted (_ `⊎ _) ⋆ _ = refl
  inserted (_ `⊎ _) (` _) _ = refl
  inserted (_ `⊎ _) (_ ⇒ _) _ = refl
  inserted (_ `⊎ _) (_ `× _) _ = refl
  inserted (` ι) (` κ) _ with base-eq? ι κ
  ... | yes refl rewrite base-reflexive ⌊ ι ⌋ᵇ = refl
  ... | no unequal rewrite different {` ι} {` κ} (λ { refl → unequal refl }) = refl
  inserted (A ⇒ B) (C ⇒ D) ℓ rewrite sym (flipped ℓ) = cong₂ (T.cross T.fun) (inserted C A (flip ℓ)) (inserted B D ℓ)
  inserted (A `× B) (C `× D) ℓ = cong₂ (T.cross T.pair) (inserted A C ℓ) (inserted B D ℓ)
  inserted (A `⊎ B) (C `⊎ D) ℓ = cong₂ (T.cross T.sum) (inserted A C ℓ) (inserted B D ℓ)

  well-formed : ∀ c → Hold (T.Calculus.well-formed T.ldc c) → IsCast c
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
  well-formed (T.fail a b l) _ with is-type a | is-type b | is-label l
  ... | type A | type B | label ℓ = erased (cfail A ℓ B)

laws : CastLaws
laws .CastLaws.source = source
laws .CastLaws.target = target
laws .CastLaws.inserted A B ℓ _ = inserted A B ℓ
laws .CastLaws.inert _ I-inj = refl
laws .CastLaws.active _ A-id = refl
laws .CastLaws.active _ A-proj = refl
laws .CastLaws.active _ A-fun = refl
laws .CastLaws.active _ A-pair = refl
laws .CastLaws.active _ A-sum = refl
laws .CastLaws.active _ A-fail = refl
laws .CastLaws.crosses (cfun _ _) _ = fun C-fun
laws .CastLaws.crosses (cpair _ _) _ = pair C-pair
laws .CastLaws.crosses (csum _ _) _ = sum C-sum
laws .CastLaws.fun-parts _ C-fun = refl , refl
laws .CastLaws.pair-parts _ C-pair = refl , refl
laws .CastLaws.sum-parts _ C-sum = refl , refl
laws .CastLaws.well-formed = well-formed

module Prime where
  open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ T.ldc public using (semantics; _≈_)
  open import Castcert.Soundness.Proof.Prime css insert ⌊_⌋ᶜ T.ldc laws using (ApplyLaw; SafetyLaw; ConverseLaw; sound)
  open import Castcert.Soundness.Proof.PrimeTerms css insert ⌊_⌋ᶜ T.ldc laws
    using (cast≈; expand-fun; expand-pair; expand-sum)
  open import ParamCastAux pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ id A-id v = v
  apply (V-wrap _ I-inj) (proj B ℓ) A-proj (wrap (inj A) _ w) = cast≈ _ (inserted A B ℓ) w
  apply _ (cfun c d) A-fun v = expand-fun c d (refl , refl) v
  apply _ (cpair c d) A-pair v = expand-pair c d (refl , refl) v
  apply _ (csum c d) A-sum v = expand-sum c d (refl , refl) v
  apply _ (cfail _ _ _) A-fail _ = blame

  safe : SafetyLaw
  safe _ id _ = safe-id
  safe _ (inj _) _ = safe-!!
  safe n (proj _ ℓ) h = safe-?? (differs-sound n ℓ h)
  safe n (cfun c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-↣ (safe n c x) (safe n d y)
  safe n (cpair c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-× (safe n c x) (safe n d y)
  safe n (csum c d) h = let x , y = both (T.safe-cast T.subtype-D n ⌊ c ⌋ᶜ) h in safe-+ (safe n c x) (safe n d y)
  safe n (cfail _ ℓ _) h = safe-⊥ (differs-sound n ℓ h)

  found : ConverseLaw
  found _ id _ = refl
  found _ (inj _) _ = refl
  found n (proj _ ℓ) (safe-?? apart) = differs n ℓ apart
  found n (cfail _ ℓ _) (safe-⊥ apart) = differs n ℓ apart
  found n (cfun c d) (safe-↣ x y) = and-true (found n c x) (found n d y)
  found n (cpair c d) (safe-× x y) = and-true (found n c x) (found n d y)
  found n (csum c d) (safe-+ x y) = and-true (found n c x) (found n d y)

  theorem : Sound semantics
  theorem = sound apply safe found

module Plain where
  open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ T.ldc public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Plain cs insert ⌊_⌋ᶜ T.ldc laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs insert ⌊_⌋ᶜ T.cc T.ldc refl laws
    using (cast≈; expand-fun; expand-pair; expand-sum)
  open import ParamCastAuxOrig pcs using (Value)
  open _≈_
  open Value

  apply : ApplyLaw
  apply _ id A-id v = v
  apply (V-cast {i = I-inj} _) (proj B ℓ) A-proj (cast (inj A) w) = cast≈ _ (inserted A B ℓ) w
  apply _ (cfun c d) A-fun v = expand-fun c d (refl , refl) v
  apply _ (cpair c d) A-pair v = expand-pair c d (refl , refl) v
  apply _ (csum c d) A-sum v = expand-sum c d (refl , refl) v
  apply _ (cfail _ _ _) A-fail _ = blame

  theorem : Sound semantics
  theorem = sound apply
