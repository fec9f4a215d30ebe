-- The theorem follows, for any variant, from lemmas about single terms, frames and redexes.
module Castcert.Soundness.Proof.Traces where

open import GTLC using (_⊢G_⦂_)
open import Relation.Binary.PropositionalEquality using () renaming (subst₂ to transport₂)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Meaning.Labels using (Exactly)
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Contexts
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Labels
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Printing
open import Castcert.Soundness.Proof.Programs
open import Castcert.Soundness.Proof.Shapes using (IsFrame; is-frame; IsRedex; is-redex; Yields)
open import Castcert.Soundness.Statement

-- `Allowed true` says that a step may stand directly under a cast, which only SC asks.
module Stepping {L} (semantics : Semantics L) (open Semantics semantics)
                (Allowed : Bool → ∀ {A} {M N : Closed A} → M —→ N → Set) where

  data Steps (under-cast : Bool) (way : Route) {A} (M : Closed A) (t : T.Term L) : Set where
    steps : ∀ {N} (reduces : M —→ N) → route reduces ≡ way → Allowed under-cast reduces → N ≈ t → Steps under-cast way M t

  -- Whatever a trace writes as s takes a step to something that it writes as t.
  Simulates : Bool → Route → (s t : T.Term L) → Set
  Simulates under-cast way s t = ∀ {A} {M : Closed A} → M ≈ s → Steps under-cast way M t

  record Lemmas : Set₁ where
    field
      rule-sound : ∀ {rule s} → IsRedex rule s → ∀ under-cast {t A} {M : Closed A} → M ≈ s
                 → Yields (T.contract rule under-cast s) t → Steps under-cast (by rule) M t
      frame-sound : ∀ {frame layer} → IsFrame frame layer → ∀ under-cast {way s t} → Hold (T.fits under-cast frame layer)
                  → Simulates (T.is-cast-layer layer) way s t
                  → Simulates under-cast (under frame way) (T.fill layer s) (T.fill layer t)
      compile-sound : ∀ {A M P} {d : ∅ ⊢G M ⦂ A} → Derives [] d P → compile M d ≈ T.compile [] (P ∶ ⌊ A ⌋)
      typing-sound : ∀ t → Hold (T.typing [] t) → Σ Type λ A → Σ (Closed A) λ M → M ≈ t
      value-sound : ∀ {A t} {M : Closed A} → M ≈ t → T.is-value t ≡ true → Value M
      blame-sound : ∀ {A t l} {M : Closed A} → M ≈ t → Hold (T.ends-in (T.blame l) t) → Σ Label λ ℓ → M ≡ blame ℓ × ⌊ ℓ ⌋ˡ ≡ l
      safe-sound : T.is-prime L ≡ true → ∀ {A t} {M : Closed A} n → M ≈ t → T.safe-term n t ≡ true → Safe M n
      safe-complete : ∀ {A t} {M : Closed A} n → M ≈ t → Safe M n → T.safe-term n t ≡ true
      -- Size-OK, which holds of a compiled program and is kept by every step.
      Ok : ∀ {A} → Closed A → Set
      compile-ok : T.is-efficient L ≡ true → ∀ {A} M (d : ∅ ⊢G M ⦂ A) → Ok (compile M d)
      step-ok : ∀ {A} {M N : Closed A} → M —→ N → Ok M → Ok N
      space-sound : ∀ {A t} {M : Closed A} space → Ok M → M ≈ t → Measures t space → Measured M space

  module _ (lemmas : Lemmas) where
    open Lemmas lemmas

    private
      in-context : ∀ {context way s t} → Legal context → Simulates (T.is-under-cast context) way s t
                 → Simulates false (route-at (position-of context) way) (T.plug context s) (T.plug context t)
      in-context root inner = inner
      in-context (inside {frame} {layer} {outer} fits legal) inner =
        in-context legal (frame-sound (is-frame _ frame layer fits) (T.is-under-cast outer) fits inner)

      yields : ∀ (contraction : T.Contraction L) claimed t → Hold (T.yields contraction claimed t) → Yields contraction t
      yields (T.given _ _ result) _ t (premises , _ , same) = premises , term-sound result t same

      contracted : ∀ rule under-cast s claimed t → Hold (T.yields (T.contract rule under-cast s) claimed t)
                 → Simulates under-cast (by rule) s t
      contracted rule under-cast s claimed t h m =
        let gives = yields (T.contract rule under-cast s) claimed t h
        in rule-sound (is-redex rule under-cast s gives) under-cast m gives

      measured : ∀ {A context t} {M : Closed A} w witness → Legal context → (w ≡ true → Ok M) → M ≈ T.plug context t
               → Hold (T.space-witness w witness (T.surroundings-of context) t) → IfGiven (Measured M) witness
      measured _ nothing _ _ _ _ = tt
      measured true (just space) legal ok m h = space-sound space (ok refl) m (witness-sound legal space _ h)

      ending : ∀ {A t position} {M : Closed A} outcome → M ≈ t → Hold (T.ends-in outcome t)
             → Runs semantics M t position [] outcome
      ending {t = t} (T.value printed) m (is-value , same) with printed-sound (T.print t) printed same
      ... | refl = value (value-sound m is-value) (prints t is-value)
      ending (T.blame _) m h with blame-sound m h
      ... | _ , is-blame , refl = blamed is-blame
      ending T.out-of-fuel _ _ = unfinished

      runs : ∀ lines outcome {A w context s last} {M : Closed A} → Legal context → (w ≡ true → Ok M) → M ≈ T.plug context s
           → T.steps lines (T.state w context s) ≡ T.accepted last → Hold (T.ends-in outcome (T.whole-term last))
           → Runs semantics M (T.plug context s) (position-of context) lines outcome
      runs [] outcome _ _ m refl ends = ending outcome m ends
      runs (line@(T.step-line up down rule claimed result witness) ∷ lines) outcome {w = w} {context} {s} {M = M}
           legal ok m all ends
        with bound (T.step line (T.state w context s)) all
      ... | _ , this , rest with bound (T.move up down (T.state w context s)) this
      ... | _ , move , reduce with move-sound up down legal move
      ... | arrived {context′} {redex} legal′ same-term same-position
        with provided (T.yields (T.contract rule (T.is-under-cast context′) redex) claimed result T.∧
                       T.space-witness w witness (T.surroundings-of context′) result) reduce
      ... | (contracts , space) , refl
        with in-context legal′ (contracted rule _ redex claimed result contracts) (transport (M ≈_) (sym same-term) m)
      ... | steps {N} reduces way _ n =
        step reduces (transport (λ p → route reduces ≡ route-at p (by rule)) same-position way) (transport (N ≈_) after n)
             (measured w witness legal′ ok′ n space)
             (transport₂ (λ t p → Runs semantics N t p lines outcome) after same-position
                         (runs lines outcome legal′ ok′ n rest ends))
        where
        ok′ = λ witnessed → step-ok reduces (ok witnessed)
        after : T.plug context′ result ≡ change-at (moved up down (position-of context)) (λ _ → result) (T.plug context s)
        after = trans (sym (change-focus legal′ (λ _ → result) redex))
                      (cong₂ (λ p → change-at p (λ _ → result)) same-position same-term)

      safe : ∀ {A t} {M : Closed A} P prime labels → T.is-prime L ≡ prime → M ≈ t
           → Hold (T.safe-witness prime labels P t) → IfGiven (Exactly (Safe M) P) labels
      safe _ _ nothing _ _ _ = tt
      safe {t = t} P true (just labels) prime m =
        exactly-safe P t (λ n → safe-sound prime n m) (λ n → safe-complete n m) labels

      data Started (first : T.Start L) : T.State L → Set where
        started : ∀ {A w t} (M : Closed A) → Starts semantics M first t → M ≈ t → (w ≡ true → Ok M)
                → Started first (T.state w T.root t)

      starts : ∀ first {current} → T.start first ≡ T.accepted current → Started first current
      starts (T.from-term t) ok with provided (T.typing [] t) ok
      ... | h , refl = let _ , M , m = typing-sound t h in started M (term m) m λ ()
      starts (T.from-program P t labels witness) ok with provided (T.compiles-to P t labels witness) ok
      ... | (typing , same , is-safe , space) , refl with program-sound [] ∅ P typing
      ... | typed {source} {syntax′} A d derives =
        started (compile source d)
                (program d derives m (safe (syntax′ ∶ ⌊ A ⌋) _ labels refl m is-safe) (measured _ witness root is-ok m space))
                m is-ok
        where
        m = transport (compile source d ≈_) (term-sound (T.compile [] (syntax′ ∶ ⌊ A ⌋)) t same) (compile-sound derives)
        is-ok = λ efficient → compile-ok efficient source d

    sound : Sound semantics
    sound first lines outcome ok with bound (T.start first) ok
    ... | current , start , rest with starts first start | bound (T.steps lines current) rest
    ... | started M from m is-ok | last , all , end =
      _ , M , _ , from , runs lines outcome root is-ok m all (proj₁ (provided (T.ends-in outcome (T.whole-term last)) end))
