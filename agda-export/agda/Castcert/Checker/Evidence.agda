{-# OPTIONS --safe #-}
-- The cast evidence of a step, in the words of the trace format.
module Castcert.Checker.Evidence where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.NormalForms using (former-name)
open import Castcert.Checker.Prelude
open import Castcert.Checker.Terms
open import Castcert.Checker.Types

-- A word whose key a line lacks is the empty string.
data Evidence : Set where
  no-evidence : Evidence
  evidence : (cast : Cast) (outer : Maybe Cast) (consistent active inert cross case : String) → Evidence

same-outer : Maybe Cast → Maybe Cast → Bool
same-outer nothing nothing = true
same-outer (just c) (just d) = same-cast c d
same-outer _ _ = false

agrees : Evidence → Evidence → Premises
agrees no-evidence no-evidence = trivial
agrees (evidence c d consistent active inert crossed name) (evidence c′ d′ consistent′ active′ inert′ crossed′ name′) =
  require (same-cast c c′ && same-outer d d′) "the evidence names another cast" ∧
  require (primStringEquality consistent consistent′) "the evidence of consistency is wrong" ∧
  require (primStringEquality active active′ && primStringEquality inert inert′ && primStringEquality crossed crossed′)
          "the evidence gives the wrong form of the cast" ∧
  require (primStringEquality name name′) "the evidence names the wrong case"
agrees no-evidence _ = impossible "this rule takes no evidence"
agrees _ no-evidence = impossible "the evidence is missing"

consistency : Type → Type → String
consistency ⋆ _ = "unknown-left"
consistency _ ⋆ = "unknown-right"
consistency (base a) B = if consistent (base a) B then "base" else "no"
consistency (compound f A B) C = if consistent (compound f A B) C then former-name f else "no"

consistency-of : Cast → String
consistency-of c = consistency (source c) (target c)

form-of : Language → Cast → String
form-of _ (typed ⋆ ⋆ _) = "id"
form-of _ (typed ⋆ _ _) = "proj"
form-of _ (typed _ ⋆ _) = "inj"
form-of _ (typed (base a) B _) = if same-type (base a) B then "id" else "fail"
form-of _ (typed (compound f _ _) B _) = if matches f B then former-name f else "fail"
form-of _ (id _) = "id"
form-of _ (inj _) = "inj"
form-of _ (proj _ _) = "proj"
form-of _ (cross f _ _) = former-name f
form-of L (seq (proj _ _) _) = if is-efficient L then "proj" else "seq"
form-of L (seq _ end) = if is-efficient L then form-of L end else "seq"
form-of _ (fail _ _ _) = "fail"
form-of _ (clash _ _ _ _ _) = "fail"

-- The name of the equation of applyCast that has an effect on V, for a cast of the given form.
effect-case : ∀ {L} → Effect → (form : String) → Term L → String
effect-case keep _ _ = "id"
effect-case (recast _ _) form _ =
  if primStringEquality form "seq" then "seq" else if primStringEquality form "inj" then "inj-factor" else "proj-factor"
effect-case unwrap _ _ = "proj-match"
effect-case {L} (unwrap-and-cast _) _ _ = projection-case L
effect-case (blames _) form _ = if primStringEquality form "proj" then "proj-blame" else "fail"
effect-case (expand fun) _ _ = "eta-fun"
effect-case (expand pair) _ _ = "eta-pair"
effect-case (expand sum) _ _ = "eta-sum"
effect-case push _ (is₁ (inl _) _) = "inl"
effect-case push _ (is₁ (inr _) _) = "inr"
effect-case push _ _ = "pair"

active-evidence : ∀ {L} → Effect → Cast → (form : String) → Term L → Evidence
active-evidence effect c form V = evidence c nothing (consistency-of c) form "" "" (effect-case effect form V)

inert-evidence : Language → Cast → Evidence
inert-evidence L c = evidence c nothing (consistency-of c) "" (form-of L c) "" ""

cross-evidence : Language → Cast → (form : String) → Evidence
cross-evidence L c form = evidence c nothing (consistency-of c) "" (if is-prime L then form else "") form ""

compose-evidence : Composition → Cast → Cast → Evidence
compose-evidence composition c d =
  evidence c (just d) (consistency-of c) "" "" "" (Composition.compose-case composition c d)
