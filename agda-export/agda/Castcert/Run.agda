-- The theorem about a run, and the interpreter of certificates that proves it by evaluation.
open import Castcert.Semantics

module Castcert.Run (semantics : Semantics) where

open import Agda.Builtin.String using (String)
open import Data.Bool.Base using (true; false)
open import Data.List.Base using (List; []; _∷_; drop; _ʳ++_; length; map)
open import Data.List.Properties using (≡-dec; length-map)
open import Data.Maybe.Base as Maybe using (Maybe; just; nothing)
open import Data.Nat.Base using (ℕ; suc; _∸_)
open import Data.Nat.Properties using (_≟_)
open import Data.Product using (Σ; _×_; _,_; map₂)
open import Data.Unit.Base using (⊤; tt)
open import Relation.Binary.PropositionalEquality using (_≡_; refl; cong; cong₂; sym; trans)
open import Relation.Nullary using (yes; no)

open import Labels using (label-eq?)

open import Castcert.Certificate
open import Castcert.Claims
import Castcert.Position

open Semantics semantics
open Moves {Tm} Step

Ends : ∀ {A} → Tm A → Outcome → Set
Ends N (gives text) = IsValue N × printed N ≡ text
Ends N (blames ℓ) = N ≡ blamed ℓ
Ends N out-of-fuel = ⊤

ends? : ∀ {A} (N : Tm A) outcome → Maybe (Ends N outcome)
ends? N (gives text) = Maybe.zip (is-value? N) (printed? (printed N) text)
ends? N (blames ℓ) with is-blame? N
... | nothing = nothing
... | just (ℓ′ , is-blame) = Maybe.map (λ { refl → is-blame }) (Maybe.decToMaybe (label-eq? ℓ′ ℓ))
ends? N out-of-fuel with is-value? N | is-blame? N
... | nothing | nothing = just tt
... | _ | _ = nothing

ends-so : ∀ {A} (N : Tm A) outcome → Found "outcome" (ends? N outcome) → Ends N outcome
ends-so N outcome = found "outcome" (ends? N outcome)

unmeasured : ∀ {A} → Tm A → List ℕ
unmeasured _ = []

-- M reduces to the outcome in so many steps, each with the rule, the frames and the measures that the certificate gives.
record Run {A} (M : Tm A) (measure : Tm A → List ℕ) (certificate : Tree) (steps : ℕ) (outcome : Outcome) : Set where
  field
    final : Tm A
    reduction : M ↠ final
    follows : map (map₂ measure) (history reduction) ≡ claimed [] (lines-in (child 1 certificate))
    counted : length (history reduction) ≡ steps
    ends : Ends final outcome

module Interpreter {R} (measure : Tm R → List ℕ) (steps : ℕ) (outcome : Outcome) where
  open Castcert.Position semantics R

  data Stepped (M : Tm R) (to : List String) (rule : Route) (space : List ℕ) : Set where
    stepped : ∀ p → Step false (within to rule) M (whole p) → frames p ≡ to → measure (whole p) ≡ space
            → Stepped M to rule space
    wrong : (claim : String) → Stepped M to rule space

  fire : ∀ rule (given result : Tree) space p → Stepped (whole p) (frames p) rule space
  fire rule given result space (at {m} C M redex) with contract m rule M | instantiate redex result
  ... | no-redex | _ = wrong "rule"
  ... | contracted {N} type step | claim with matches N claim
  ...   | false = wrong "result"
  ...   | true with same (evidence rule type redex claim) given
  ...     | false = wrong "evidence"
  ...     | true with ≡-dec _≟_ (measure (fill C N)) space
  ...       | no _ = wrong "space"
  ...       | yes measured = stepped (at C N claim) (lift C step) refl measured

  after : ∀ {M to} rule (given result : Tree) space → Moved M to → Stepped M to rule space
  after rule given result space (moved p refl refl) = fire rule given result space p
  after _ _ _ _ no-move = wrong "frames"

  -- It keeps no derivation, so that its memory follows the live term.
  judge : Position → List Line → Finding
  judge p [] with ends? (whole p) outcome
  ... | just _ = holds
  ... | nothing = refute steps "outcome"
  judge p (line up down rule given result space ∷ lines) with after rule given result space (move up down p)
  ... | stepped next _ _ _ = judge next lines
  ... | wrong claim = refute (steps ∸ length lines) claim

  Follows : Tm R → List (Route × List ℕ) → Set
  Follows M log = Σ (Tm R) λ N → Σ (M ↠ N) λ run → map (map₂ measure) (history run) ≡ log × Ends N outcome

  refutes : ∀ {P : Set} step claim → Holds (refute step claim) → P
  refutes 0 _ ()
  refutes (suc _) _ ()

  sound : ∀ p lines → Holds (judge p lines) → Follows (whole p) (claimed (frames p) lines)
  sound p [] good with ends? (whole p) outcome
  ... | nothing = refutes steps "outcome" good
  ... | just ends = let (run , empty) = stay (whole p) in whole p , run , cong (map (map₂ measure)) empty , ends
  sound p (line up down rule given result space ∷ lines) good with after rule given result space (move up down p)
  ... | wrong claim = refutes (steps ∸ length lines) claim good
  ... | stepped next step placed measured with sound next lines good
  ...   | N , rest , logged , ends with prepend step rest
  ...     | run , begins =
    N , run , trans (cong (map (map₂ measure)) begins)
                    (cong₂ _∷_ (cong (_ ,_) measured) (trans logged (cong (λ to → claimed to lines) placed))) , ends

  begin : Tm R → Tree → List Line → Finding
  begin M first lines with matches M first | length lines ≟ steps
  ... | false | _ = refuted 0 "start"
  ... | true | no _ = refuted 0 "count"
  ... | true | yes _ = judge (at root M first) lines

  claims-each : ∀ to lines → length (claimed to lines) ≡ length lines
  claims-each _ [] = refl
  claims-each _ (line _ _ _ _ _ _ ∷ lines) = cong suc (claims-each _ lines)

  verdict : Tm R → Tree → Finding
  verdict M certificate = begin M (child 0 certificate) (lines-in (child 1 certificate))

  prove : ∀ M certificate → Holds (verdict M certificate) → Run M measure certificate steps outcome
  prove M certificate good with matches M (child 0 certificate) | length (lines-in (child 1 certificate)) ≟ steps
  ... | true | yes counted with sound (at root M (child 0 certificate)) (lines-in (child 1 certificate)) good
  ...   | N , run , logged , ends = record
    { final = N ; reduction = run ; follows = logged ; ends = ends
    ; counted = trans (sym (length-map (map₂ measure) (history run)))
                      (trans (cong length logged) (trans (claims-each [] (lines-in (child 1 certificate))) counted)) }

by-evaluation : ∀ {A} (M : Tm A) measure certificate steps outcome
              → Holds (Interpreter.verdict measure steps outcome M certificate) → Run M measure certificate steps outcome
by-evaluation M measure certificate steps outcome = Interpreter.prove measure steps outcome M certificate
