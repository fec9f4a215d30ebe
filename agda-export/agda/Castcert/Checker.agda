{-# OPTIONS --safe #-}
-- A checker of traces that imports only Agda's builtins. Soundness.Statement says what is proved of it.
module Castcert.Checker where

open import Castcert.Checker.Calculus public
open import Castcert.Checker.Casts public
open import Castcert.Checker.Coercions public
open import Castcert.Checker.Constants public
open import Castcert.Checker.Contexts public
open import Castcert.Checker.Evidence public
open import Castcert.Checker.Frames public
open import Castcert.Checker.Integers public
open import Castcert.Checker.NormalForms public
open import Castcert.Checker.Prelude public
open import Castcert.Checker.Programs public
open import Castcert.Checker.Rules public
open import Castcert.Checker.Safety public
open import Castcert.Checker.Terms public
open import Castcert.Checker.Traces public
open import Castcert.Checker.TypeBased public
open import Castcert.Checker.Types public
open import Castcert.Checker.Typing public
