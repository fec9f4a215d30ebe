-- SC: each rule and frame of the checker is the mechanization's, and so are its measures.
open import CastStructure

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
import Castcert.Soundness.Proof.Casts as Casts

module Castcert.Soundness.Proof.Efficient
  (ecsh : EfficientCastStructHeight) (open EfficientCastStructHeight ecsh using (Cast; precast))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus) (composition : T.Composition)
  (laws : Casts.CastLaws precast insert ⌊_⌋ᶜ calculus)
  where

open import Data.Nat.Base using (_⊔_)
open import Data.Nat.Properties using (⊔-comm)

open EfficientCastStructHeight ecsh using (effcast; Active; applyCast; height; c-height)
  renaming (compose to _⨟_; size to cast-size)
open import EfficientParamCastAux precast using (Value; SimpleValue)
open import EfficientParamCasts effcast using (Frame; plug; ReductionCtx; _/_—→_)
open import ParamCastCalculusOrig Cast using (_⊢_; _∣_⊢_ok; size; ideal-size)
open import PreserveHeight ecsh using (real-size)
import SpaceEfficient
open _⊢_
open _/_—→_
open _∣_⊢_ok
open Frame
open ReductionCtx renaming (any_ctx to in-any-context; non_cast_ctx to not-under-cast)
open SimpleValue
open Value

open import Castcert.Soundness.Meaning.Efficient ecsh insert ⌊_⌋ᶜ calculus composition using (L; frame-name; Measured; semantics)
open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L using (_≈_)
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Proof.Constants using (applied)
open import Castcert.Soundness.Proof.Contexts using (Measures)
open import Castcert.Soundness.Proof.PlainTerms precast insert ⌊_⌋ᶜ (T.sc composition) calculus refl laws
  using (cast≈; blame≈; type-of; instantiated; branch≈; compiled; typing-sound; blame-sound)
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Shapes
open import Castcert.Soundness.Proof.Traces
open import Castcert.Soundness.Statement using (Sound)
open _≈_
open Casts using (fun; pair; sum)
open Casts.CastLaws laws using (inert-sound; active-sound; crosses; fun-parts; pair-parts; sum-parts)
open Stepping using (steps)

-- The four lemmas that each calculus proves for SC.
ApplyLaw ComposeLaw SizeLaw HeightLaw : Set
ApplyLaw = ∀ {A B v} {V : ∅ ⊢ A} (value : SimpleValue V) (c : Cast (A ⇒ B)) (a : Active c) → V ≈ v
         → applyCast V value c {a} ≈ T.perform (T.effect L ⌊ c ⌋ᶜ (T.injected-type v)) v ⌊ c ⌋ᶜ
ComposeLaw = ∀ {A B C} (c : Cast (A ⇒ B)) (d : Cast (B ⇒ C)) → T.Composition.compose composition ⌊ c ⌋ᶜ ⌊ d ⌋ᶜ ≡ ⌊ c ⨟ d ⌋ᶜ
SizeLaw = ∀ {A B} (c : Cast (A ⇒ B)) → T.Composition.cast-size composition ⌊ c ⌋ᶜ ≡ cast-size c
HeightLaw = ∀ {A B} (c : Cast (A ⇒ B)) → T.height ⌊ c ⌋ᶜ ≡ height c

private
  Allowed : Bool → ∀ {A} {M N : ∅ ⊢ A} → Σ ReductionCtx (_/ M —→ N) → Set
  Allowed under-cast reduces = under-cast ≡ true → proj₁ reduces ≡ in-any-context

  Steps = Stepping.Steps semantics Allowed
  Simulates = Stepping.Simulates semantics Allowed

  anywhere : ∀ {under-cast : Bool} → under-cast ≡ true → in-any-context ≡ in-any-context
  anywhere _ = refl

  outermost : ∀ under-cast → Hold (T.outermost L under-cast) → under-cast ≡ true → not-under-cast ≡ in-any-context
  outermost false _ ()

  value : ∀ {A m} {M : ∅ ⊢ A} → M ≈ m → T.is-value m ≡ true → Value M
  simple : ∀ {A m} {M : ∅ ⊢ A} → M ≈ m → T.is-value m ≡ true × T.is-bare m ≡ true → SimpleValue M
  value (cast {m = t} c m) h with T.is-value t in inner | T.is-bare t in bare
  ... | true | true = V-cast {i = inert-sound c h} (simple m (inner , bare))
  value (const _) _ = S-val V-const
  value (lam _) _ = S-val V-ƛ
  value (inl m) h = S-val (simple (inl m) (h , refl))
  value (inr m) h = S-val (simple (inr m) (h , refl))
  value (pair m n) h = S-val (simple (pair m n) (h , refl))
  simple (const _) _ = V-const
  simple (lam _) _ = V-ƛ
  simple (inl m) (h , _) = V-inl (value m h)
  simple (inr m) (h , _) = V-inr (value m h)
  simple (pair {m = t} m n) (h , _) = let v , w = both (T.is-value t) h in V-pair (value m v) (value n w)

  -- A cast is not one of SC's frames, and has rules of its own.
  data Framed : Bool → T.Frame → T.Layer L → T.Term L → ∀ {B} → ∅ ⊢ B → Set where
    framed : ∀ {under-cast frame layer s A B M} (F : Frame A B) → frame-name F ≡ frame → M ≈ s
           → (∀ {N t} → N ≈ t → plug N F ≈ T.fill layer t) → Framed under-cast frame layer s (plug M F)
    in-cast : ∀ {s A B M} (c : Cast (A ⇒ B)) → M ≈ s → Framed false T.cast (T.only (T.cast ⌊ c ⌋ᶜ)) s (M ⟨ c ⟩)

  in-frame : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {s A} {M : ∅ ⊢ A}
           → Hold (T.fits under-cast frame layer) → M ≈ T.fill layer s → Framed under-cast frame layer s M
  in-frame app-left _ _ (app m n) = framed (F-·₁ _) refl m λ m′ → app m′ n
  in-frame app-right _ h (app m n) = framed (F-·₂ _ {value m h}) refl n (app m)
  in-frame pair-left _ _ (pair m n) = framed (F-×₂ _) refl m λ m′ → pair m′ n
  in-frame pair-right _ h (pair m n) = framed (F-×₁ _ (value m h)) refl n (pair m)
  in-frame if _ _ (if k m n) = framed (F-if _ _) refl k λ k′ → if k′ m n
  in-frame fst _ _ (fst m) = framed F-fst refl m fst
  in-frame snd _ _ (snd m) = framed F-snd refl m snd
  in-frame inl _ _ (inl m) = framed F-inl refl m inl
  in-frame inr _ _ (inr m) = framed F-inr refl m inr
  in-frame case-fun _ _ (case k m n) = framed (F-case _ _) refl k λ k′ → case k′ m n
  in-frame cast false _ (cast c m) = in-cast c m
  in-frame case _ _ ()
  in-frame wrap _ _ ()

  frame-sound : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {way s t} → Hold (T.fits under-cast frame layer)
              → Simulates (T.is-cast-layer layer) way s t
              → Simulates under-cast (under frame way) (T.fill layer s) (T.fill layer t)
  frame-sound shape under-cast fits inner whole with in-frame shape under-cast fits whole
  ... | framed F refl m refill with inner m
  ...   | steps (_ , reduces) refl _ n = steps (_ , ξ {F = F} reduces) refl anywhere (refill n)
  frame-sound _ _ _ inner _ | in-cast c m with inner m
  ...   | steps (_ , reduces) refl allowed n with allowed refl
  ...     | refl = steps (_ , ξ-cast reduces) refl (λ ()) (cast c n)

  escaped : ∀ {under-cast frame a s t A} {M : ∅ ⊢ A} → a ≡ ⌊ A ⌋ → Escapes frame a s t → M ≈ s
          → Steps under-cast (by (T.xi-blame frame)) M t
  escaped {frame = frame} refl (escapes layer refl _ fits) whole with in-frame (is-frame false frame layer fits) false fits whole
  ... | framed F refl blame _ = steps (_ , ξ-blame {F = F}) refl anywhere blame

  module _ (apply : ApplyLaw) (composed : ComposeLaw) where
    rule-sound : ∀ {rule s} → IsRedex rule s → ∀ under-cast {t A} {M : ∅ ⊢ A} → M ≈ s
               → Yields (T.contract rule under-cast s) t → Steps under-cast (by rule) M t
    rule-sound beta _ (app (lam n) w) (h , refl) = steps (_ , β (value w h)) refl anywhere (instantiated n w)
    rule-sound delta _ (app (const {p = P-Fun p} f) (const k)) (_ , refl) =
      steps (_ , δ {b = p}) refl anywhere (const (applied f k))
    rule-sound if-true _ (if (const bool) m _) (_ , refl) = steps (_ , β-if-true) refl anywhere m
    rule-sound if-false _ (if (const bool) _ n) (_ , refl) = steps (_ , β-if-false) refl anywhere n
    rule-sound beta-fst _ (fst (pair v w)) ((h , g) , refl) = steps (_ , β-fst (value v h) (value w g)) refl anywhere v
    rule-sound beta-snd _ (snd (pair v w)) ((h , g) , refl) = steps (_ , β-snd (value v h) (value w g)) refl anywhere w
    rule-sound case-left _ (case (inl v) m _) (h , refl) = steps (_ , β-caseL (value v h)) refl anywhere (app m v)
    rule-sound case-right _ (case (inr v) _ n) (h , refl) = steps (_ , β-caseR (value v h)) refl anywhere (app n v)
    rule-sound cast under-cast (cast c v) ((outer , h , a) , refl) =
      steps (_ , cast (simple v h) {active-sound c a}) refl (outermost under-cast outer)
            (apply (simple v h) c (active-sound c a) v)
    rule-sound wrap _ (cast _ _) ((() , _) , _)
    rule-sound (fun-cast efficient) _ (app (cast c v) w) ((h , is-cross , g) , refl) with crosses c is-cross
    ... | fun x = let c₁ , c₂ = fun-parts c x in
      steps (_ , fun-cast (simple v h) (value w g) {x}) refl anywhere (cast≈ _ c₂ (app v (cast≈ _ c₁ w)))
    rule-sound (fst-cast efficient) _ (fst (cast c v)) ((h , is-cross , _) , refl) with crosses c is-cross
    ... | pair x = steps (_ , fst-cast (simple v h) {x}) refl anywhere (cast≈ _ (proj₁ (pair-parts c x)) (fst v))
    rule-sound (snd-cast efficient) _ (snd (cast c v)) ((h , is-cross , _) , refl) with crosses c is-cross
    ... | pair x = steps (_ , snd-cast (simple v h) {x}) refl anywhere (cast≈ _ (proj₂ (pair-parts c x)) (snd v))
    rule-sound (case-fun-cast efficient) _ (case (cast c v) m n) ((h , is-cross , _) , refl) with crosses c is-cross
    ... | sum x = let c₁ , c₂ = sum-parts c x in
      steps (_ , case-cast (simple v h) {x}) refl anywhere (case v (branch≈ _ c₁ m) (branch≈ _ c₂ n))
    rule-sound compose under-cast (cast d (cast c m)) (outer , refl) =
      steps (_ , compose-casts) refl (outermost under-cast outer) (cast≈ _ (composed c d) m)
    rule-sound cast-blame under-cast (cast c blame) ((_ , outer) , refl) =
      steps (_ , ξ-cast-blame) refl (outermost under-cast outer) (blame≈ c)
    rule-sound (case-cast _) _ () _
    rule-sound (xi-blame {frame} {s}) _ m h = escaped (type-of m) (escape frame (T.type-of s) s h) m

  leading-casts : ∀ {Γ A n ul t} {M : Γ ⊢ A} → n ∣ ul ⊢ M ok → M ≈ t → T.leading-casts t ≡ n
  leading-casts (castulOK inner _) (cast _ m) = cong suc (leading-casts inner m)
  leading-casts (castOK inner _) (cast _ m) = cong suc (leading-casts inner m)
  leading-casts varOK var = refl
  leading-casts litOK (const _) = refl
  leading-casts blameOK blame = refl
  leading-casts (lamOK _) (lam _) = refl
  leading-casts (fstOK _) (fst _) = refl
  leading-casts (sndOK _) (snd _) = refl
  leading-casts (inlOK _) (inl _) = refl
  leading-casts (inrOK _) (inr _) = refl
  leading-casts (appOK _ _) (app _ _) = refl
  leading-casts (consOK _ _) (pair _ _) = refl
  leading-casts (ifOK _ _ _) (if _ _ _) = refl
  leading-casts (caseOK _ _ _) (case _ _ _) = refl

  infixl 6 _plus_
  _plus_ : ∀ {m n a b c d w x y z} → m ≡ T.measured a b c d → n ≡ T.measured w x y z
         → m T.⊕ n ≡ T.measured (a + w) (b + x) (c + y) (d ⊔ z)
  _plus_ {d = d} {z = z} refl refl = cong (T.measured _ _ _) (max-is-⊔ d z)

  one : T.one-node ≡ T.measured 1 1 1 0
  one = refl

  module _ (sized : SizeLaw) (high : HeightLaw) where
    measures : ∀ {Γ A t} {M : Γ ⊢ A} → M ≈ t → T.measures-of t ≡ T.measured (size M) (ideal-size M) (real-size M) (c-height M)
    measures var = refl
    measures (const _) = refl
    measures blame = refl
    measures (lam m) = one plus measures m
    measures (fst m) = one plus measures m
    measures (snd m) = one plus measures m
    measures (inl m) = one plus measures m
    measures (inr m) = one plus measures m
    measures (cast {M = M} c m) =
      trans (cong₂ (T.measured 1 0) (sized c) (high c) plus measures m) (cong (T.measured _ _ _) (⊔-comm (height c) (c-height M)))
    measures (app m n) = one plus measures m plus measures n
    measures (pair m n) = one plus measures m plus measures n
    measures (if k m n) = one plus measures k plus measures m plus measures n
    measures (case k m n) = one plus measures k plus measures m plus measures n

    space-sound : ∀ {A t} {M : ∅ ⊢ A} space → Σ ℕ (λ n → n ∣ false ⊢ M ok) → M ≈ t → Measures t space → Measured M space
    space-sound (T.space _ _ _ _ _) (_ , is-ok) m (casts , same)
      with trans (sym casts) (leading-casts is-ok m) | trans (sym (measures m)) same
    ... | refl | refl = is-ok , refl , refl , refl , refl

sound : ApplyLaw → ComposeLaw → SizeLaw → HeightLaw → Sound semantics
sound apply composed sized high = Stepping.sound semantics Allowed record
  { rule-sound = rule-sound apply composed ; frame-sound = frame-sound ; compile-sound = compiled ; typing-sound = typing-sound
  ; value-sound = value ; blame-sound = blame-sound ; safe-sound = λ () ; safe-complete = λ _ _ ()
  ; Ok = λ M → Σ ℕ λ n → n ∣ false ⊢ M ok
  ; compile-ok = λ _ M d →
      let n , is-ok , _ = SpaceEfficient.EfficientCompile.compile-efficient effcast insert M d false in n , is-ok
  ; step-ok = λ (_ , reduces) (_ , before) → let n , is-ok , _ = SpaceEfficient.preserve-ok effcast before reduces in n , is-ok
  ; space-sound = space-sound sized high
  }
