-- What it means for the checker to be sound. Theorem.agda proves `Sound` of every built-in calculus and variant.
--
-- The theorem covers the program's typing and compilation, the frames, rule and whole result of every step, the
-- witnesses, and the outcome. The checker also judges things of which the theorem says nothing: the words of cast
-- evidence, that a witness is there when it must be, that no safe label is listed twice, and that a run which is
-- out of fuel could go on.
--
-- Besides this file, a reader must check Meaning/, and how each file in Calculi/ says that its casts are written.
-- They use the checker's data types and the functions `make₀` to `make₃` that build its terms, and none of its rules.
module Castcert.Soundness.Statement where

open import GTLC using (Term; _⊢G_⦂_)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Meaning.Labels
open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Meaning.Printing
open import Castcert.Soundness.Notation

-- The parts of the mechanization that the theorem speaks of. Meaning/ fills them in for CC′, CC and SC.
record Semantics (L : T.Language) : Set₁ where
  field
    Closed : Type → Set                                       -- ∅ ⊢ A
    _≈_ : ∀ {A} → Closed A → T.Term L → Set                   -- a trace writes this term so
    compile : ∀ {A} (M : Term) → ∅ ⊢G M ⦂ A → Closed A
    _—→_ : ∀ {A} → Closed A → Closed A → Set
    route : ∀ {A} {M N : Closed A} → M —→ N → Route           -- the frames and the rule of a step
    Value : ∀ {A} → Closed A → Set
    blame : ∀ {A} → Label → Closed A
    Safe : ∀ {A} → Closed A → ℕ → Set                         -- CastsAllSafe
    Measured : ∀ {A} → Closed A → T.Space → Set               -- Size-OK, with these measures

-- What is claimed of something that a line may lack.
IfGiven : {X : Set} → (X → Set) → Maybe X → Set
IfGiven P (just x) = P x
IfGiven _ nothing = ⊤

module _ {L} (semantics : Semantics L) where
  open Semantics semantics

  -- The trace starts from M: the compilation of its program, or in a list of terms any well-typed term.
  data Starts {A} : Closed A → T.Start L → T.Term L → Set where
    program : ∀ {source P t safe space} (d : ∅ ⊢G source ⦂ A) → Derives [] d P
            → compile source d ≈ t
            → IfGiven (Exactly (Safe (compile source d)) (P ∶ ⌊ A ⌋)) safe
            → IfGiven (Measured (compile source d)) space
            → Starts (compile source d) (T.from-program (P ∶ ⌊ A ⌋) t safe space) t
    term : ∀ {M t} → M ≈ t → Starts M (T.from-term t) t

  -- M, which the trace writes as t, reduces by exactly the given steps to the given outcome.
  data Runs {A} (M : Closed A) (t : T.Term L) (position : Position) : List (T.Step L) → T.Outcome → Set where
    step : ∀ {up down rule evidence result space lines outcome N}
         → let position′ = moved up down position
               t′ = change-at position′ (λ _ → result) t
           in (reduces : M —→ N)
         → route reduces ≡ route-at position′ (by rule)
         → N ≈ t′
         → IfGiven (Measured N) space
         → Runs N t′ position′ lines outcome
         → Runs M t position (T.step-line up down rule evidence result space ∷ lines) outcome
    value : ∀ {printed} → Value M → Prints t printed → Runs M t position [] (T.value printed)
    blamed : ∀ {ℓ} → M ≡ blame ℓ → Runs M t position [] (T.blame ⌊ ℓ ⌋ˡ)
    unfinished : Runs M t position [] T.out-of-fuel

  Sound : Set
  Sound = ∀ first lines outcome → T.check first lines outcome ≡ T.accepted tt
        → Σ Type λ A → Σ (Closed A) λ M → Σ (T.Term L) λ t → Starts M first t × Runs M t [] lines outcome
