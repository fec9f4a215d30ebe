-- How a value prints.
module Castcert.Soundness.Meaning.Printing where

open import Castcert.Soundness.Notation

data Prints {L} : T.Term L → T.Printed → Set where
  int : ∀ {i} → Prints (make₀ (T.const (T.int i))) (T.literal (T.int i))
  nat : ∀ {n} → Prints (make₀ (T.const (T.nat n))) (T.literal (T.nat n))
  bool : ∀ {b} → Prints (make₀ (T.const (T.bool b))) (T.literal (T.bool b))
  unit : Prints (make₀ (T.const T.unit)) (T.literal T.unit)
  function : ∀ {f} → Prints (make₀ (T.const (T.function f))) T.function
  operator : ∀ {o} → Prints (make₀ (T.const (T.operator o))) T.function
  partial : ∀ {o i} → Prints (make₀ (T.const (T.partial o i))) T.function
  lam : ∀ {A N} → Prints (make₁ (T.lam A) N) T.function
  pair : ∀ {V W p q} → Prints V p → Prints W q → Prints (make₂ T.pair V W) (T.pair p q)
  inl : ∀ {B V p} → Prints V p → Prints (make₁ (T.inl B) V) (T.inl p)
  inr : ∀ {A V p} → Prints V p → Prints (make₁ (T.inr A) V) (T.inr p)
  cast : ∀ {c V p} → Prints V p → Prints (make₁ (T.cast c) V) p
  wrap : ∀ {c V p} → Prints V p → Prints (make₁ (T.wrap c) V) p
