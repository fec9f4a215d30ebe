-- The cross casts of eda.
module Castcert.Eda.Casts where

open import Data.Maybe.Base using (Maybe; just; nothing)

open import SimpleCast using (pcs; Cast; Cross)
open Cast
open Cross
open import Types using (_⇒_; _`×_; _`⊎_)

open import Castcert.Calculus

cross? : ∀ {A B} (c : Cast (A ⇒ B)) → Maybe (Cross c)
cross? {_ ⇒ _} {_ ⇒ _} c = just (C-fun c)
cross? {_ `× _} {_ `× _} c = just (C-pair c)
cross? {_ `⊎ _} {_ `⊎ _} c = just (C-sum c)
cross? _ = nothing

calculus : Calculus pcs
calculus = record { cross? = cross? }
