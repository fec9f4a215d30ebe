-- hyper: how a trace writes its casts, and the theorem for SC.
module Castcert.Soundness.Calculi.Hyper where

open import Data.Nat.Properties using (+-comm)
open import HyperCoercions as Mechanized
  using (pcs; ecsh; mkcast; Cast; Cross; coerce; coerce-to⋆; coerce-from⋆; _⨟_; csize; Proj; Inj
        ; _`⨟_; msize; isize; height; height-m)
  renaming (Middle to Mid)
open Cast renaming (_↷_,_ to hyper)
open Proj renaming (𝜖 to no-projection; ?? to projecting)
open Inj renaming (𝜖 to no-end; !! to injecting)
open Mid renaming (id to idι; _↣_ to cfun; _×'_ to cpair; _+'_ to csum)
open Cross
open Mechanized using (I-inj; I-mid; I-cfun; A-id★; A-proj; A-proj-inj; A-fail; A-mid; A-cpair; A-csum; A-idι)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Effects
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.NormalForms
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types
open import Castcert.Soundness.Statement using (Sound)

-- p ↷ m , i is written (p ; (m ; i)), without the empty parts.
starting : ∀ {A B} → Proj (A ⇒ B) → T.Cast → T.Cast
starting no-projection rest = rest
starting (projecting ℓ {H}) rest = T.seq (T.proj ⌊ H ⌋ ⌊ ℓ ⌋ˡ) rest

ending : ∀ {A B} → T.Cast → Inj (A ⇒ B) → T.Cast
ending m no-end = m
ending m (injecting {G}) = T.seq m (T.inj ⌊ G ⌋)
ending m (cfail {A} {B} ℓ) = T.seq m (T.fail ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ)

⌊_⌋ᶜ : Erasure Cast
⌊_⌋ᵐ : Erasure Mid
⌊ id★ ⌋ᶜ = T.id T.⋆
⌊ hyper p m i ⌋ᶜ = starting p (ending ⌊ m ⌋ᵐ i)
⌊ idι ι ⌋ᵐ = T.id ⌊ ` ι ⌋
⌊ cfun c d ⌋ᵐ = T.cross T.fun ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ cpair c d ⌋ᵐ = T.cross T.pair ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ
⌊ csum c d ⌋ᵐ = T.cross T.sum ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ

open import Castcert.Soundness.Proof.Casts pcs mkcast ⌊_⌋ᶜ T.hyper using (CastLaws; Crosses; IsCast)
open Crosses
open IsCast

private
  source-ending : ∀ {A B} m (i : Inj (A ⇒ B)) → T.source (ending m i) ≡ T.source m
  source-ending _ = λ { no-end → refl ; injecting → refl ; (cfail _) → refl }

  target-ending : ∀ {A B} m (i : Inj (A ⇒ B)) → T.target m ≡ ⌊ A ⌋ → T.target (ending m i) ≡ ⌊ B ⌋
  target-ending _ = λ { no-end same → same ; injecting _ → refl ; (cfail _) _ → refl }

  source : ∀ {A B} (c : Cast (A ⇒ B)) → T.source ⌊ c ⌋ᶜ ≡ ⌊ A ⌋
  target : ∀ {A B} (c : Cast (A ⇒ B)) → T.target ⌊ c ⌋ᶜ ≡ ⌊ B ⌋
  sourceᵐ : ∀ {A B} (m : Mid (A ⇒ B)) → T.source ⌊ m ⌋ᵐ ≡ ⌊ A ⌋
  targetᵐ : ∀ {A B} (m : Mid (A ⇒ B)) → T.target ⌊ m ⌋ᵐ ≡ ⌊ B ⌋
  source id★ = refl
  source (hyper no-projection m i) = trans (source-ending ⌊ m ⌋ᵐ i) (sourceᵐ m)
  source (hyper (projecting _) _ _) = refl
  target id★ = refl
  target (hyper no-projection m i) = target-ending ⌊ m ⌋ᵐ i (targetᵐ m)
  target (hyper (projecting _) m i) = target-ending ⌊ m ⌋ᵐ i (targetᵐ m)
  sourceᵐ (idι _) = refl
  sourceᵐ (cfun c d) = cong₂ (T.compound T.fun) (target c) (source d)
  sourceᵐ (cpair c d) = cong₂ (T.compound T.pair) (source c) (source d)
  sourceᵐ (csum c d) = cong₂ (T.compound T.sum) (source c) (source d)
  targetᵐ (idι _) = refl
  targetᵐ (cfun c d) = cong₂ (T.compound T.fun) (source c) (target d)
  targetᵐ (cpair c d) = cong₂ (T.compound T.pair) (target c) (target d)
  targetᵐ (csum c d) = cong₂ (T.compound T.sum) (target c) (target d)

  looks : ∀ {A B} (g : Mid (A ⇒ B)) → LooksMiddle ⌊ g ⌋ᵐ
  looks = λ { (idι _) → identity ; (cfun _ _) → crossing ; (cpair _ _) → crossing ; (csum _ _) → crossing }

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

  inserted : ∀ A B ℓ p → T.coerce T.unchanged T.inject T.project ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ ≡ ⌊ coerce A B {p} ℓ ⌋ᶜ
  inserted _ B ℓ unk~L = projection B ℓ
  inserted A _ ℓ unk~R = trans (to-unknown T.unchanged T.inject T.project ⌊ A ⌋ ⌊ ℓ ⌋ˡ refl) (injection A ℓ)
  inserted _ _ _ (base~ {ι}) rewrite base-reflexive ⌊ ι ⌋ᵇ = refl
  inserted _ _ ℓ (fun~ p q) = cong₂ (T.cross T.fun) (inserted _ _ ℓ p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (pair~ p q) = cong₂ (T.cross T.pair) (inserted _ _ ℓ p) (inserted _ _ ℓ q)
  inserted _ _ ℓ (sum~ p q) = cong₂ (T.cross T.sum) (inserted _ _ ℓ p) (inserted _ _ ℓ q)

  -- A projection is carried along, and so is the end of the second coercion.
  after-start : ∀ {A B C D} (p : Proj (A ⇒ B)) (m : Mid (B ⇒ C)) (i : Inj (C ⇒ D)) t {rest}
              → T.compose-intermediate T.following (ending ⌊ m ⌋ᵐ i) t ≡ rest
              → T.compose-normal T.following ⌊ hyper p m i ⌋ᶜ t ≡ starting p rest
  after-start (projecting _) _ _ _ refl = refl
  after-start no-projection m no-end t refl = without-end T.following (looks m) t
  after-start no-projection m injecting t refl = with-end T.following (looks m) _ t
  after-start no-projection m (cfail _) t refl = with-end T.following (looks m) _ t

  before-end : ∀ {A B C} g (m : Mid (A ⇒ B)) (i : Inj (B ⇒ C)) {both}
             → T.compose-middles T.following g ⌊ m ⌋ᵐ ≡ both → T.compose-middle T.following g (ending ⌊ m ⌋ᵐ i) ≡ ending both i
  before-end g m no-end refl = middle-second T.following (looks m) g
  before-end _ _ injecting refl = refl
  before-end _ _ (cfail _) refl = refl

  same-ground : ∀ m G i {l}
              → T.compose-injection T.following m ⌊ G ⌋ (T.seq (T.proj ⌊ G ⌋ l) i) ≡ T.compose-middle T.following m i
  same-ground _ G _ rewrite type-reflexive ⌊ G ⌋ = refl

  other-ground : ∀ m i {G H b l} → G ≢ H → T.target i ≡ b
               → T.compose-injection T.following m ⌊ G ⌋ (T.seq (T.proj ⌊ H ⌋ l) i) ≡ T.seq m (T.fail ⌊ G ⌋ b l)
  other-ground _ _ apart refl rewrite different apart = refl

  composed : ∀ {A B C} (s : Cast (A ⇒ B)) (t : Cast (B ⇒ C)) → T.compose-normal T.following ⌊ s ⌋ᶜ ⌊ t ⌋ᶜ ≡ ⌊ s ⨟ t ⌋ᶜ
  composedᵐ : ∀ {A B C} (m : Mid (A ⇒ B)) (n : Mid (B ⇒ C)) → T.compose-middles T.following ⌊ m ⌋ᵐ ⌊ n ⌋ᵐ ≡ ⌊ m `⨟ n ⌋ᵐ
  composed id★ id★ = refl
  composed (hyper p m i@injecting) id★ = after-start p m i _ refl
  composed (hyper p m i@(cfail _)) id★ = after-start p m i _ refl
  composed id★ (hyper _ _ _) = refl
  composed (hyper p m no-end) (hyper no-projection n j) =
    after-start p m no-end _ (trans (middle-first T.following (looks m) _) (before-end ⌊ m ⌋ᵐ n j (composedᵐ m n)))
  composed (hyper p m i@(injecting {G} {g})) (hyper (projecting ℓ {H} {h}) n j) with gnd-eq? G H {g} {h}
  ... | yes refl = after-start p m i _ (trans (same-ground ⌊ m ⌋ᵐ G (ending ⌊ n ⌋ᵐ j)) (before-end ⌊ m ⌋ᵐ n j (composedᵐ m n)))
  ... | no apart = after-start p m i _ (other-ground ⌊ m ⌋ᵐ (ending ⌊ n ⌋ᵐ j) apart (target-ending ⌊ n ⌋ᵐ j (targetᵐ n)))
  composed (hyper p m i@(cfail {A} ℓ)) t@(hyper _ _ _) =
    after-start p m i _ (cong (λ b → T.seq ⌊ m ⌋ᵐ (T.fail ⌊ A ⌋ b ⌊ ℓ ⌋ˡ)) (target t))
  composedᵐ (idι _) (idι _) = refl
  composedᵐ (cfun s t) (cfun u v) = cong₂ (T.cross T.fun) (composed u s) (composed t v)
  composedᵐ (cpair s t) (cpair u v) = cong₂ (T.cross T.pair) (composed s u) (composed t v)
  composedᵐ (csum s t) (csum u v) = cong₂ (T.cross T.sum) (composed s u) (composed t v)

  whole-size : ∀ {A B g} (i : Inj (A ⇒ B)) → LooksMiddle g → T.hyper-size (ending g i) ≡ 2 + T.hyper-parts-size (ending g i)
  whole-size no-end identity = refl
  whole-size no-end crossing = refl
  whole-size injecting _ = refl
  whole-size (cfail _) _ = refl

  parts-size : ∀ {A B n} g (i : Inj (A ⇒ B)) → T.hyper-parts-size g ≡ n → T.hyper-parts-size (ending g i) ≡ n + isize i
  parts-size _ no-end refl = +-comm 0 _
  parts-size _ injecting refl = refl
  parts-size _ (cfail _) refl = refl

  sized : ∀ {A B} (c : Cast (A ⇒ B)) → T.hyper-size ⌊ c ⌋ᶜ ≡ csize c
  sizedᵐ : ∀ {A B} (m : Mid (A ⇒ B)) → T.hyper-parts-size ⌊ m ⌋ᵐ ≡ msize m
  sized id★ = refl
  sized (hyper no-projection m i) = trans (whole-size i (looks m)) (cong (2 +_) (parts-size ⌊ m ⌋ᵐ i (sizedᵐ m)))
  sized (hyper (projecting _) m i) = cong (3 +_) (parts-size ⌊ m ⌋ᵐ i (sizedᵐ m))
  sizedᵐ (idι _) = refl
  sizedᵐ (cfun c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)
  sizedᵐ (cpair c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)
  sizedᵐ (csum c d) = cong₂ (λ m n → suc (m + n)) (sized c) (sized d)

  height-ending : ∀ {A B} g (i : Inj (A ⇒ B)) → T.height (ending g i) ≡ T.height g
  height-ending _ = λ { no-end → refl ; injecting → refl ; (cfail _) → refl }

  high : ∀ {A B} (c : Cast (A ⇒ B)) → T.height ⌊ c ⌋ᶜ ≡ height c
  highᵐ : ∀ {A B} (m : Mid (A ⇒ B)) → T.height ⌊ m ⌋ᵐ ≡ height-m m
  high id★ = refl
  high (hyper no-projection m i) = trans (height-ending ⌊ m ⌋ᵐ i) (highᵐ m)
  high (hyper (projecting _) m i) = trans (max-is-⊔ 0 _) (trans (height-ending ⌊ m ⌋ᵐ i) (highᵐ m))
  highᵐ (idι _) = refl
  highᵐ (cfun c d) = cross-height (high c) (high d)
  highᵐ (cpair c d) = cross-height (high c) (high d)
  highᵐ (csum c d) = cross-height (high c) (high d)

  data IsIntermediate : T.Cast → Set where
    intermediate-of : ∀ {A B C} (m : Mid (A ⇒ B)) (i : Inj (B ⇒ C)) → IsIntermediate (ending ⌊ m ⌋ᵐ i)

  data IsMiddle : T.Cast → Set where
    middle-of : ∀ {A B} (m : Mid (A ⇒ B)) → IsMiddle ⌊ m ⌋ᵐ

  read : ∀ {c} → Normal T.following c → IsCast c
  read-intermediate : ∀ {c} → Intermediate T.following c → IsIntermediate c
  read-middle : ∀ {c} → Middle T.following c → IsMiddle c
  read unknown = erased id★
  read (projected {G} ℓ g rest meets) with read-intermediate rest
  ... | intermediate-of {A} m i with injective G A (trans meets (source (hyper no-projection m i)))
  ...   | refl = erased (hyper (projecting ℓ {G} {g}) m i)
  read (unprojected rest) with read-intermediate rest
  ... | intermediate-of m i = erased (hyper no-projection m i)
  read-intermediate (injected {G = G} g rest meets) with read-middle rest
  ... | middle-of {B = B} m with injective B G (trans (sym (targetᵐ m)) meets)
  ...   | refl = intermediate-of m (injecting {g = g})
  read-intermediate (failed A C ℓ rest meets) with read-middle rest
  ... | middle-of {B = B} m with injective B A (trans (sym (targetᵐ m)) meets)
  ...   | refl = intermediate-of m (cfail {B = C} ℓ)
  read-intermediate (unended rest) with read-middle rest
  ... | middle-of m = intermediate-of m no-end
  read-middle (identity ι) = middle-of (idι ι)
  read-middle (crossing former s t) with former | read s | read t
  ... | T.fun | erased c | erased d = middle-of (cfun c d)
  ... | T.pair | erased c | erased d = middle-of (cpair c d)
  ... | T.sum | erased c | erased d = middle-of (csum c d)

laws : CastLaws
laws .CastLaws.source = source
laws .CastLaws.target = target
laws .CastLaws.inserted = inserted
laws .CastLaws.inert _ I-inj = refl
laws .CastLaws.inert _ (I-mid I-cfun) = refl
laws .CastLaws.active _ A-id★ = refl
laws .CastLaws.active (hyper _ m _) A-proj with ⌊ m ⌋ᵐ | looks m
... | _ | identity = refl
... | _ | crossing = refl
laws .CastLaws.active _ A-proj-inj = refl
laws .CastLaws.active (hyper no-projection _ _) A-fail = refl
laws .CastLaws.active (hyper (projecting _) _ _) A-fail = refl
laws .CastLaws.active _ (A-mid A-idι) = refl
laws .CastLaws.active _ (A-mid A-cpair) = refl
laws .CastLaws.active _ (A-mid A-csum) = refl
laws .CastLaws.crosses (hyper no-projection (cfun _ _) no-end) _ = fun C-fun
laws .CastLaws.crosses (hyper no-projection (cpair _ _) no-end) _ = pair C-pair
laws .CastLaws.crosses (hyper no-projection (csum _ _) no-end) _ = sum C-sum
laws .CastLaws.fun-parts (hyper no-projection (cfun _ _) no-end) C-fun = refl , refl
laws .CastLaws.pair-parts (hyper no-projection (cpair _ _) no-end) C-pair = refl , refl
laws .CastLaws.sum-parts (hyper no-projection (csum _ _) no-end) C-sum = refl , refl
laws .CastLaws.well-formed c h = read (is-normal T.following c h)

module Efficient where
  open import Castcert.Soundness.Meaning.Efficient ecsh mkcast ⌊_⌋ᶜ T.hyper T.hyper-composition public using (semantics; L)
  open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L public using (_≈_)
  open import Castcert.Soundness.Proof.Efficient ecsh mkcast ⌊_⌋ᶜ T.hyper T.hyper-composition laws using (ApplyLaw; sound)
  open import Castcert.Soundness.Proof.PlainTerms pcs mkcast ⌊_⌋ᶜ (T.sc T.hyper-composition) T.hyper refl laws
    using (push-inl; push-inr)
  open import EfficientParamCastAux pcs using (SimpleValue; simple⋆)
  open _≈_
  open SimpleValue

  apply : ApplyLaw
  apply _ id★ A-id★ v = v
  apply value (hyper (projecting _) _ _) _ _ = ⊥-elim (simple⋆ _ value refl)
  apply _ (hyper no-projection _ _) A-fail _ = blame
  apply V-const (hyper no-projection _ _) (A-mid A-idι) v = v
  apply (V-pair _ _) (hyper no-projection (cpair c d) _) (A-mid A-cpair) (pair v w) = pair (cast c v) (cast d w)
  apply (V-inl _) (hyper no-projection (csum c d) _) (A-mid A-csum) (inl v) = push-inl c d (cast c v)
  apply (V-inr _) (hyper no-projection (csum c d) _) (A-mid A-csum) (inr v) = push-inr c d (cast d v)

  theorem : Sound semantics
  theorem = sound apply composed sized high
