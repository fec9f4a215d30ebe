-- lambda-s: how a trace writes its casts, and the theorem for SC.
module Castcert.Soundness.Calculi.LambdaS where

open import Data.Nat.Properties using (+-comm)
open import EfficientGroundCoercions as Mechanized
  using (pcs; ecsh; mkcast; Cast; Cross; coerce; coerce-to⋆; coerce-from⋆; _⨟_; csize; iCast; gCast
        ; _i⨟s_; _g⨟i_; _g⨟g_; intmd-nd; isize; gsize; height-s; height-i; height-g)
open Cast renaming (_??_⨟_ to projecting; `_ to intermediate)
open iCast renaming (_⨟! to injecting; `_ to middle)
open gCast renaming (_↣_ to cfun; _×'_ to cpair; _+'_ to csum)
open Cross
open Mechanized using (I-intmd; I-inj; I-gnd; I-cfun; A-id★; A-proj; A-intmd; A-gnd; A-cfail; A-cpair; A-csum; A-idι)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.NormalForms
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

⌊_⌋ᶜ : Erasure Cast
⌊_⌋ⁱ : Erasure iCast
⌊_⌋ᵐ : Erasure gCast
⌊ id★ ⌋ᶜ = T.id T.⋆
⌊ projecting G ℓ i ⌋ᶜ = T.seq (T.proj ⌊ G ⌋ ⌊ ℓ ⌋ˡ) ⌊ i ⌋ⁱ
⌊ intermediate i ⌋ᶜ = ⌊ i ⌋ⁱ
⌊ injecting {G = G} g ⌋ⁱ = T.seq ⌊ g ⌋ᵐ (T.inj ⌊ G ⌋)
⌊ middle g ⌋ⁱ = ⌊ g ⌋ᵐ
⌊ cfail {A} {B} G H ℓ ⌋ⁱ = T.clash ⌊ A ⌋ ⌊ B ⌋ ⌊ G ⌋ ⌊ H ⌋ ⌊ ℓ ⌋ˡ
⌊ idι {ι} ⌋ᵐ = T.id ⌊ ` ι ⌋
⌊ cfun c d ⌋ᵐ = T.cross T.fun ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ cpair c d ⌋ᵐ = T.cross T.pair ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ csum c d ⌋ᵐ = T.cross T.sum ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ

open import Castcert.Soundness.Proof.Casts pcs mkcast ⌊_⌋ᶜ T.lambda-s using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

private
  source : ∀ {A B} (c : Cast (A ⇒ B)) → T.source ⌊ c ⌋ᶜ ≡ ⌊ A ⌋
  target : ∀ {A B} (c : Cast (A ⇒ B)) → T.target ⌊ c ⌋ᶜ ≡ ⌊ B ⌋
  sourceⁱ : ∀ {A B} (i : iCast (A ⇒ B)) → T.source ⌊ i ⌋ⁱ ≡ ⌊ A ⌋
  targetⁱ : ∀ {A B} (i : iCast (A ⇒ B)) → T.target ⌊ i ⌋ⁱ ≡ ⌊ B ⌋
  sourceᵐ : ∀ {A B} (g : gCast (A ⇒ B)) → T.source ⌊ g ⌋ᵐ ≡ ⌊ A ⌋
  targetᵐ : ∀ {A B} (g : gCast (A ⇒ B)) → T.target ⌊ g ⌋ᵐ ≡ ⌊ B ⌋
  source id★ = refl
  source (projecting _ _ _) = refl
  source (intermediate i) = sourceⁱ i
  target id★ = refl
  target (projecting _ _ i) = targetⁱ i
  target (intermediate i) = targetⁱ i
  sourceⁱ (injecting g) = sourceᵐ g
  sourceⁱ (middle g) = sourceᵐ g
  sourceⁱ (cfail _ _ _) = refl
  targetⁱ (injecting _) = refl
  targetⁱ (middle g) = targetᵐ g
  targetⁱ (cfail _ _ _) = refl
  sourceᵐ idι = refl
  sourceᵐ (cfun c d) = cong₂ (T.compound T.fun) (target c) (source d)
  sourceᵐ (cpair c d) = cong₂ (T.compound T.pair) (source c) (source d)
  sourceᵐ (csum c d) = cong₂ (T.compound T.sum) (source c) (source d)
  targetᵐ idι = refl
  targetᵐ (cfun c d) = cong₂ (T.compound T.fun) (source c) (target d)
  targetᵐ (cpair c d) = cong₂ (T.compound T.pair) (target c) (target d)
  targetᵐ (csum c d) = cong₂ (T.compound T.sum) (target c) (target d)

  looks : ∀ {A B} (g : gCast (A ⇒ B)) → LooksMiddle ⌊ g ⌋ᵐ
  looks = λ { idι → identity ; (cfun _ _) → crossing ; (cpair _ _) → crossing ; (csum _ _) → crossing }

  injection : ∀ A ℓ → T.inject ⌊ A ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce-to⋆ A ℓ ⌋ᶜ
  projection : ∀ B ℓ → T.project ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce-from⋆ B ℓ ⌋ᶜ
  injection ⋆ _ = refl
  injection (` _) _ = refl
  injection (A ⇒ B) ℓ with ground? (A ⇒ B)
  ... | yes G-Fun = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.cross T.fun c d) (T.inj ⌊ ⋆ ⇒ ⋆ ⌋)) (projection A ℓ) (injection B ℓ)
  injection (A `× B) ℓ with ground? (A `× B)
  ... | yes G-Pair = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.cross T.pair c d) (T.inj ⌊ ⋆ `× ⋆ ⌋)) (injection A ℓ) (injection B ℓ)
  injection (A `⊎ B) ℓ with ground? (A `⊎ B)
  ... | yes G-Sum = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.cross T.sum c d) (T.inj ⌊ ⋆ `⊎ ⋆ ⌋)) (injection A ℓ) (injection B ℓ)
  projection ⋆ _ = refl
  projection (` _) _ = refl
  projection (A ⇒ B) ℓ with ground? (A ⇒ B)
  ... | yes G-Fun = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.proj ⌊ ⋆ ⇒ ⋆ ⌋ ⌊ ℓ ⌋ˡ) (T.cross T.fun c d)) (injection A ℓ) (projection B ℓ)
  projection (A `× B) ℓ with ground? (A `× B)
  ... | yes G-Pair = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.proj ⌊ ⋆ `× ⋆ ⌋ ⌊ ℓ ⌋ˡ) (T.cross T.pair c d)) (projection A ℓ) (projection B ℓ)
  projection (A `⊎ B) ℓ with ground? (A `⊎ B)
  ... | yes G-Sum = refl
  ... | no _ = cong₂ (λ c d → T.seq (T.proj ⌊ ⋆ `⊎ ⋆ ⌋ ⌊ ℓ ⌋ˡ) (T.cross T.sum c d)) (projection A ℓ) (projection B ℓ)

  inserted : ∀ A B ℓ p → T.coerce T.complement T.inject T.project ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce A B {p} ℓ ⌋ᶜ
  inserted _ B ℓ unk~L = projection B ℓ
  inserted A _ ℓ unk~R = trans (to-unknown T.complement T.inject T.project ⌊ A ⌋ ⌊ ℓ ⌋ˡ refl) (injection A ℓ)
  inserted _ _ _ (base~ {ι}) rewrite base-reflexive ⌊ ι ⌋ᵇ = refl
  inserted _ _ ℓ (fun~ p q) rewrite sym (flipped ℓ) = cong₂ (T.cross T.fun) (inserted _ _ (flip ℓ) p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (pair~ p q) = cong₂ (T.cross T.pair) (inserted _ _ ℓ p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (sum~ p q) = cong₂ (T.cross T.sum) (inserted _ _ ℓ p) (inserted _ _ ℓ q)

  composed : ∀ {A B C} (s : Cast (A ⇒ B)) (t : Cast (B ⇒ C)) → T.compose-normal T.replacing ⌊ s ⌋ᶜ ⌊ t ⌋ᶜ ≡ ⌊ s ⨟ t ⌋ᶜ
  composedⁱ : ∀ {A B C} (i : iCast (A ⇒ B)) (t : Cast (B ⇒ C)) → T.compose-intermediate T.replacing ⌊ i ⌋ⁱ ⌊ t ⌋ᶜ ≡ ⌊ i i⨟s t ⌋ⁱ
  composedᵍ : ∀ {A B C} (g : gCast (A ⇒ B)) (i : iCast (B ⇒ C)) → T.compose-middle T.replacing ⌊ g ⌋ᵐ ⌊ i ⌋ⁱ ≡ ⌊ g g⨟i i ⌋ⁱ
  composedᵐ : ∀ {A B C} (g : gCast (A ⇒ B)) (h : gCast (B ⇒ C)) → T.compose-middles T.replacing ⌊ g ⌋ᵐ ⌊ h ⌋ᵐ ≡ ⌊ g g⨟g h ⌋ᵐ
  composed id★ _ = refl
  composed (projecting _ _ i) t = cong (T.seq _) (composedⁱ i t)
  composed (intermediate i@(injecting g)) t = trans (with-end T.replacing (looks g) _ _) (composedⁱ i t)
  composed (intermediate i@(middle g)) t = trans (without-end T.replacing (looks g) _) (composedⁱ i t)
  composed (intermediate i@(cfail _ _ _)) t = composedⁱ i t
  composedⁱ (injecting _) id★ = refl
  composedⁱ (injecting {G = G} g {p}) (projecting H _ i {q}) with gnd-eq? G H {p} {q}
  ... | yes refl rewrite type-reflexive ⌊ G ⌋ = composedᵍ g i
  ... | no apart rewrite different apart | sourceᵐ g | targetⁱ i = refl
  composedⁱ (injecting _) (intermediate i) = ⊥-elim (intmd-nd i refl)
  composedⁱ (middle g) (intermediate i) = trans (middle-first T.replacing (looks g) _) (composedᵍ g i)
  composedⁱ (cfail _ _ _) t rewrite target t = refl
  composedᵍ g (injecting {G = G} h) = cong (λ m → T.seq m (T.inj ⌊ G ⌋)) (composedᵐ g h)
  composedᵍ g (middle h) = trans (middle-second T.replacing (looks h) _) (composedᵐ g h)
  composedᵍ g (cfail _ _ _) rewrite sourceᵐ g = refl
  composedᵐ idι idι = refl
  composedᵐ (cfun s t) (cfun u v) = cong₂ (T.cross T.fun) (composed u s) (composed t v)
  composedᵐ (cpair s t) (cpair u v) = cong₂ (T.cross T.pair) (composed s u) (composed t v)
  composedᵐ (csum s t) (csum u v) = cong₂ (T.cross T.sum) (composed s u) (composed t v)

  sized : ∀ {A B} (c : Cast (A ⇒ B)) → T.lambda-s-size ⌊ c ⌋ᶜ ≡ csize c
  sizedⁱ : ∀ {A B} (i : iCast (A ⇒ B)) → T.lambda-s-size ⌊ i ⌋ⁱ ≡ isize i
  sizedᵐ : ∀ {A B} (g : gCast (A ⇒ B)) → T.lambda-s-size ⌊ g ⌋ᵐ ≡ gsize g
  sized id★ = refl
  sized (projecting _ _ i) = cong (2 +_) (sizedⁱ i)
  sized (intermediate i) = sizedⁱ i
  sizedⁱ (injecting g) = trans (+-comm _ 2) (cong (2 +_) (sizedᵐ g))
  sizedⁱ (middle g) = sizedᵐ g
  sizedⁱ (cfail _ _ _) = refl
  sizedᵐ idι = refl
  sizedᵐ (cfun c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)
  sizedᵐ (cpair c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)
  sizedᵐ (csum c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)

  high : ∀ {A B} (c : Cast (A ⇒ B)) → T.height ⌊ c ⌋ᶜ ≡ height-s c
  highⁱ : ∀ {A B} (i : iCast (A ⇒ B)) → T.height ⌊ i ⌋ⁱ ≡ height-i i
  highᵐ : ∀ {A B} (g : gCast (A ⇒ B)) → T.height ⌊ g ⌋ᵐ ≡ height-g g
  high id★ = refl
  high (projecting _ _ i) = trans (max-is-⊔ 0 _) (highⁱ i)
  high (intermediate i) = highⁱ i
  highⁱ (injecting g) = highᵐ g
  highⁱ (middle g) = highᵐ g
  highⁱ (cfail _ _ _) = refl
  highᵐ idι = refl
  highᵐ (cfun c d) = cross-height (high c) (high d)
  highᵐ (cpair c d) = cross-height (high c) (high d)
  highᵐ (csum c d) = cross-height (high c) (high d)

  data IsIntermediate : T.Cast → Set where
    intermediate-of : ∀ {A B} (i : iCast (A ⇒ B)) → IsIntermediate ⌊ i ⌋ⁱ

  data IsMiddle : T.Cast → Set where
    middle-of : ∀ {A B} (g : gCast (A ⇒ B)) → IsMiddle ⌊ g ⌋ᵐ

  read : ∀ {c} → Normal T.replacing c → IsCast c
  read-intermediate : ∀ {c} → Intermediate T.replacing c → IsIntermediate c
  read-middle : ∀ {c} → Middle T.replacing c → IsMiddle c
  read unknown = erased id★
  read (projected {G} ℓ p rest meets) with read-intermediate rest
  ... | intermediate-of {A} i with injective G A (trans meets (sourceⁱ i))
  ...   | refl = erased (projecting G ℓ i {p})
  read (unprojected rest) with read-intermediate rest
  ... | intermediate-of i = erased (intermediate i)
  read-intermediate (injected {G = G} p rest meets) with read-middle rest
  ... | middle-of {B = B} g with injective B G (trans (sym (targetᵐ g)) meets)
  ...   | refl = intermediate-of (injecting g {p})
  read-intermediate (clashed A B G H ℓ unequal) = intermediate-of (cfail {A} {B} G H ℓ {unequal})
  read-intermediate (unended rest) with read-middle rest
  ... | middle-of g = intermediate-of (middle g)
  read-middle (identity ι) = middle-of (idι {ι})
  read-middle (crossing former s t) with former | read s | read t
  ... | T.fun | erased c | erased d = middle-of (cfun c d)
  ... | T.pair | erased c | erased d = middle-of (cpair c d)
  ... | T.sum | erased c | erased d = middle-of (csum c d)

laws : CastLaws
laws .CastLaws.source = source
laws .CastLaws.target = target
laws .CastLaws.inserted = inserted
laws .CastLaws.inert _ (I-intmd I-inj) = refl
laws .CastLaws.inert _ (I-intmd (I-gnd I-cfun)) = refl
laws .CastLaws.active _ A-id★ = refl
laws .CastLaws.active (projecting _ _ (injecting _)) A-proj = refl
laws .CastLaws.active (projecting _ _ (cfail _ _ _)) A-proj = refl
laws .CastLaws.active (projecting _ _ (middle g)) A-proj with ⌊ g ⌋ᵐ | looks g
... | _ | identity = refl
... | _ | crossing = refl
laws .CastLaws.active _ (A-intmd A-cfail) = refl
laws .CastLaws.active _ (A-intmd (A-gnd A-idι)) = refl
laws .CastLaws.active _ (A-intmd (A-gnd A-cpair)) = refl
laws .CastLaws.active _ (A-intmd (A-gnd A-csum)) = refl
laws .CastLaws.crosses (intermediate (middle (cfun _ _))) _ = fun C-cross
laws .CastLaws.crosses (intermediate (middle (cpair _ _))) _ = pair C-cross
laws .CastLaws.crosses (intermediate (middle (csum _ _))) _ = sum C-cross
laws .CastLaws.fun-parts (intermediate (middle (cfun _ _))) C-cross = refl , refl
laws .CastLaws.pair-parts (intermediate (middle (cpair _ _))) C-cross = refl , refl
laws .CastLaws.sum-parts (intermediate (middle (csum _ _))) C-cross = refl , refl
laws .CastLaws.well-formed c h = read (is-normal T.replacing c h)

module Efficient where
  open import Castcert.Soundness.Meaning.Efficient ecsh mkcast ⌊_⌋ᶜ T.lambda-s T.lambda-s-composition public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Efficient ecsh mkcast ⌊_⌋ᶜ T.lambda-s T.lambda-s-composition laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs mkcast ⌊_⌋ᶜ (T.sc T.lambda-s-composition) T.lambda-s refl laws
    using (push-inl; push-inr)
  open import EfficientParamCastAux pcs using (SimpleValue; simple⋆)
  open _≈_
  open SimpleValue

  apply : ApplyLaw
  apply _ id★ _ v = v
  apply value (projecting _ _ _) _ _ = ⊥-elim (simple⋆ _ value refl)
  apply _ (intermediate (cfail _ _ _)) _ _ = blame
  apply _ (intermediate (middle idι)) _ v = v
  apply (V-pair _ _) (intermediate (middle (cpair c d))) _ (pair v w) = pair (cast c v) (cast d w)
  apply (V-inl _) (intermediate (middle (csum c d))) _ (inl v) = push-inl c d (cast c v)
  apply (V-inr _) (intermediate (middle (csum c d))) _ (inr v) = push-inr c d (cast d v)
  apply _ (intermediate (middle (cfun _ _))) (A-intmd (A-gnd ())) _
  apply _ (intermediate (injecting _)) (A-intmd ()) _

  theorem : Sound semantics
  theorem = sound apply composed sized high
