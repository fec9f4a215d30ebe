-- CC′: each rule and frame of the checker is the mechanization's.
open import CastStructureWithBlameSafety

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
import Castcert.Soundness.Proof.Casts as Casts

module Castcert.Soundness.Proof.Prime
  (css : CastStructWithBlameSafety) (open CastStructWithBlameSafety css using (Cast; Inert; precast))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  (laws : Casts.CastLaws precast insert ⌊_⌋ᶜ calculus)
  where

open CastStructWithBlameSafety css using (pcss; cs; Active; applyCast; CastBlameSafe)
open import ParamCastAux precast using (Value; Frame; plug)
open import ParamCastCalculus Cast Inert using (_⊢_)
open import ParamCastReduction cs using (_—→_)
open import ParamCastSubtyping pcss using (CastsAllSafe)
open _⊢_
open _—→_
open CastsAllSafe
open Frame
open Value

open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ calculus using (L; _≈_; frame-name; semantics)
open import Castcert.Soundness.Proof.Constants using (applied)
open import Castcert.Soundness.Proof.Equality using (label-sound)
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.PrimeTerms css insert ⌊_⌋ᶜ calculus laws
  using (cast≈; type-of; instantiated; branch≈; compiled; is-term; term)
open import Castcert.Soundness.Proof.Shapes
open import Castcert.Soundness.Proof.Traces
open import Castcert.Soundness.Proof.Types using (differs; differs-sound)
open import Castcert.Soundness.Statement using (Sound)
open _≈_
open Casts using (fun; pair; sum)
open Casts.CastLaws laws using (inert-sound; active-sound; crosses; fun-parts; pair-parts; sum-parts)
open Stepping using (steps)

-- The three lemmas that each calculus proves for CC′.
ApplyLaw SafetyLaw ConverseLaw : Set
ApplyLaw = ∀ {A B v} {V : ∅ ⊢ A} (value : Value V) (c : Cast (A ⇒ B)) (a : Active c) → V ≈ v
         → applyCast V value c {a} ≈ T.perform (T.effect L ⌊ c ⌋ᶜ (T.injected-type v)) v ⌊ c ⌋ᶜ
SafetyLaw = ∀ {A B} n (c : Cast (A ⇒ B)) → T.safe-cast (T.subtype L) n ⌊ c ⌋ᶜ ≡ true → CastBlameSafe c (pos n)
ConverseLaw = ∀ {A B} n (c : Cast (A ⇒ B)) → CastBlameSafe c (pos n) → T.safe-cast (T.subtype L) n ⌊ c ⌋ᶜ ≡ true

private
  Steps = Stepping.Steps semantics (λ _ _ → ⊤)
  Simulates = Stepping.Simulates semantics (λ _ _ → ⊤)

  value : ∀ {A m} {M : ∅ ⊢ A} → M ≈ m → T.is-value m ≡ true → Value M
  value (const _) _ = V-const
  value (lam _) _ = V-ƛ
  value (inl m) h = V-inl (value m h)
  value (inr m) h = V-inr (value m h)
  value (wrap _ i m) h = V-wrap (value m h) i
  value (pair {m = t} m n) h = let v , w = both (T.is-value t) h in V-pair (value m v) (value n w)

  data Framed (frame : T.Frame) (layer : T.Layer L) (s : T.Term L) {B} : ∅ ⊢ B → Set where
    framed : ∀ {A M} (F : Frame A B) → frame-name F ≡ frame → M ≈ s → (∀ {N t} → N ≈ t → plug N F ≈ T.fill layer t)
           → Framed frame layer s (plug M F)

  in-frame : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {s A} {M : ∅ ⊢ A}
           → Hold (T.fits under-cast frame layer) → M ≈ T.fill layer s → Framed frame layer s M
  in-frame app-left _ _ (app m n) = framed (F-·₁ _) refl m λ m′ → app m′ n
  in-frame app-right _ h (app m n) = framed (F-·₂ _ {value m h}) refl n (app m)
  in-frame pair-left _ _ (pair m n) = framed (F-×₂ _) refl m λ m′ → pair m′ n
  in-frame pair-right _ h (pair m n) = framed (F-×₁ _ (value m h)) refl n (pair m)
  in-frame if _ _ (if k m n) = framed (F-if _ _) refl k λ k′ → if k′ m n
  in-frame fst _ _ (fst m) = framed F-fst refl m fst
  in-frame snd _ _ (snd m) = framed F-snd refl m snd
  in-frame inl _ _ (inl m) = framed F-inl refl m inl
  in-frame inr _ _ (inr m) = framed F-inr refl m inr
  in-frame case _ _ (case k m n) = framed (F-case _ _) refl k λ k′ → case k′ m n
  in-frame cast _ _ (cast c m) = framed (F-cast c) refl m (cast c)
  in-frame wrap _ _ (wrap c i m) = framed (F-wrap i) refl m (wrap c i)
  in-frame case-fun _ _ ()

  frame-sound : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {way s t} → Hold (T.fits under-cast frame layer)
              → Simulates (T.is-cast-layer layer) way s t
              → Simulates under-cast (under frame way) (T.fill layer s) (T.fill layer t)
  frame-sound shape under-cast fits inner whole with in-frame shape under-cast fits whole
  ... | framed F refl m refill with inner m
  ...   | steps reduces refl _ n = steps (ξ {F = F} reduces) refl tt (refill n)

  escaped : ∀ {under-cast frame a s t A} {M : ∅ ⊢ A} → a ≡ ⌊ A ⌋ → Escapes frame a s t → M ≈ s
          → Steps under-cast (by (T.xi-blame frame)) M t
  escaped {frame = frame} refl (escapes layer refl _ fits) whole with in-frame (is-frame false frame layer fits) false fits whole
  ... | framed F refl blame _ = steps (ξ-blame {F = F}) refl tt blame

  rule-sound : ApplyLaw → ∀ {rule s} → IsRedex rule s → ∀ under-cast {t A} {M : ∅ ⊢ A} → M ≈ s
             → Yields (T.contract rule under-cast s) t → Steps under-cast (by rule) M t
  rule-sound _ beta _ (app (lam n) w) (h , refl) = steps (β (value w h)) refl tt (instantiated n w)
  rule-sound _ delta _ (app (const {p = P-Fun p} f) (const k)) (_ , refl) = steps (δ {b = p}) refl tt (const (applied f k))
  rule-sound _ if-true _ (if (const bool) m _) (_ , refl) = steps β-if-true refl tt m
  rule-sound _ if-false _ (if (const bool) _ n) (_ , refl) = steps β-if-false refl tt n
  rule-sound _ beta-fst _ (fst (pair v w)) ((h , g) , refl) = steps (β-fst (value v h) (value w g)) refl tt v
  rule-sound _ beta-snd _ (snd (pair v w)) ((h , g) , refl) = steps (β-snd (value v h) (value w g)) refl tt w
  rule-sound _ case-left _ (case (inl v) m _) (h , refl) = steps (β-caseL (value v h)) refl tt (instantiated m v)
  rule-sound _ case-right _ (case (inr v) _ n) (h , refl) = steps (β-caseR (value v h)) refl tt (instantiated n v)
  rule-sound apply cast _ (cast c v) ((_ , h , a) , refl) =
    steps (cast (value v h) {active-sound c a}) refl tt (apply (value v h) c (active-sound c a) v)
  rule-sound _ wrap _ (cast c v) ((_ , h , i) , refl) = steps (wrap (value v h) {inert-sound c i}) refl tt (wrap c _ v)
  rule-sound _ (fun-cast wrapped) _ (app (wrap c _ v) w) ((h , is-cross , g) , refl) with crosses c is-cross
  ... | fun x = let c₁ , c₂ = fun-parts c x in
    steps (fun-cast (value v h) (value w g) {x}) refl tt (cast≈ _ c₂ (app v (cast≈ _ c₁ w)))
  rule-sound _ (fst-cast wrapped) _ (fst (wrap c _ v)) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | pair x = steps (fst-cast (value v h) {x}) refl tt (cast≈ _ (proj₁ (pair-parts c x)) (fst v))
  rule-sound _ (snd-cast wrapped) _ (snd (wrap c _ v)) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | pair x = steps (snd-cast (value v h) {x}) refl tt (cast≈ _ (proj₂ (pair-parts c x)) (snd v))
  rule-sound _ (case-cast wrapped) _ (case (wrap c _ v) m n) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | sum x = let c₁ , c₂ = sum-parts c x in
    steps (case-cast (value v h) {x}) refl tt (case v (branch≈ _ c₁ m) (branch≈ _ c₂ n))
  rule-sound _ compose _ (cast _ (cast _ _)) ()
  rule-sound _ cast-blame _ (cast _ blame) ((() , _) , _)
  rule-sound _ (case-fun-cast _) _ () _
  rule-sound _ (xi-blame {frame} {s}) _ m h = escaped (type-of m) (escape frame (T.type-of s) s h) m

  blame-sound : ∀ {A t l} {M : ∅ ⊢ A} → M ≈ t → Hold (T.ends-in (T.blame l) t) → Σ Label λ ℓ → M ≡ blame ℓ × ⌊ ℓ ⌋ˡ ≡ l
  blame-sound {l = l} (blame {ℓ = ℓ}) h = ℓ , refl , label-sound ⌊ ℓ ⌋ˡ l h

  module _ (safe-cast : SafetyLaw) (l : ℕ) where
    safe : ∀ {Γ A t} {M : Γ ⊢ A} → M ≈ t → T.safe-term l t ≡ true → CastsAllSafe M (pos l)
    safe var _ = allsafe-var
    safe (const _) _ = allsafe-prim
    safe (blame {ℓ = ℓ}) h = allsafe-blame-diff-ℓ (differs-sound l ℓ h)
    safe (lam n) h = allsafe-ƛ (safe n h)
    safe (fst m) h = allsafe-fst (safe m h)
    safe (snd m) h = allsafe-snd (safe m h)
    safe (inl m) h = allsafe-inl (safe m h)
    safe (inr m) h = allsafe-inr (safe m h)
    safe (cast c m) h = let x , y = both (T.safe-cast (T.subtype L) l ⌊ c ⌋ᶜ) h in allsafe-cast (safe-cast l c x) (safe m y)
    safe (wrap c _ m) h = let x , y = both (T.safe-cast (T.subtype L) l ⌊ c ⌋ᶜ) h in allsafe-wrap (safe-cast l c x) (safe m y)
    safe (app {m = t} m n) h = let x , y = both (T.safe-term l t) h in allsafe-· (safe m x) (safe n y)
    safe (pair {m = t} m n) h = let x , y = both (T.safe-term l t) h in allsafe-cons (safe m x) (safe n y)
    safe (if {k = s} {t} k m n) h =
      let x , y , z = all-three (T.safe-term l s) (T.safe-term l t) h in allsafe-if (safe k x) (safe m y) (safe n z)
    safe (case {k = s} {t} k m n) h =
      let x , y , z = all-three (T.safe-term l s) (T.safe-term l t) h in allsafe-case (safe k x) (safe m y) (safe n z)

  module _ (found-cast : ConverseLaw) (l : ℕ) where
    found : ∀ {Γ A t} {M : Γ ⊢ A} → M ≈ t → CastsAllSafe M (pos l) → T.safe-term l t ≡ true
    found var _ = refl
    found (const _) _ = refl
    found (blame {ℓ = ℓ}) (allsafe-blame-diff-ℓ apart) = differs l ℓ apart
    found (lam n) (allsafe-ƛ x) = found n x
    found (fst m) (allsafe-fst x) = found m x
    found (snd m) (allsafe-snd x) = found m x
    found (inl m) (allsafe-inl x) = found m x
    found (inr m) (allsafe-inr x) = found m x
    found (cast c m) (allsafe-cast x y) = and-true (found-cast l c x) (found m y)
    found (wrap c _ m) (allsafe-wrap x y) = and-true (found-cast l c x) (found m y)
    found (app m n) (allsafe-· x y) = and-true (found m x) (found n y)
    found (pair m n) (allsafe-cons x y) = and-true (found m x) (found n y)
    found (if k m n) (allsafe-if x y z) = and-true (found k x) (and-true (found m y) (found n z))
    found (case k m n) (allsafe-case x y z) = and-true (found k x) (and-true (found m y) (found n z))

  typing-sound : ∀ t → Hold (T.typing [] t) → Σ Type λ A → Σ (∅ ⊢ A) λ M → M ≈ t
  typing-sound t h with is-term ∅ t h
  ... | term A m _ = A , _ , m

sound : ApplyLaw → SafetyLaw → ConverseLaw → Sound semantics
sound apply safe-cast found-cast = Stepping.sound semantics (λ _ _ → ⊤) record
  { rule-sound = rule-sound apply ; frame-sound = frame-sound ; compile-sound = compiled ; typing-sound = typing-sound
  ; value-sound = value ; blame-sound = blame-sound
  ; safe-sound = λ _ l → safe safe-cast l ; safe-complete = λ l → found found-cast l
  ; Ok = λ _ → ⊥ ; compile-ok = λ () ; step-ok = λ _ () ; space-sound = λ _ ()
  }
