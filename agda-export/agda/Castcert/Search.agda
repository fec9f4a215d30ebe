-- A costly search, as a finding. `refl` has Agda evaluate it once, where `Found` takes several times.
module Castcert.Search where

open import Agda.Builtin.String using (String)
open import Data.Maybe.Base using (Maybe; just; nothing)

open import Castcert.Claims

search-finding : ∀ {P : Set} → String → Maybe P → Finding
search-finding _ (just _) = holds
search-finding claim nothing = refuted 0 claim

search-result : ∀ {P : Set} claim (search : Maybe P) → Holds (search-finding claim search) → P
search-result _ (just p) _ = p
