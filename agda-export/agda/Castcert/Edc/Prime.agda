-- edc in CC′, with its blame safety.
module Castcert.Edc.Prime where

open import Data.Maybe.Base using (Maybe; just; map; zipWith)

open import SimpleCoercions public using (Cast; compile)
open import SimpleCoercions using (cs)
open import SimpleCoercionsBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.Edc.Casts using (calculus)
open import Castcert.Subtyping using (apart?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? id _ = just safe-id
safe? (inj _) _ = just safe-inj
safe? (proj _ ℓ′) ℓ = map safe-proj (apart? ℓ ℓ′)
safe? (cfun c d) ℓ = zipWith safe-cfun (safe? c ℓ) (safe? d ℓ)
safe? (cpair c d) ℓ = zipWith safe-cpair (safe? c ℓ) (safe? d ℓ)
safe? (csum c d) ℓ = zipWith safe-csum (safe? c ℓ) (safe? d ℓ)

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
