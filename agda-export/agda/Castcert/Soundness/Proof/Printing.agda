-- The checker prints a value as the statement says.
module Castcert.Soundness.Proof.Printing where

open import Castcert.Soundness.Meaning.Printing
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises

private
  under-cast : ∀ L c value bare → T.unary-value L (T.cast c) value bare ≡ true → value ≡ true
  under-cast _ _ true _ _ = refl
  under-cast (T.language T.cc-prime _) _ false _ ()
  under-cast (T.language T.cc _) _ false _ ()
  under-cast (T.language (T.sc _) _) _ false _ ()

prints : ∀ {L} (V : T.Term L) → T.is-value V ≡ true → Prints V (T.print V)
prints (made₀ (T.const (T.int _))) _ = int
prints (made₀ (T.const (T.nat _))) _ = nat
prints (made₀ (T.const (T.bool _))) _ = bool
prints (made₀ (T.const T.unit)) _ = unit
prints (made₀ (T.const (T.function _))) _ = function
prints (made₀ (T.const (T.operator _))) _ = operator
prints (made₀ (T.const (T.partial _ _))) _ = partial
prints (made₁ (T.lam _) _) _ = lam
prints (made₁ (T.inl _) V) h = inl (prints V h)
prints (made₁ (T.inr _) V) h = inr (prints V h)
prints {L} (made₁ (T.cast c) V) h = cast (prints V (under-cast L c (T.is-value V) (T.is-bare V) h))
prints (made₁ (T.wrap _) V) h = wrap (prints V h)
prints (made₂ T.pair V W) h = let v , w = both (T.is-value V) h in pair (prints V v) (prints W w)
prints (made₃ _ _ _ _) ()
