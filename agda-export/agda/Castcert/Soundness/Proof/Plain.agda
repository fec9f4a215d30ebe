-- Plain CC: each rule and frame of the checker is the mechanization's.
open import CastStructureOrig

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
import Castcert.Soundness.Proof.Casts as Casts

module Castcert.Soundness.Proof.Plain
  (cs : CastStruct) (open CastStruct cs using (Cast; precast))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  (laws : Casts.CastLaws precast insert ⌊_⌋ᶜ calculus)
  where

open CastStruct cs using (Active; applyCast)
open import ParamCastAuxOrig precast using (Value; Frame; plug)
open import ParamCastCalculusOrig Cast using (_⊢_)
open import ParamCastReductionOrig cs using (_—→_)
open _⊢_
open _—→_
open Frame
open Value

open import Castcert.Soundness.Meaning.Plain cs insert ⌊_⌋ᶜ calculus using (L; frame-name; semantics)
open import Castcert.Soundness.Meaning.PlainTerms Cast ⌊_⌋ᶜ L using (_≈_)
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Proof.Constants using (applied)
open import Castcert.Soundness.Proof.PlainTerms precast insert ⌊_⌋ᶜ T.cc calculus refl laws
  using (cast≈; type-of; instantiated; branch≈; compiled; typing-sound; blame-sound)
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Shapes
open import Castcert.Soundness.Proof.Traces
open import Castcert.Soundness.Statement using (Sound)
open _≈_
open Casts using (fun; pair; sum)
open Casts.CastLaws laws using (inert-sound; active-sound; crosses; fun-parts; pair-parts; sum-parts)
open Stepping using (steps)

-- The lemma that each calculus proves for plain CC.
ApplyLaw : Set
ApplyLaw = ∀ {A B v} {V : ∅ ⊢ A} (value : Value V) (c : Cast (A ⇒ B)) (a : Active c) → V ≈ v
         → applyCast V value c {a} ≈ T.perform (T.effect L ⌊ c ⌋ᶜ (T.injected-type v)) v ⌊ c ⌋ᶜ

private
  Steps = Stepping.Steps semantics (λ _ _ → ⊤)
  Simulates = Stepping.Simulates semantics (λ _ _ → ⊤)

  value : ∀ {A m} {M : ∅ ⊢ A} → M ≈ m → T.is-value m ≡ true → Value M
  value (const _) _ = V-const
  value (lam _) _ = V-ƛ
  value (inl m) h = V-inl (value m h)
  value (inr m) h = V-inr (value m h)
  value (cast {m = t} c m) h with T.is-value t in inner
  ... | true = V-cast {i = inert-sound c h} (value m inner)
  value (pair {m = t} m n) h = let v , w = both (T.is-value t) h in V-pair (value m v) (value n w)

  data Framed (frame : T.Frame) (layer : T.Layer L) (s : T.Term L) {B} : ∅ ⊢ B → Set where
    framed : ∀ {A M} (F : Frame A B) → frame-name F ≡ frame → M ≈ s → (∀ {N t} → N ≈ t → plug N F ≈ T.fill layer t)
           → Framed frame layer s (plug M F)

  in-frame : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {s A} {M : ∅ ⊢ A}
           → Hold (T.fits under-cast frame layer) → M ≈ T.fill layer s → Framed frame layer s M
  in-frame app-left _ _ (app m n) = framed (F-·₁ _) refl m λ m′ → app m′ n
  in-frame app-right _ h (app m n) = framed (F-·₂ _ {value m h}) refl n (app m)
  in-frame pair-left _ _ (pair m n) = framed (F-×₂ _) refl m λ m′ → pair m′ n
  in-frame pair-right _ _ (pair m n) = framed (F-×₁ _) refl n (pair m)
  in-frame if _ _ (if k m n) = framed (F-if _ _) refl k λ k′ → if k′ m n
  in-frame fst _ _ (fst m) = framed F-fst refl m fst
  in-frame snd _ _ (snd m) = framed F-snd refl m snd
  in-frame inl _ _ (inl m) = framed F-inl refl m inl
  in-frame inr _ _ (inr m) = framed F-inr refl m inr
  in-frame case-fun _ _ (case k m n) = framed (F-case _ _) refl k λ k′ → case k′ m n
  in-frame cast _ _ (cast c m) = framed (F-cast c) refl m (cast c)
  in-frame case _ _ ()
  in-frame wrap _ _ ()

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
  rule-sound _ case-left _ (case (inl v) m _) (h , refl) = steps (β-caseL (value v h)) refl tt (app m v)
  rule-sound _ case-right _ (case (inr v) _ n) (h , refl) = steps (β-caseR (value v h)) refl tt (app n v)
  rule-sound apply cast _ (cast c v) ((_ , h , a) , refl) =
    steps (cast (value v h) {active-sound c a}) refl tt (apply (value v h) c (active-sound c a) v)
  rule-sound _ (fun-cast plain) _ (app (cast c v) w) ((h , is-cross , g) , refl) with crosses c is-cross
  ... | fun x = let c₁ , c₂ = fun-parts c x in
    steps (fun-cast (value v h) (value w g) {x}) refl tt (cast≈ _ c₂ (app v (cast≈ _ c₁ w)))
  rule-sound _ (fst-cast plain) _ (fst (cast c v)) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | pair x = steps (fst-cast (value v h) {x}) refl tt (cast≈ _ (proj₁ (pair-parts c x)) (fst v))
  rule-sound _ (snd-cast plain) _ (snd (cast c v)) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | pair x = steps (snd-cast (value v h) {x}) refl tt (cast≈ _ (proj₂ (pair-parts c x)) (snd v))
  rule-sound _ (case-fun-cast plain) _ (case (cast c v) m n) ((h , is-cross , _) , refl) with crosses c is-cross
  ... | sum x = let c₁ , c₂ = sum-parts c x in
    steps (case-cast (value v h) {x}) refl tt (case v (branch≈ _ c₁ m) (branch≈ _ c₂ n))
  rule-sound _ wrap _ (cast _ _) ((() , _) , _)
  rule-sound _ compose _ (cast _ (cast _ _)) ()
  rule-sound _ cast-blame _ (cast _ blame) ((() , _) , _)
  rule-sound _ (case-cast _) _ () _
  rule-sound _ (xi-blame {frame} {s}) _ m h = escaped (type-of m) (escape frame (T.type-of s) s h) m

sound : ApplyLaw → Sound semantics
sound apply = Stepping.sound semantics (λ _ _ → ⊤) record
  { rule-sound = rule-sound apply ; frame-sound = frame-sound ; compile-sound = compiled ; typing-sound = typing-sound
  ; value-sound = value ; blame-sound = blame-sound ; safe-sound = λ () ; safe-complete = λ _ _ ()
  ; Ok = λ _ → ⊥ ; compile-ok = λ () ; step-ok = λ _ () ; space-sound = λ _ ()
  }
