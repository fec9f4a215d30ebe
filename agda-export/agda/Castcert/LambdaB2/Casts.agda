-- The casts of lambda-b2, set against those of a trace.
module Castcert.LambdaB2.Casts where

open import Data.Bool.Base using (Bool; true; false)
open import Data.Maybe.Base using (Maybe; just; nothing)

open import GroundCast using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_; _`×_; _`⊎_)

open import Castcert.Calculus
open import Castcert.Certificate
open import Castcert.Evidence
open import Castcert.Matching

cast≈ : ∀ {A B} → Cast (A ⇒ B) → Tree → Bool
cast≈ (cast A B ℓ _) = typed-cast≈ A B ℓ

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (cast (_ ⇒ _) (_ ⇒ _) _ _) = just C-fun
cross? (cast (_ `× _) (_ `× _) _ _) = just C-pair
cross? (cast (_ `⊎ _) (_ `⊎ _) _ _) = just C-sum
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cast≈ = cast≈ ; cross? = cross? ; words = dialect by-ground-type false uncomposed }
