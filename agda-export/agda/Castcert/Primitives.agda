-- The primitives of the language. The mechanization has none of its own: any Agda function on base types is a constant.
module Castcert.Primitives where

open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Data.Bool.Base using (Bool; _∧_)
open import Data.Bool.Base public using (not)
open import Data.Integer.Base using (ℤ; +_; _+_; _-_; _*_; _≤ᵇ_; _◃_; sign; ∣_∣)
open import Data.Nat.Base using (ℕ; zero; suc; _≡ᵇ_)
open import Data.Nat.Base public using (pred)
import Data.Sign.Base as Sign

add sub mul quot rem : ℤ → ℤ → ℤ
add = _+_
sub = _-_
mul = _*_
quot a b with ∣ b ∣
... | zero = + 0
... | suc n = (sign a Sign.* sign b) ◃ div-helper 0 n ∣ a ∣ n
rem a b with ∣ b ∣
... | zero = a
... | suc n = sign a ◃ mod-helper 0 n ∣ a ∣ n

eq lt le gt ge : ℤ → ℤ → Bool
eq a b = (a ≤ᵇ b) ∧ (b ≤ᵇ a)
lt a b = not (b ≤ᵇ a)
le a b = a ≤ᵇ b
gt a b = not (a ≤ᵇ b)
ge a b = b ≤ᵇ a

succ : ℕ → ℕ
succ = suc

iszero : ℕ → Bool
iszero n = n ≡ᵇ 0

toInt : ℕ → ℤ
toInt = +_
