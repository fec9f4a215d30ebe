{-# OPTIONS --safe #-}
-- The witness `safe`. It is checked of the first term alone, since reduction keeps a label safe.
module Castcert.Checker.Safety where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Prelude
open import Castcert.Checker.Programs
open import Castcert.Checker.Terms
open import Castcert.Checker.Types

differs : Nat → Label → Bool
differs n l = not (n == number l)

safe-cast : (subtype : Type → Type → Bool) → Nat → Cast → Bool
safe-cast subtype n (typed A B l) with differs n l
... | true = true
... | false = same-label l (pos n) && subtype A B
safe-cast _ _ (id _) = true
safe-cast _ _ (inj _) = true
safe-cast _ n (proj _ l) = differs n l
safe-cast subtype n (cross _ c d) = safe-cast subtype n c && safe-cast subtype n d
safe-cast subtype n (seq c d) = safe-cast subtype n c && safe-cast subtype n d
safe-cast _ n (fail _ _ l) = differs n l
safe-cast _ n (clash _ _ _ _ l) = differs n l

safe-term : ∀ {L} → Nat → Term L → Bool
safe-term n (is₀ (blame _ l)) = differs n l
safe-term _ (is₀ _) = true
safe-term {L} n (is₁ (cast c) M) = safe-cast (subtype L) n c && safe-term n M
safe-term {L} n (is₁ (wrap c) M) = safe-cast (subtype L) n c && safe-term n M
safe-term n (is₁ _ M) = safe-term n M
safe-term n (is₂ _ M N) = safe-term n M && safe-term n N
safe-term n (is₃ _ K M N) = safe-term n K && safe-term n M && safe-term n N

is-listed : Nat → List Nat → Bool
is-listed _ [] = false
is-listed n (m ∷ rest) = n == m || is-listed n rest

each-safe : ∀ {L} → Program → Term L → List Nat → Premises
each-safe _ _ [] = trivial
each-safe P M (n ∷ rest) =
  require (safe-term n M) "a label that is listed as safe is not safe" ∧
  require (not (all-labels (λ l → not (l == n)) P)) "a label that is listed as safe is not the program's" ∧
  require (not (is-listed n rest)) "a label is listed as safe twice" ∧
  each-safe P M rest

listed-or-unsafe : ∀ {L} → Term L → List Nat → Nat → Bool
listed-or-unsafe M labels n with is-listed n labels
... | true = true
... | false = not (safe-term n M)

-- The list must hold exactly the labels of the program for which its compilation is safe.
exactly-safe : ∀ {L} → Program → Term L → List Nat → Premises
exactly-safe P M labels =
  each-safe P M labels ∧ require (all-labels (listed-or-unsafe M labels) P) "a safe label is not listed"
