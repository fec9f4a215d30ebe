-- The names that an exported GTLC program and its typing derivation are written with.
module Castcert.Source where

open import GTLC public using
  ( Term; _⊢G_⦂_; Z; S_; ƛ_˙_; _·_at_; $_#_; if_then_else_at_; ⟦_,_⟧; fst_at_; snd_at_; inl_other_; inr_other_
  ; case_of_⇒_∣_⇒_at_; ⊢var; ⊢lam; ⊢app; ⊢lit; ⊢if; ⊢cons; ⊢fst; ⊢snd; ⊢inl; ⊢inr; ⊢case
  ; match⇒⇒; match⇒⋆; match××; match×⋆ )
import GTLC

open import Castcert.Typing public using (term-in; typing-in)

pattern var n = GTLC.` n

-- The type that a trace claims for a node.
has : ∀ {Γ M} A → Γ ⊢G M ⦂ A → Γ ⊢G M ⦂ A
has _ typing = typing
