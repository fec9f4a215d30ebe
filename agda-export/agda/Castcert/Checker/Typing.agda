{-# OPTIONS --safe #-}
-- The typing of a first term that comes from no program. Later terms need none, since reduction preserves types.
module Castcert.Checker.Typing where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Constants
open import Castcert.Checker.Prelude
open import Castcert.Checker.Terms
open import Castcert.Checker.Types

expects : Type → Type → Premises
expects A B = require (same-type A B) "the first term is ill typed"

only-if : Bool → Premises
only-if allowed = require allowed "the first term has a form that this variant lacks"

typing : ∀ {L} → List Type → Term L → Premises
typing scope (is₀ (var n A)) = require (has-type scope n A) "a variable of the first term is unbound, or has the wrong type"
typing _ (is₀ _) = trivial
typing scope (is₁ (lam A) N) = typing (A ∷ scope) N
typing scope (is₁ fst M) = typing scope M ∧ expects (ground-of (type-of M)) (compound pair ⋆ ⋆)
typing scope (is₁ snd M) = typing scope M ∧ expects (ground-of (type-of M)) (compound pair ⋆ ⋆)
typing scope (is₁ (inl _) M) = typing scope M
typing scope (is₁ (inr _) M) = typing scope M
typing {L} scope (is₁ (cast c) M) = typing scope M ∧ well-formed L c ∧ expects (type-of M) (source c)
typing {L} scope (is₁ (wrap c) M) =
  only-if (is-prime L) ∧ typing scope M ∧ well-formed L c ∧ expects (type-of M) (source c) ∧
  require (is-inert L c) "the first term is wrapped in a cast that is not inert"
typing scope (is₂ app M N) =
  typing scope M ∧ typing scope N ∧ expects (type-of M) (compound fun (type-of N) (right-of (type-of M)))
typing scope (is₂ pair M N) = typing scope M ∧ typing scope N
typing scope (is₃ if K M N) =
  typing scope K ∧ typing scope M ∧ typing scope N ∧ expects (type-of K) (base bool) ∧ expects (type-of N) (type-of M)
typing {L} scope (is₃ case K M N) =
  only-if (is-prime L) ∧ typing scope K ∧ expects (ground-of (type-of K)) (compound sum ⋆ ⋆) ∧
  typing (left-of (type-of K) ∷ scope) M ∧ typing (right-of (type-of K) ∷ scope) N ∧ expects (type-of N) (type-of M)
typing {L} scope (is₃ case-fun K M N) =
  only-if (not (is-prime L)) ∧ typing scope K ∧ typing scope M ∧ typing scope N ∧
  expects (ground-of (type-of K)) (compound sum ⋆ ⋆) ∧
  expects (type-of M) (compound fun (left-of (type-of K)) (right-of (type-of M))) ∧
  expects (type-of N) (compound fun (right-of (type-of K)) (right-of (type-of M)))
