-- The dynamic half of a paired trace: two runs keep related by ⊑ᶜ, round by round, and end as is claimed.
open import CastStructure
open import PreCastStructureWithPrecision

open import Data.List using (List; []; _∷_)
open import Data.Maybe using (Maybe; just; nothing)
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
    value? M with progress M
    ... | done value = proved value
    ... | _ = fail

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

    data Reduced {A} (M : ∅ ⊢ A) : Set where
      reduced : ∀ L → M —↠ L → Reduced M
      too-short : Reduced M

    -- Reduction in CC′ is deterministic, so these are the steps that the trace has.
    after : ∀ {A} → ℕ → (M : ∅ ⊢ A) → Reduced M
    after zero M = reduced M (M ∎)
    after (suc n) M with progress M
    ... | step {N} reduces with after n N
    ...   | reduced L rest = reduced L (M —→⟨ reduces ⟩ rest)
    ...   | too-short = too-short
    after (suc _) _ | _ = too-short

    -- `line` claims that `derivation` relates the terms at which the two runs now stand.
    from : ∀ {A A′} (line : ℕ) (derivation : Maybe Edited) → List Round
         → (M : ∅ ⊢ A) (M′ : ∅ ⊢ A′) → Attempt (Rounds part M M′)
    onward : ∀ {A A′} → Edited → List Round → (M : ∅ ⊢ A) (M′ : ∅ ⊢ A′) → Attempt (∅ , ∅ ⊢ M ⊑ᶜ M′ → Rounds part M M′)

    from line nothing _ _ _ = failed line "edit"
    from line (just now@(edited d _)) rounds M M′ =
      (λ related rest → rest related) <$> terms? wraps line d M M′ <*> onward now rounds M M′

    onward _ [] M M′ = (λ ends related → end related ends) <$> ends? part M M′
    onward now (round line less more change ∷ rounds) M M′ with less | more | after less M | progress M′
    ... | suc _ | 0 | reduced L steps | _ =
      (λ later related → catch-up steps related later) <$> from line (next now change) rounds L M′
    ... | _ | 1 | reduced L steps | step {L′} reduces′ =
      (λ later related → follow steps reduces′ related later) <$> from line (next now change) rounds L L′
    ... | _ | _ | _ | _ = failed line "round"

    walk : ∀ {A A′} (M : ∅ ⊢ A) (M′ : ∅ ⊢ A′) → List Round → Attempt (Rounds part M M′)
    walk M M′ (round line 0 0 change ∷ rounds) = from line (first change) rounds M M′
    walk _ _ (round line _ _ _ ∷ _) = failed line "round"
    walk _ _ [] = failed last-line "round"

  -- Reduces two terms, as far at a time as the trace's precision lines say.
  rounds? : ∀ {A A′} (M : ∅ ⊢ A) (M′ : ∅ ⊢ A′) → Tree → Attempt (Rounds part M M′)
  rounds? M M′ script = walk M M′ (rounds-in script)
