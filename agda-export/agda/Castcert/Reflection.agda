-- The theorem about one run. Agda evaluates the proved checker on its certificate, and then applies the soundness theorem.
open import Castcert.Soundness.Statement

module Castcert.Reflection {L} (semantics : Semantics L) (sound : Sound semantics) where

open import Data.Bool.Base using (Bool; true)
open import Data.List.Base using (List; []; _∷_; _++_)
open import Data.Product using (_,_)
open import Relation.Binary.PropositionalEquality using (_≡_; subst)

import Castcert.Checker as T
open import Castcert.Certificate using (Tree; Certificate)
open import Castcert.Claims
open import Castcert.Reflection.Evaluation L
open import Castcert.Reflection.Reading using (start-in; whole-term-in)
open import Castcert.Soundness.Meaning.Data using (⌊_⌋ˡ)
open import Castcert.Soundness.Proof.Equality using (term-sound)
open import Types using (Type)

private
  printed : Printed → T.Printed
  printed (int i) = T.literal (T.int i)
  printed (nat n) = T.literal (T.nat n)
  printed (bool b) = T.literal (T.bool b)
  printed unit = T.literal T.unit
  printed (pair p q) = T.pair (printed p) (printed q)
  printed (left p) = T.inl (printed p)
  printed (right p) = T.inr (printed p)
  printed _ = T.function

  claimed : Outcome → T.Outcome
  claimed (gives p) = T.value (printed p)
  claimed (blames ℓ) = T.blame ⌊ ℓ ⌋ˡ
  claimed out-of-fuel = T.out-of-fuel

  in-order : List Certificate → Certificate
  in-order [] = []
  in-order (only ∷ []) = only
  in-order (first ∷ later) = first ++ in-order later

-- The mechanization has the run that this start line, these segments of steps and this outcome describe.
record Run (start : Tree) (segments : List Certificate) (outcome : Outcome) : Set where
  field
    {type} : Type
    first : Semantics.Closed semantics type
    {written} : T.Term L
    starts : Starts semantics first (start-in start) written
    runs : Runs semantics first written T.[] (lines (in-order segments) (T.start (start-in start))) (claimed outcome)

-- Where a segment starts: at the start line, or at a term, in a run whose steps have space witnesses or do not.
data Origin : Set where
  start-line : Tree → Origin
  at-term : (witnessed : Bool) → Tree → Origin

private
  state-at : Origin → T.Result (T.State L)
  state-at (start-line start) = T.start (start-in start)
  state-at (at-term witnessed t) = T.accepted (T.state witnessed T.root (whole-term-in t))

-- The checker accepts the rest of a run.
record Rest (origin : Origin) (segments : List Certificate) (outcome : Outcome) : Set where
  constructor rest
  field passes : Passes (in-order segments) (state-at origin) (T.end (claimed outcome))

-- The checker accepts a segment, which ends at the given term.
record Segment (origin : Origin) (steps : Certificate) (witnessed : Bool) (last : Tree) : Set where
  constructor segment
  field passes : Passes steps (state-at origin) (stops-at witnessed (whole-term-in last))

to-the-end : ∀ origin steps outcome → Holds (judge 0 steps (state-at origin) (T.end (claimed outcome)))
           → Rest origin (steps ∷ []) outcome
to-the-end origin steps _ good = rest (judged 0 steps (state-at origin) _ good)

up-to : ∀ origin steps witnessed last → Holds (judge 0 steps (state-at origin) (stops-at witnessed (whole-term-in last)))
      → Segment origin steps witnessed last
up-to origin steps _ _ good = segment (judged 0 steps (state-at origin) _ good)

-- The two terms are compared by evaluation. If Agda were to unify their trees, it would lose their sharing.
join : ∀ {origin steps witnessed last first next later outcome} → Segment origin steps witnessed last
     → Rest (at-term witnessed first) (next ∷ later) outcome
     → T.same-term {L} (whole-term-in last) (whole-term-in first) ≡ true → resumes (in-order (next ∷ later)) ≡ true
     → Rest origin (steps ∷ next ∷ later) outcome
join {origin} {steps} {witnessed} {last} {first} {next} {later} (segment early) (rest others) meet resuming =
  rest (joined steps (in-order (next ∷ later)) (state-at origin) witnessed (whole-term-in first) _
               (subst (λ N → Passes steps (state-at origin) (stops-at witnessed N))
                      (term-sound (whole-term-in last) (whole-term-in first) meet) early)
               resuming others)

by-soundness : ∀ {start segments outcome} → Rest (start-line start) segments outcome → Run start segments outcome
by-soundness {start} {segments} {outcome} (rest passes) =
  let _ , first , _ , starts , runs = sound _ _ _ (checked (start-in start) (in-order segments) (claimed outcome) passes)
  in record { first = first ; starts = starts ; runs = runs }
