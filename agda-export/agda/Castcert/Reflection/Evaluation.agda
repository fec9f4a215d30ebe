-- The checker's loop over the trees of a certificate, and that it accepts only what `check` accepts.
open import Castcert.Checker

module Castcert.Reflection.Evaluation (L : Language) where

open import Agda.Builtin.Strict using (primForce; primForceLemma)
import Data.List.Base as Trees
open import Data.Product using (Σ; _×_; _,_)
open import Data.Unit.Base using (⊤; tt)
open import Relation.Binary.PropositionalEquality using (_≡_; refl; sym; trans; cong)

open import Castcert.Certificate using (Tree; Certificate)
open import Castcert.Claims using (Finding; holds; refuted; refute; Holds)
open import Castcert.Reflection.Reading
open import Castcert.Soundness.Proof.Equality using (term-sound)

depth : Context L → Nat
depth root = 0
depth (inside _ _ _ outer) = suc (depth outer)

frames-to-leave : Maybe Nat → State L → Nat
frames-to-leave (just n) _ = n
frames-to-leave nothing current = depth (State.context current)

moved : Tree → State L → Result (State L)
moved t current = move (frames-to-leave (Line.up t) current) (Line.down t) current

reduced : Tree → State L → Result (State L)
reduced t at = reduce (Line.rule t) (Line.cast-evidence t) (Line.result t (focus at)) (Line.witness t) at

advance : Tree → State L → Result (State L)
advance t current = moved t current >>= reduced t

run : Certificate → Result (State L) → Result (State L)
run _ (rejected reason) = rejected reason
run Trees.[] (accepted current) = accepted current
run (t Trees.∷ rest) (accepted current) = run rest (advance t current)

-- The steps that the trees stand for, once each reference to a redex is followed.
line : Tree → State L → Result (State L) → Step L
line t current at =
  step-line (frames-to-leave (Line.up t) current) (Line.down t) (Line.rule t) (Line.cast-evidence t)
            (Line.result t (redex at)) (Line.witness t)
  where
  redex : Result (State L) → Term L
  redex (accepted there) = focus there
  redex (rejected _) = focus current

lines : Certificate → Result (State L) → List (Step L)
lines (t Trees.∷ rest) (accepted current) = line t current (moved t current) ∷ lines rest (advance t current)
lines _ _ = []

private
  same-step : ∀ t current → step (line t current (moved t current)) current ≡ advance t current
  same-step t current with moved t current
  ... | accepted _ = refl
  ... | rejected _ = refl

  same-steps : ∀ trees from → (from >>= steps (lines trees from)) ≡ run trees from
  same-steps _ (rejected _) = refl
  same-steps Trees.[] (accepted _) = refl
  same-steps (t Trees.∷ rest) (accepted current) rewrite same-step t current = same-steps rest (advance t current)

-- The trees are right from the given state on, and the state after them passes a last test.
Passes : Certificate → Result (State L) → (State L → Result ⊤) → Set
Passes trees from test = Σ (State L) λ last → run trees from ≡ accepted last × test last ≡ accepted tt

checked : ∀ first trees outcome → Passes trees (start first) (end outcome)
        → check first (lines trees (start first)) outcome ≡ accepted tt
checked first trees outcome (last , reaches , ends) with start first
... | accepted current rewrite trans (same-steps trees (accepted current)) reaches = ends

-- The reason is evaluated, so that Agda's error shows it.
refusal : Nat → String → Finding
refusal n reason = primForce reason (refute n)

verdict : Nat → Result ⊤ → Finding
verdict _ (accepted _) = holds
verdict n (rejected reason) = refusal n reason

-- `run`, but it counts the steps, so as to name a false one. The last test counts as one more.
judge : Nat → Certificate → Result (State L) → (State L → Result ⊤) → Finding
judge n _ (rejected reason) _ = refusal n reason
judge n Trees.[] (accepted current) test = verdict (suc n) (test current)
judge n (t Trees.∷ rest) (accepted current) test = judge (suc n) rest (advance t current) test

private
  refused : ∀ {P : Set} n reason → Holds (refusal n reason) → P
  refused n reason good with trans (sym (trans (primForceLemma reason (refute n)) (primForceLemma n _))) good
  ... | ()

judged : ∀ n trees from test → Holds (judge n trees from test) → Passes trees from test
judged n _ (rejected reason) _ good = refused n reason good
judged n Trees.[] (accepted current) test good with test current in passes
... | accepted _ = current , refl , passes
... | rejected reason = refused (suc n) reason good
judged n (t Trees.∷ rest) (accepted current) test good = judged (suc n) rest (advance t current) test good

-- The last test of a segment that another follows.
stops-at : (witnessed : Bool) → Term L → State L → Result ⊤
stops-at witnessed N current =
  provided (require (same-bool (State.witnessed current) witnessed && same-term (whole-term current) N)
                    "the segment ends at another term")
           (accepted tt)

-- Whether the first step starts again from the root.
resumes : Certificate → Bool
resumes Trees.[] = false
resumes (t Trees.∷ _) with Line.up t
... | nothing = true
... | just _ = false

private
  to-root : ∀ w context M → go-up (depth context) (state w context M) ≡ accepted (state w root (plug context M))
  to-root _ root _ = refl
  to-root w (inside _ layer _ outer) M = to-root w outer (fill layer M)

  from-root : ∀ trees w context M → resumes trees ≡ true
            → run trees (accepted (state w context M)) ≡ run trees (accepted (state w root (plug context M)))
  from-root (t Trees.∷ _) w context M _ with Line.up t
  ... | nothing rewrite to-root w context M = refl

  stopped : ∀ w N v context M → stops-at w N (state v context M) ≡ accepted tt → v ≡ w × plug context M ≡ N
  stopped w N v context M good with same-term (plug context M) N in same
  stopped true N true context M _ | true = refl , term-sound _ N same
  stopped false N false context M _ | true = refl , term-sound _ N same
  stopped true _ true _ _ () | false
  stopped false _ false _ _ () | false

  in-turn : ∀ trees later from → run (trees Trees.++ later) from ≡ run later (run trees from)
  in-turn _ _ (rejected _) = refl
  in-turn Trees.[] _ (accepted _) = refl
  in-turn (t Trees.∷ rest) later (accepted current) = in-turn rest later (advance t current)

joined : ∀ trees later from w N test → Passes trees from (stops-at w N) → resumes later ≡ true
       → Passes later (accepted (state w root N)) test → Passes (trees Trees.++ later) from test
joined trees later from w N _ (state v context M , reaches , stops) resuming (last , goes-on , passes)
  with stopped w N v context M stops
... | refl , refl =
  last , trans (in-turn trees later from) (trans (cong (run later) reaches) (trans (from-root later v context M resuming) goes-on))
       , passes
