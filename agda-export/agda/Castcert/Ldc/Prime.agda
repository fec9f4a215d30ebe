-- ldc in CC′, with its blame safety.
module Castcert.Ldc.Prime where

open import Data.Maybe.Base using (Maybe; just; map; zipWith)

open import LazyCoercions public using (Cast; compile)
open import LazyCoercions using (cs)
open import LazyCoercionsBlame using (css; CastBlameSafe)
open Cast public
open CastBlameSafe
open import Types using (_⇒_)

open import Castcert.Ldc.Casts using (calculus)
open import Castcert.Subtyping using (apart?)

safe? : ∀ {A B} (c : Cast (A ⇒ B)) ℓ → Maybe (CastBlameSafe c ℓ)
safe? id _ = just safe-id
safe? (_ !!) _ = just safe-!!
safe? (_ ?? ℓ′) ℓ = map safe-?? (apart? ℓ ℓ′)
safe? (c ↣ d) ℓ = zipWith safe-↣ (safe? c ℓ) (safe? d ℓ)
safe? (c `× d) ℓ = zipWith safe-× (safe? c ℓ) (safe? d ℓ)
safe? (c `+ d) ℓ = zipWith safe-+ (safe? c ℓ) (safe? d ℓ)
safe? (⊥ _ ⟨ ℓ′ ⟩ _) ℓ = map safe-⊥ (apart? ℓ ℓ′)

open import Castcert.PrimeTheory cs calculus public
open import Castcert.Safety css safe? public using (never-blamed)
