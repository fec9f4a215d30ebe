-- The checker is sound for every built-in calculus, in every variant that it runs in. Statement.agda says what that means.
module Castcert.Soundness.Theorem where

import Castcert.Checker as T
open import Castcert.Soundness.Statement using (Sound)

import Castcert.Soundness.Calculi.Eda as Eda
import Castcert.Soundness.Calculi.Edc as Edc
import Castcert.Soundness.Calculi.Edi as Edi
import Castcert.Soundness.Calculi.Hyper as Hyper
import Castcert.Soundness.Calculi.LambdaB1 as LambdaB1
import Castcert.Soundness.Calculi.LambdaB2 as LambdaB2
import Castcert.Soundness.Calculi.LambdaC as LambdaC
import Castcert.Soundness.Calculi.LambdaS as LambdaS
import Castcert.Soundness.Calculi.LazyCast as LazyCast
import Castcert.Soundness.Calculi.Ldc as Ldc

eda-in-cc-prime : Sound {T.language T.cc-prime T.eda} Eda.Prime.semantics
eda-in-cc-prime = Eda.Prime.theorem

edi-in-cc-prime : Sound {T.language T.cc-prime T.edi} Edi.Prime.semantics
edi-in-cc-prime = Edi.Prime.theorem

lambda-b1-in-cc-prime : Sound {T.language T.cc-prime T.lambda-b1} LambdaB1.Prime.semantics
lambda-b1-in-cc-prime = LambdaB1.Prime.theorem

lambda-b2-in-cc-prime : Sound {T.language T.cc-prime T.lambda-b2} LambdaB2.Prime.semantics
lambda-b2-in-cc-prime = LambdaB2.Prime.theorem

edc-in-cc-prime : Sound {T.language T.cc-prime T.edc} Edc.Prime.semantics
edc-in-cc-prime = Edc.Prime.theorem

ldc-in-cc-prime : Sound {T.language T.cc-prime T.ldc} Ldc.Prime.semantics
ldc-in-cc-prime = Ldc.Prime.theorem

lambda-c-in-cc-prime : Sound {T.language T.cc-prime T.lambda-c} LambdaC.Prime.semantics
lambda-c-in-cc-prime = LambdaC.Prime.theorem

lazy-cast-in-cc-prime : Sound {T.language T.cc-prime T.lazy-cast} LazyCast.Prime.semantics
lazy-cast-in-cc-prime = LazyCast.Prime.theorem

eda-in-cc : Sound {T.language T.cc T.eda} Eda.Plain.semantics
eda-in-cc = Eda.Plain.theorem

edi-in-cc : Sound {T.language T.cc T.edi} Edi.Plain.semantics
edi-in-cc = Edi.Plain.theorem

lambda-b1-in-cc : Sound {T.language T.cc T.lambda-b1} LambdaB1.Plain.semantics
lambda-b1-in-cc = LambdaB1.Plain.theorem

lambda-b2-in-cc : Sound {T.language T.cc T.lambda-b2} LambdaB2.Plain.semantics
lambda-b2-in-cc = LambdaB2.Plain.theorem

edc-in-cc : Sound {T.language T.cc T.edc} Edc.Plain.semantics
edc-in-cc = Edc.Plain.theorem

ldc-in-cc : Sound {T.language T.cc T.ldc} Ldc.Plain.semantics
ldc-in-cc = Ldc.Plain.theorem

lambda-c-in-cc : Sound {T.language T.cc T.lambda-c} LambdaC.Plain.semantics
lambda-c-in-cc = LambdaC.Plain.theorem

lazy-cast-in-cc : Sound {T.language T.cc T.lazy-cast} LazyCast.Plain.semantics
lazy-cast-in-cc = LazyCast.Plain.theorem

lambda-s-in-sc : Sound {T.language (T.sc T.lambda-s-composition) T.lambda-s} LambdaS.Efficient.semantics
lambda-s-in-sc = LambdaS.Efficient.theorem

hyper-in-sc : Sound {T.language (T.sc T.hyper-composition) T.hyper} Hyper.Efficient.semantics
hyper-in-sc = Hyper.Efficient.theorem
