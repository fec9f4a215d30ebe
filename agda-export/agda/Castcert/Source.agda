-- The names that an exported GTLC program and its typing derivation are written with.
module Castcert.Source where

open import GTLC public using
  ( Term; _⊢G_⦂_; Z; S_; _·_at_; if_then_else_at_; ⟦_,_⟧; fst_at_; snd_at_; inl_other_; inr_other_
  ; case_of_⇒_∣_⇒_at_; ⊢var; ⊢lam; ⊢app; ⊢lit; ⊢if; ⊢cons; ⊢fst; ⊢snd; ⊢inl; ⊢inr; ⊢case
  ; match⇒⇒; match⇒⋆; match××; match×⋆ )
import GTLC
open import Data.Maybe.Base using (decToMaybe)
open import Data.Nat.Base public using (suc)
open import Data.Nat.Base using (ℕ)
open import Types using (Type; rep; prim?)

open import Castcert.Claims using (Found)
open import Castcert.Notation using (primitive-type)

pattern var n = GTLC.` n

-- Constants with their types, and binders with their names. Under each further binder, a name takes one more `suc`.
infix 5 constant abstraction branch

constant : ∀ A {_ : Found "constant" (decToMaybe (prim? A))} → rep A → Term
constant A {is} k = GTLC.$_#_ k (primitive-type A {is})
syntax constant A k = $ k ∶ A

abstraction : Type → (ℕ → Term) → Term
abstraction A body = GTLC.ƛ_˙_ A (body 0)
syntax abstraction A (λ x → N) = ƛ x ∶ A ˙ N

branch : (ℕ → Term) → Term
branch body = body 0
syntax branch (λ x → N) = x ↦ N
