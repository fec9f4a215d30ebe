-- The casts of lambda-s, set against those of a trace.
module Castcert.LambdaS.Casts where

open import Data.Bool.Base using (Bool; true; false; _∧_)
open import Data.Maybe.Base using (Maybe; just; nothing)

open import EfficientGroundCoercions using (pcs; Cast; Cross; iCast; gCast)
open Cast
open Cross
open iCast
open gCast
open import Types using (_⇒_; `_)

open import Castcert.Calculus
open import Castcert.Certificate
open import Castcert.Evidence
open import Castcert.Matching

cast≈ : ∀ {A B} → Cast (A ⇒ B) → Tree → Bool
intermediate≈ : ∀ {A B} → iCast (A ⇒ B) → Tree → Bool
middle≈ : ∀ {A B} → gCast (A ⇒ B) → Tree → Bool

cast≈ id★ (t1 "id" (t0 "?")) = true
cast≈ (G ?? ℓ ⨟ i) (t2 "seq" (t2 "proj" g l) t) = type≈ G g ∧ label≈ ℓ l ∧ intermediate≈ i t
cast≈ (` i) t = intermediate≈ i t
cast≈ _ _ = false

intermediate≈ (_⨟! {G = G} m) (t2 "seq" t (t1 "inj" g)) = middle≈ m t ∧ type≈ G g
intermediate≈ (` m) t = middle≈ m t
intermediate≈ (cfail {A} {B} G H ℓ) (t3 "clash" (t2 "fun" a b) (t2 "fun" g h) l) =
  type≈ A a ∧ type≈ B b ∧ type≈ G g ∧ type≈ H h ∧ label≈ ℓ l
intermediate≈ _ _ = false

middle≈ (idι {ι}) (t1 "id" a) = type≈ (` ι) a
middle≈ (c ↣ d) (t2 "fun" s t) = cast≈ c s ∧ cast≈ d t
middle≈ (c ×' d) (t2 "pair" s t) = cast≈ c s ∧ cast≈ d t
middle≈ (c +' d) (t2 "sum" s t) = cast≈ c s ∧ cast≈ d t
middle≈ _ _ = false

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? (` (` _)) = just C-cross
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cast≈ = cast≈ ; cross? = cross? ; words = dialect by-ground-type false left-first }
