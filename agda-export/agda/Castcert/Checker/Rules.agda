{-# OPTIONS --safe #-}
-- The rules of CC′, CC and SC, for any calculus. The redex is always closed and well typed.
module Castcert.Checker.Rules where

open import Castcert.Checker.Calculus
open import Castcert.Checker.Casts
open import Castcert.Checker.Constants
open import Castcert.Checker.Evidence
open import Castcert.Checker.Frames
open import Castcert.Checker.Prelude
open import Castcert.Checker.Terms
open import Castcert.Checker.Types

data Rule : Set where
  beta delta beta-if-true beta-if-false beta-fst beta-snd beta-case-l beta-case-r : Rule
  cast wrap fun-cast fst-cast snd-cast case-cast compose xi-cast-blame : Rule
  xi-blame : Frame → Rule

-- What a rule makes of a term: its premises, the evidence that a step must give, and the result.
data Contraction (L : Language) : Set where
  given : Premises → Evidence → Term L → Contraction L
  no-redex : Contraction L

a-value : ∀ {L} → Term L → Premises
a-value V = require (is-value V) "a part of the redex is not a value"

-- In SC, the value under a cast has no cast of its own.
castable : ∀ {L} → Term L → Premises
castable {language (sc _) _} V = a-value V ∧ require (is-bare V) "the value under the cast has a cast of its own"
castable V = a-value V

-- x ⟨c⟩, where x has the index n.
cast-variable : ∀ {L} → Cast → Nat → Term L
cast-variable c n = make₀ (var n (source c)) ⟨ c ⟩

-- A `case` whose branches bind variables of the types A and B. Outside CC′, the branches are functions.
binding-case : ∀ {L} → Term L → Type → Term L → Type → Term L → Term L
binding-case {language cc-prime _} K _ M _ N = make₃ case K M N
binding-case K A M B N = make₃ case-fun K (make₁ (lam A) M) (make₁ (lam B) N)

-- The η-expansion of V by a cross cast with the components c and d.
expansion : ∀ {L} → Former → Term L → Cast → Cast → Term L
expansion fun V c d = make₁ (lam (source c)) (make₂ app V (cast-variable c 0) ⟨ d ⟩)
expansion pair V c d = make₂ pair (make₁ fst V ⟨ c ⟩) (make₁ snd V ⟨ d ⟩)
expansion sum V c d =
  binding-case V (source c) (make₁ (inl (target d)) (cast-variable c 0))
                 (source d) (make₁ (inr (target c)) (cast-variable d 0))

pushed : ∀ {L} → Term L → Cast → Cast → Term L
pushed (is₂ pair V W) c d = make₂ pair (V ⟨ c ⟩) (W ⟨ d ⟩)
pushed (is₁ (inl _) V) c d = make₁ (inl (target d)) (V ⟨ c ⟩)
pushed (is₁ (inr _) V) c d = make₁ (inr (target c)) (V ⟨ d ⟩)
pushed V _ _ = V

-- A value of type ? is an injection. These give the value under it, and that value's type.
injected : ∀ {L} → Term L → Term L
injected (is₁ _ W) = W
injected V = V

injected-type : ∀ {L} → Term L → Type
injected-type (is₁ (cast c) _) = source c
injected-type (is₁ (wrap c) _) = source c
injected-type _ = ⋆

perform : ∀ {L} → Effect → Term L → Cast → Term L
perform keep V _ = V
perform (recast d e) V _ = V ⟨ d ⟩ ⟨ e ⟩
perform unwrap V _ = injected V
perform (unwrap-and-cast d) V _ = injected V ⟨ d ⟩
perform (blames l) _ c = make₀ (blame (target c) l)
perform (expand former) V c = expansion former V (first c) (second c)
perform push V c = pushed V (first c) (second c)

applying : ∀ {L} → (under-cast : Bool) → Term L → Cast → Effect → Contraction L
applying {L} under-cast V c effect =
  given (outermost L under-cast ∧ castable V ∧ require (not (is-inert L c)) "the cast is not active")
        (active-evidence effect c (form-of L c) V) (perform effect V c)

-- The premises that fun-cast and its three relatives share. They act on V ⟪c⟫ in CC′, and on V ⟨c⟩ elsewhere.
crossing : ∀ {L} → Term L → Cast → Premises → (result : Cast → Cast → Term L) → Contraction L
crossing {L} V c others result =
  given (castable V ∧ require (is-cross c) "the cast is not a cross cast" ∧ others)
        (cross-evidence L c (form-of L c)) (result (first c) (second c))

through : ∀ {L} → Term L → Premises → (result : Term L → Cast → Cast → Term L) → Contraction L
through {language cc-prime _} (is₁ (wrap c) V) others result = crossing V c others (result V)
through {language cc-prime _} _ _ _ = no-redex
through (is₁ (cast c) V) others result = crossing V c others (result V)
through _ _ _ = no-redex

-- A branch of `case`, given its value, or with a cast on its variable.
take-branch : ∀ {L} → Term L → Term L → Term L
take-branch {language cc-prime _} M V = M [ V ]
take-branch M V = make₂ app M V

cast-branch : ∀ {L} → Term L → Cast → Term L
cast-branch {language cc-prime _} M c = substitute (cast-variable c) 0 M
cast-branch M c = make₁ (lam (source c)) (make₂ app M (cast-variable c 0))

-- In SC, blame leaves a cast by a rule of its own.
leavable : Language → Frame → Premises
leavable (language (sc _) _) cast = impossible "in SC, blame leaves a cast by xi-cast-blame"
leavable _ _ = trivial

escaping : ∀ {L} → Frame → Split L → Type → Contraction L
escaping {L} frame (parts layer (is₀ (blame _ l))) A =
  given (leavable L frame ∧ fits false frame layer) no-evidence (make₀ (blame A l))
escaping _ _ _ = no-redex

contract : ∀ {L} → Rule → (under-cast : Bool) → Term L → Contraction L
-- (λx. N) W  ⟶  N[W]
contract beta _ (is₂ app (is₁ (lam _) N) W) = given (a-value W) no-evidence (N [ W ])
-- primitive constant  ⟶  constant
contract delta _ (is₂ app (is₀ (const f)) (is₀ (const k))) =
  given trivial no-evidence (make₀ (const (apply-constant f k)))
-- if true then M else N  ⟶  M
contract beta-if-true _ (is₃ if (is₀ (const (bool true))) M _) = given trivial no-evidence M
contract beta-if-false _ (is₃ if (is₀ (const (bool false))) _ N) = given trivial no-evidence N
-- fst (V, W)  ⟶  V
contract beta-fst _ (is₁ fst (is₂ pair V W)) = given (a-value V ∧ a-value W) no-evidence V
contract beta-snd _ (is₁ snd (is₂ pair V W)) = given (a-value V ∧ a-value W) no-evidence W
-- case (inl V) M N  ⟶  M[V]
contract beta-case-l _ (is₃ _ (is₁ (inl _) V) M _) = given (a-value V) no-evidence (take-branch M V)
contract beta-case-r _ (is₃ _ (is₁ (inr _) V) _ N) = given (a-value V) no-evidence (take-branch N V)
-- V ⟨c⟩  ⟶  applyCast V c
contract {L} cast under-cast (is₁ (cast c) V) = applying under-cast V c (effect L c (injected-type V))
-- V ⟨c⟩  ⟶  V ⟪c⟫
contract {L} wrap _ (is₁ (cast c) V) =
  given (require (is-prime L) "only CC′ wraps values" ∧ a-value V ∧ require (is-inert L c) "the cast is not inert")
        (inert-evidence L c) (make₁ (wrap c) V)
-- (V ⟪c⟫) W  ⟶  (V (W ⟨c₁⟩)) ⟨c₂⟩
contract fun-cast _ (is₂ app M W) = through M (a-value W) λ V c₁ c₂ → make₂ app V (W ⟨ c₁ ⟩) ⟨ c₂ ⟩
-- fst (V ⟪c⟫)  ⟶  (fst V) ⟨c₁⟩
contract fst-cast _ (is₁ fst M) = through M trivial λ V c₁ _ → make₁ fst V ⟨ c₁ ⟩
contract snd-cast _ (is₁ snd M) = through M trivial λ V _ c₂ → make₁ snd V ⟨ c₂ ⟩
-- case (V ⟪c⟫) M N  ⟶  case V M[x ⟨c₁⟩] N[y ⟨c₂⟩]
contract case-cast _ (is₃ if _ _ _) = no-redex
contract case-cast _ (is₃ form K M N) = through K trivial λ V c₁ c₂ → make₃ form V (cast-branch M c₁) (cast-branch N c₂)
-- M ⟨c⟩ ⟨d⟩  ⟶  M ⟨c ⨟ d⟩
contract {L} compose under-cast (is₁ (cast d) (is₁ (cast c) M)) with variant L
... | sc composition =
  given (outermost L under-cast) (compose-evidence composition c d) (M ⟨ Composition.compose composition c d ⟩)
... | _ = no-redex
-- blame ⟨c⟩  ⟶  blame
contract {L} xi-cast-blame under-cast (is₁ (cast c) (is₀ (blame _ l))) =
  given (require (is-efficient L) "only SC has this rule" ∧ outermost L under-cast) no-evidence (make₀ (blame (target c) l))
-- blame in one frame  ⟶  blame
contract (xi-blame frame) _ M = escaping frame (split (enters-right frame) M) (type-of M)
contract _ _ _ = no-redex
