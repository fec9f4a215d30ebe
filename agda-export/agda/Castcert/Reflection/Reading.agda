-- From the trees of a certificate to the checker's data. `agda-export/trees.ts` writes no tree of another shape.
module Castcert.Reflection.Reading where

open import Castcert.Certificate using (Tree; num; t0; t1; t2; t3; _&_; child)
open import Castcert.Checker

number-in : Tree → Nat
number-in (num n) = n
number-in _ = 0

list-in : {A : Set} → (Tree → A) → Tree → List A
list-in item (first & rest) = item first ∷ list-in item rest
list-in _ _ = []

maybe-in : {A : Set} → (Tree → A) → Tree → Maybe A
maybe-in item (t1 "just" t) = just (item t)
maybe-in _ _ = nothing

former-in : String → Former
former-in "fun" = fun
former-in "pair" = pair
former-in _ = sum

type-in : Tree → Type
type-in (t0 "Nat") = base nat
type-in (t0 "Int") = base int
type-in (t0 "Bool") = base bool
type-in (t0 "Unit") = base unit
type-in (t2 former a b) = compound (former-in former) (type-in a) (type-in b)
type-in _ = ⋆

label-in : Tree → Label
label-in (t1 "-" (num n)) = neg n
label-in t = pos (number-in (child 0 t))

cast-in : Tree → Cast
cast-in (t3 "cast" a b l) = typed (type-in a) (type-in b) (label-in l)
cast-in (t3 "fail" a b l) = fail (type-in a) (type-in b) (label-in l)
cast-in (t3 "clash" (t2 _ a b) (t2 _ g h) l) = clash (type-in a) (type-in b) (type-in g) (type-in h) (label-in l)
cast-in (t1 "inj" a) = inj (type-in a)
cast-in (t2 "proj" b l) = proj (type-in b) (label-in l)
cast-in (t2 "seq" c d) = seq (cast-in c) (cast-in d)
cast-in (t2 former c d) = cross (former-in former) (cast-in c) (cast-in d)
cast-in t = id (type-in (child 0 t))

integer-in : Tree → Int
integer-in (t1 "-" (num n)) = negative n
integer-in t = pos (number-in (child 0 t))

operator-in : String → Operator
operator-in "add" = add
operator-in "sub" = sub
operator-in "mul" = mul
operator-in "quot" = quot
operator-in "rem" = rem
operator-in "eq" = eq
operator-in "lt" = lt
operator-in "le" = le
operator-in "gt" = gt
operator-in _ = ge

constant-in : Tree → Constant
constant-in (t1 "int" i) = int (integer-in i)
constant-in (t1 "nat" n) = nat (number-in n)
constant-in (t1 name i) = partial (operator-in name) (integer-in i)
constant-in (t0 "true") = bool true
constant-in (t0 "false") = bool false
constant-in (t0 "unit") = unit
constant-in (t0 "not") = function negation
constant-in (t0 "succ") = function succ
constant-in (t0 "pred") = function pred
constant-in (t0 "iszero") = function iszero
constant-in (t0 "toInt") = function toInt
constant-in (t0 name) = operator (operator-in name)
constant-in _ = unit

part : ∀ {L} → Nat → Term L → Term L
part 0 (is₁ _ M) = M
part 0 (is₂ _ M _) = M
part 1 (is₂ _ _ M) = M
part 0 (is₃ _ M _ _) = M
part 1 (is₃ _ _ M _) = M
part 2 (is₃ _ _ _ M) = M
part _ M = M

-- As in a trace, a step's result may refer to its redex, and to the parts of what it refers to.
term-in : ∀ {L} → (redex : Term L) → Tree → Term L
term-in redex (t2 "part" (num n) t) = part n (term-in redex t)
term-in _ (t2 "var" (num n) a) = make₀ (var n (type-in a))
term-in _ (t1 "const" k) = make₀ (const (constant-in k))
term-in _ (t2 "blame" a l) = make₀ (blame (type-in a) (label-in l))
term-in redex (t2 "lam" a m) = make₁ (lam (type-in a)) (term-in redex m)
term-in redex (t1 "fst" m) = make₁ fst (term-in redex m)
term-in redex (t1 "snd" m) = make₁ snd (term-in redex m)
term-in redex (t2 "inl" b m) = make₁ (inl (type-in b)) (term-in redex m)
term-in redex (t2 "inr" a m) = make₁ (inr (type-in a)) (term-in redex m)
term-in redex (t2 "cast" c m) = make₁ (cast (cast-in c)) (term-in redex m)
term-in redex (t2 "wrap" c m) = make₁ (wrap (cast-in c)) (term-in redex m)
term-in redex (t2 "app" l m) = make₂ app (term-in redex l) (term-in redex m)
term-in redex (t2 "pair" l m) = make₂ pair (term-in redex l) (term-in redex m)
term-in redex (t3 "if" l m n) = make₃ if (term-in redex l) (term-in redex m) (term-in redex n)
term-in redex (t3 "case" l m n) = make₃ case (term-in redex l) (term-in redex m) (term-in redex n)
term-in redex (t3 "case-fun" l m n) = make₃ case-fun (term-in redex l) (term-in redex m) (term-in redex n)
term-in redex _ = redex

-- A term that is written out, and refers to no redex.
whole-term-in : ∀ {L} → Tree → Term L
whole-term-in = term-in (make₀ (const unit))

-- A node is its word, its type, what else it carries, and a list of its parts. A variable carries its de Bruijn index,
-- and a binder is named by the number of binders around it.
program-in : (binders : Nat) → Tree → Program
syntax-in : (binders : Nat) → Tree → Syntax
program-in n t = syntax-in n t ∶ type-in (child 0 t)
syntax-in n (t3 "var" _ (num index) _) = var (n - suc index)
syntax-in n (t3 "lam" _ a (p & _)) = lam n (type-in a) (program-in (suc n) p)
syntax-in n (t3 "app" _ (num l) (p & q & _)) = app l (program-in n p) (program-in n q)
syntax-in n (t3 "if" _ (num l) (p & q & r & _)) = if l (program-in n p) (program-in n q) (program-in n r)
syntax-in n (t3 "pair" _ _ (p & q & _)) = pair (program-in n p) (program-in n q)
syntax-in n (t3 "fst" _ (num l) (p & _)) = fst l (program-in n p)
syntax-in n (t3 "snd" _ (num l) (p & _)) = snd l (program-in n p)
syntax-in n (t3 "inl" _ b (p & _)) = inl (type-in b) (program-in n p)
syntax-in n (t3 "inr" _ a (p & _)) = inr (type-in a) (program-in n p)
syntax-in n (t3 "case" _ (num l & a & b & _) (p & q & r & _)) =
  case l (program-in n p) n (type-in a) (program-in (suc n) q) n (type-in b) (program-in (suc n) r)
syntax-in _ t = const (constant-in (child 1 t))

space-in : Tree → Space
space-in (num n & num size & num ideal & num real & num height & _) = space n size ideal real height
space-in _ = space 0 0 0 0 0

start-in : ∀ {L} → Tree → Start L
start-in (t3 "start" program first (t2 _ safe witness)) =
  from-program (program-in 0 program) (whole-term-in first) (maybe-in (list-in number-in) safe) (maybe-in space-in witness)
start-in t = from-term (whole-term-in (child 0 t))

frame-in : Tree → Frame
frame-in (t0 "app-left") = app-left
frame-in (t0 "app-right") = app-right
frame-in (t0 "pair-left") = pair-left
frame-in (t0 "pair-right") = pair-right
frame-in (t0 "if") = if
frame-in (t0 "fst") = fst
frame-in (t0 "snd") = snd
frame-in (t0 "inl") = inl
frame-in (t0 "inr") = inr
frame-in (t0 "case") = case
frame-in (t0 "cast") = cast
frame-in _ = wrap

rule-in : Tree → Rule
rule-in (t0 "beta") = beta
rule-in (t0 "delta") = delta
rule-in (t0 "beta-if-true") = beta-if-true
rule-in (t0 "beta-if-false") = beta-if-false
rule-in (t0 "beta-fst") = beta-fst
rule-in (t0 "beta-snd") = beta-snd
rule-in (t0 "beta-case-l") = beta-case-l
rule-in (t0 "beta-case-r") = beta-case-r
rule-in (t0 "cast") = cast
rule-in (t0 "wrap") = wrap
rule-in (t0 "fun-cast") = fun-cast
rule-in (t0 "fst-cast") = fst-cast
rule-in (t0 "snd-cast") = snd-cast
rule-in (t0 "case-cast") = case-cast
rule-in (t0 "compose") = compose
rule-in (t0 "xi-cast-blame") = xi-cast-blame
rule-in t = xi-blame (frame-in (child 0 t))

-- The word of a key that a line lacks is empty.
word-in : Tree → String
word-in (t1 "just" (t0 word)) = word
word-in _ = ""

evidence-in : Tree → Evidence
evidence-in (c & then & consistent & active & inert & crossed & name & _) =
  evidence (cast-in c) (maybe-in cast-in then) (word-in consistent) (word-in active) (word-in inert) (word-in crossed)
           (word-in name)
evidence-in _ = no-evidence

-- The fields of a step. In place of a number of frames to leave, the first step of a later segment leaves them all.
module Line (step : Tree) where
  up : Maybe Nat
  up = maybe-in number-in (child 0 (child 0 step))

  down : List Frame
  down = list-in frame-in (child 1 (child 0 step))

  rule : Rule
  rule = rule-in (child 2 (child 0 step))

  cast-evidence : Evidence
  cast-evidence = evidence-in (child 0 (child 1 step))

  result : ∀ {L} → (redex : Term L) → Term L
  result redex = term-in redex (child 1 (child 1 step))

  witness : Maybe Space
  witness = maybe-in space-in (child 2 step)
