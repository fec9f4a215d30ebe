-- The dynamic half of a paired trace: two runs keep related by ⊑ᶜ, round by round, and end as is claimed.
open import CastStructure
open import PreCastStructureWithPrecision

open import Data.List using (List; []; _∷_)
open import Data.Maybe using (Maybe; just; nothing; maybe)
open import Data.Nat using (ℕ; zero; suc)
open import Data.Product using (_×_; ∃-syntax; _,_)
open import Data.Sum using (_⊎_; inj₁; inj₂)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)

open import Types
open import Variables using (∅)
import ParamCastAux
import ParamCastCalculus

open import Castcert.Certificate using (Tree)
open import Castcert.PrecisionAttempt
open import Castcert.PrecisionScript

module Castcert.PrecisionRounds
  (pcsp : PreCastStructWithPrecision)
  (open PreCastStructWithPrecision pcsp)
  (open ParamCastCalculus Cast Inert)
  (open ParamCastAux precast)
  (applyCast : ∀ {Γ A B} (M : Γ ⊢ A) → Value M → (c : Cast (A ⇒ B)) {a : Active c} → Γ ⊢ B)
  (is-value? : ∀ {A} (M : ∅ ⊢ A) → Maybe (Value M))
  where

open import ParamCastReduction (record { precast = precast ; applyCast = applyCast })
open import ParamCCPrecision pcsp

open import Castcert.PrecisionTerms pcsp

data Guarantee : Set where
  both-values more-blames both-blame out-of-fuel : Guarantee

Blames : ∀ {A} → ∅ ⊢ A → Set
Blames M = ∃[ ℓ ] M ≡ blame ℓ

Ends : ∀ {A A′} → Guarantee → ∅ ⊢ A → ∅ ⊢ A′ → Set
Ends both-values N N′ = Value N × Value N′
Ends more-blames N N′ = Value N × Blames N′
Ends both-blame N N′ = Blames N × Blames N′
Ends out-of-fuel N N′ = (∃[ L ] (N —→ L)) ⊎ (∃[ L′ ] (N′ —→ L′))

-- What Agda is asked to prove. The less precise term is on the left.
data Rounds (part : Guarantee) {A A′} : ∅ ⊢ A → ∅ ⊢ A′ → Set where
  end : ∀ {N N′} → ∅ , ∅ ⊢ N ⊑ᶜ N′ → Ends part N N′ → Rounds part N N′
  catch-up : ∀ {M M′ N} → M —↠ N → ∅ , ∅ ⊢ M ⊑ᶜ M′ → Rounds part N M′ → Rounds part M M′
  follow : ∀ {M M′ N N′} → M —↠ N → M′ —→ N′ → ∅ , ∅ ⊢ M ⊑ᶜ M′ → Rounds part N N′ → Rounds part M M′

module _ (wraps : Wraps) (last-line : ℕ) (part : Guarantee) where
  private
    open Failing last-line "guarantee"

    value? : ∀ {A} (M : ∅ ⊢ A) → Attempt (Value M)
    value? M = maybe proved fail (is-value? M)

    blames? : ∀ {A} (M : ∅ ⊢ A) → Attempt (Blames M)
    blames? (blame ℓ) = proved (ℓ , refl)
    blames? _ = fail

    ends? : ∀ {A A′} claim (N : ∅ ⊢ A) (N′ : ∅ ⊢ A′) → Attempt (Ends claim N N′)
    ends? both-values N N′ = _,_ <$> value? N <*> value? N′
    ends? more-blames N N′ = _,_ <$> value? N <*> blames? N′
    ends? both-blame N N′ = _,_ <$> blames? N <*> blames? N′
    ends? out-of-fuel N N′ with progress N | progress N′
    ... | step reduces | _ = proved (inj₁ (_ , reduces))
    ... | _ | step reduces′ = proved (inj₂ (_ , reduces′))
    ... | _ | _ = fail

    data Split {A} (M N : ∅ ⊢ A) : Set where
      split : ∀ L → M —↠ L → L —↠ N → Split M N
      too-short : Split M N

    after : ∀ {A} {M N : ∅ ⊢ A} → ℕ → M —↠ N → Split M N
    after zero run = split _ (_ ∎) run
    after (suc _) (_ ∎) = too-short
    after (suc n) (M —→⟨ reduces ⟩ run) with after n run
    ... | split L before rest = split L (M —→⟨ reduces ⟩ before) rest
    ... | too-short = too-short

    -- `line` claims that `derivation` relates the terms at which the two runs now stand.
    from : ∀ {A A′} {N : ∅ ⊢ A} {N′ : ∅ ⊢ A′} (line : ℕ) (derivation : Maybe Edited) → List Round
         → ∀ M M′ → M —↠ N → M′ —↠ N′ → Attempt (Rounds part M M′)
    onward : ∀ {A A′} {N : ∅ ⊢ A} {N′ : ∅ ⊢ A′} → Edited → List Round
           → ∀ M M′ → M —↠ N → M′ —↠ N′ → Attempt (∅ , ∅ ⊢ M ⊑ᶜ M′ → Rounds part M M′)

    from line nothing _ _ _ _ _ = failed line "edit"
    from line (just now@(edited d _)) rounds M M′ run run′ =
      (λ related rest → rest related) <$> terms? wraps line d M M′ <*> onward now rounds M M′ run run′

    onward _ [] M M′ (_ ∎) (_ ∎) = (λ ends related → end related ends) <$> ends? part M M′
    onward _ [] _ _ _ _ = failed last-line "round"
    onward now (round line less more change ∷ rounds) M M′ run run′ with less | more | after less run | run′
    ... | suc _ | 0 | split L steps rest | rest′ =
      (λ later related → catch-up steps related later) <$> from line (next now change) rounds L M′ rest rest′
    ... | _ | 1 | split L steps rest | _—→⟨_⟩_ _ {L′} reduces′ rest′ =
      (λ later related → follow steps reduces′ related later) <$> from line (next now change) rounds L L′ rest rest′
    ... | _ | _ | _ | _ = failed line "round"

    walk : ∀ {A A′} {M N : ∅ ⊢ A} {M′ N′ : ∅ ⊢ A′}
         → M —↠ N → M′ —↠ N′ → List Round → Attempt (Rounds part M M′)
    walk run run′ (round line 0 0 change ∷ rounds) = from line (first change) rounds _ _ run run′
    walk _ _ (round line _ _ _ ∷ _) = failed line "round"
    walk _ _ [] = failed last-line "round"

  -- Walks two runs that are already proved, as the trace's precision lines say.
  rounds? : ∀ {A A′} {M N : ∅ ⊢ A} {M′ N′ : ∅ ⊢ A′} → M —↠ N → M′ —↠ N′ → Tree → Attempt (Rounds part M M′)
  rounds? run run′ script = walk run run′ (rounds-in script)
