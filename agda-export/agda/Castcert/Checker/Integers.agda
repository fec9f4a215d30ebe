{-# OPTIONS --safe #-}
-- Arithmetic on Agda's builtin integers, which come with none.
module Castcert.Checker.Integers where

open import Agda.Builtin.Int public using (Int; pos; negsuc)
open import Agda.Builtin.Nat using (div-helper; mod-helper)

open import Castcert.Checker.Prelude

negative : Nat → Int
negative zero = pos 0
negative (suc n) = negsuc n

difference : Nat → Nat → Int
difference m n = if m < n then negative (n - m) else pos (m - n)

negate : Int → Int
negate (pos n) = negative n
negate (negsuc n) = pos (suc n)

plus times quotient remainder : Int → Int → Int
plus (pos m) (pos n) = pos (m + n)
plus (pos m) (negsuc n) = difference m (suc n)
plus (negsuc m) (pos n) = difference n (suc m)
plus (negsuc m) (negsuc n) = negsuc (suc (m + n))

times (pos m) (pos n) = pos (m * n)
times (pos m) (negsuc n) = negative (m * suc n)
times (negsuc m) (pos n) = negative (suc m * n)
times (negsuc m) (negsuc n) = pos (suc m * suc n)

-- Division rounds towards zero. `div-helper 0 n m n` is m divided by n + 1.
quotient _ (pos zero) = pos 0
quotient (pos m) (pos (suc n)) = pos (div-helper 0 n m n)
quotient (pos m) (negsuc n) = negative (div-helper 0 n m n)
quotient (negsuc m) (pos (suc n)) = negative (div-helper 0 n (suc m) n)
quotient (negsuc m) (negsuc n) = pos (div-helper 0 n (suc m) n)

remainder a (pos zero) = a
remainder (pos m) (pos (suc n)) = pos (mod-helper 0 n m n)
remainder (pos m) (negsuc n) = pos (mod-helper 0 n m n)
remainder (negsuc m) (pos (suc n)) = negative (mod-helper 0 n (suc m) n)
remainder (negsuc m) (negsuc n) = negative (mod-helper 0 n (suc m) n)

at-most same-integer : Int → Int → Bool
at-most (pos m) (pos n) = m < suc n
at-most (pos _) (negsuc _) = false
at-most (negsuc _) (pos _) = true
at-most (negsuc m) (negsuc n) = n < suc m

same-integer (pos m) (pos n) = m == n
same-integer (negsuc m) (negsuc n) = m == n
same-integer _ _ = false
