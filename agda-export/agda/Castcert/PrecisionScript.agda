-- The precision lines of a paired trace as data: trees of rule names, and the edits that make each from the last.
-- Nothing here is trusted. A tree is only a hint for the search in PrecisionTerms.
module Castcert.PrecisionScript where

open import Agda.Builtin.String using (String)
open import Data.List using (List; []; _∷_; _++_; _∷ʳ_; reverse)
open import Data.Maybe using (Maybe; just; nothing; map; _>>=_)
open import Data.Nat using (ℕ; zero; suc)

open import Castcert.Certificate using (Tree; num; t0; _&_)

data Derivation : Set where
  node : (rule : String) → List Derivation → Derivation

data Entry : Set where
  entry : (rule : String) (premises : List ℕ) → Entry

data Edit : Set where
  edit : (up : ℕ) (down opened : List ℕ) → List Entry → (result : ℕ) → Edit

-- A precision line, after so many steps of each side.
data Round : Set where
  round : (line less more : ℕ) → Edit → Round

-- A derivation, and the position of its last edit, innermost premise first.
data Edited : Set where
  edited : Derivation → List ℕ → Edited

private
  Table = List Derivation

  entry-at : Table → ℕ → Maybe Derivation
  entry-at [] _ = nothing
  entry-at (d ∷ _) zero = just d
  entry-at (_ ∷ ds) (suc n) = entry-at ds n

  entries-at : Table → List ℕ → Maybe (List Derivation)
  entries-at _ [] = just []
  entries-at table (n ∷ ns) = entry-at table n >>= λ d → map (d ∷_) (entries-at table ns)

  resolve : List ℕ → List Entry → ℕ → Table → Maybe Derivation
  resolve (n ∷ ns) es result table = entry-at table n >>= λ { (node _ ds) → resolve ns es result (table ++ ds) }
  resolve [] (entry rule ns ∷ es) result table =
    entries-at table ns >>= λ ds → resolve [] es result (table ∷ʳ node rule ds)
  resolve [] [] result table = entry-at table result

  among : ℕ → (Derivation → Maybe Derivation) → List Derivation → Maybe (List Derivation)
  among _ _ [] = nothing
  among zero change (d ∷ ds) = map (_∷ ds) (change d)
  among (suc n) change (d ∷ ds) = map (d ∷_) (among n change ds)

  within : List ℕ → (Derivation → Maybe Derivation) → Derivation → Maybe Derivation
  within [] change = change
  within (n ∷ outer) change = within outer λ { (node rule ds) → map (node rule) (among n change ds) }

  move : ℕ → List ℕ → List ℕ → Maybe (List ℕ)
  move zero down position = just (reverse down ++ position)
  move (suc up) down (_ ∷ position) = move up down position
  move (suc _) _ [] = nothing

first : Edit → Maybe Edited
first (edit 0 [] [] es result) = map (λ d → edited d []) (resolve [] es result [])
first _ = nothing

next : Edited → Edit → Maybe Edited
next (edited whole position) (edit up down opened es result) =
  move up down position >>= λ there →
  map (λ d → edited d there) (within there (λ old → resolve opened es result (old ∷ [])) whole)

private
  numbers : Tree → List ℕ
  numbers (num n & rest) = n ∷ numbers rest
  numbers _ = []

  entries : Tree → List Entry
  entries ((t0 rule & premises) & rest) = entry rule (numbers premises) ∷ entries rest
  entries _ = []

rounds-in : Tree → List Round
rounds-in ((num line & num less & num more & num up & down & opened & es & num result & _) & rest) =
  round line less more (edit up (numbers down) (numbers opened) (entries es) result) ∷ rounds-in rest
rounds-in _ = []
