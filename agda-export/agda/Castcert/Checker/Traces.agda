{-# OPTIONS --safe #-}
-- The lines of a trace, and the checker's entry points. `start`, `step` and `end` each judge one line.
module Castcert.Checker.Traces where

open import Agda.Builtin.Unit using (⊤; tt)

open import Castcert.Checker.Calculus
open import Castcert.Checker.Constants
open import Castcert.Checker.Contexts
open import Castcert.Checker.Evidence
open import Castcert.Checker.Frames
open import Castcert.Checker.Prelude
open import Castcert.Checker.Programs
open import Castcert.Checker.Rules
open import Castcert.Checker.Safety
open import Castcert.Checker.Terms
open import Castcert.Checker.Types
open import Castcert.Checker.Typing

data Start (L : Language) : Set where
  from-program : Program → (first : Term L) → (safe : Maybe (List Nat)) → Maybe Space → Start L
  from-term : (first : Term L) → Start L

record Step (L : Language) : Set where
  constructor step-line
  field
    up : Nat
    down : List Frame
    rule : Rule
    cast-evidence : Evidence
    -- The term that replaces the redex.
    result : Term L
    witness : Maybe Space

-- A value as it prints, without its casts.
data Printed : Set where
  literal : Constant → Printed
  function : Printed
  pair : Printed → Printed → Printed
  inl inr : Printed → Printed

data Outcome : Set where
  value : Printed → Outcome
  blame : Label → Outcome
  out-of-fuel : Outcome

record State (L : Language) : Set where
  constructor state
  field
    -- Whether each step must have a space witness.
    witnessed : Bool
    context : Context L
    -- The subterm at the current position.
    focus : Term L

open State public using (focus)

whole-term : ∀ {L} → State L → Term L
whole-term (state _ context M) = plug context M

safe-witness : ∀ {L} → (expected : Bool) → Maybe (List Nat) → Program → Term L → Premises
safe-witness true (just labels) P M = exactly-safe P M labels
safe-witness true nothing _ _ = impossible "the safe labels are missing"
safe-witness false (just _) _ _ = impossible "this trace lists no safe labels"
safe-witness false nothing _ _ = trivial

compiles-to : ∀ {L} → Program → Term L → Maybe (List Nat) → Maybe Space → Premises
compiles-to {L} P M safe witness =
  program-typing [] [] P ∧
  require (same-term (compile [] P) M) "the first term is not the compilation of the program" ∧
  safe-witness (is-prime L) safe P M ∧
  space-witness (is-efficient L) witness (surroundings-of {L} root) M

start : ∀ {L} → Start L → Result (State L)
start {L} (from-program P M safe witness) =
  provided (compiles-to P M safe witness) (accepted (state (is-efficient L) root M))
start (from-term M) = provided (typing [] M) (accepted (state false root M))

go-up : ∀ {L} → Nat → State L → Result (State L)
go-up zero current = accepted current
go-up (suc n) (state witnessed (inside _ layer _ outer) M) = go-up n (state witnessed outer (fill layer M))
go-up (suc _) (state _ root _) = rejected "the step leaves more frames than there are"

enter : ∀ {L} → Bool → Context L → Frame → Split L → Result (State L)
enter witnessed context frame (parts layer M) =
  provided (fits (is-under-cast context) frame layer)
           (accepted (state witnessed (inside frame layer (surround (surroundings-of context) layer) context) M))
enter _ _ _ no-parts = rejected "the term does not have the frame that the step names"

go-down : ∀ {L} → List Frame → State L → Result (State L)
go-down [] current = accepted current
go-down (frame ∷ frames) (state witnessed context M) =
  enter witnessed context frame (split (enters-right frame) M) >>= go-down frames

-- The first half of a step. Afterwards the focus is the redex, whose parts the line may refer to.
move : ∀ {L} → Nat → List Frame → State L → Result (State L)
move up down current = go-up up current >>= go-down down

yields : ∀ {L} → Contraction L → Evidence → Term L → Premises
yields (given premises expected N) claimed M =
  premises ∧ agrees expected claimed ∧ require (same-term N M) "the result is not the one that the rule gives"
yields no-redex _ _ = impossible "the term at this position is not a redex of this rule"

-- The second half of a step.
reduce : ∀ {L} → Rule → Evidence → Term L → Maybe Space → State L → Result (State L)
reduce rule claimed result witness (state witnessed context redex) =
  provided (yields (contract rule (is-under-cast context) redex) claimed result ∧
            space-witness witnessed witness (surroundings-of context) result)
           (accepted (state witnessed context result))

step : ∀ {L} → Step L → State L → Result (State L)
step (step-line up down rule claimed result witness) current = move up down current >>= reduce rule claimed result witness

print : ∀ {L} → Term L → Printed
print (is₀ (const k)) = if is-atomic (constant-type k) then literal k else function
print (is₁ (inl _) V) = inl (print V)
print (is₁ (inr _) V) = inr (print V)
print (is₁ (cast _) V) = print V
print (is₁ (wrap _) V) = print V
print (is₂ pair V W) = pair (print V) (print W)
print _ = function

same-printed : Printed → Printed → Bool
same-printed (literal j) (literal k) = same-constant j k
same-printed function function = true
same-printed (pair p q) (pair r s) = same-printed p r && same-printed q s
same-printed (inl p) (inl q) = same-printed p q
same-printed (inr p) (inr q) = same-printed p q
same-printed _ _ = false

ends-in : ∀ {L} → Outcome → Term L → Premises
ends-in (value printed) M =
  require (is-value M) "the last term is not a value" ∧
  require (same-printed (print M) printed) "the last term is another value"
ends-in (blame l) (is₀ (blame _ m)) = require (same-label m l) "the last term blames another label"
ends-in (blame _) _ = impossible "the last term is not blame"
ends-in out-of-fuel (is₀ (blame _ _)) = impossible "the last term is blame"
ends-in out-of-fuel M = require (not (is-value M)) "the last term is a value"

-- To accept `out-of-fuel` says only that the run is not over.
end : ∀ {L} → Outcome → State L → Result ⊤
end outcome current = provided (ends-in outcome (whole-term current)) (accepted tt)

steps : ∀ {L} → List (Step L) → State L → Result (State L)
steps [] current = accepted current
steps (line ∷ lines) current = step line current >>= steps lines

-- The soundness theorem is about this function.
check : ∀ {L} → Start L → List (Step L) → Outcome → Result ⊤
check first lines outcome = start first >>= λ current → steps lines current >>= end outcome
