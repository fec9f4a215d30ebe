-- The shapes that the checker's frames and rules match. Its functions end in a clause that rejects all other shapes,
-- and those are ruled out here once, for all three variants.
module Castcert.Soundness.Proof.Shapes where

open import Data.Empty using (⊥)
open import Data.Product using (_×_; _,_)
open import Relation.Binary.PropositionalEquality using (_≡_; refl)

open import Castcert.Checker
open import Castcert.Soundness.Proof.Equality using (made₀; made₁; made₂; made₃)
open import Castcert.Soundness.Proof.Premises using (Hold)

split-fills : ∀ {L} second (M : Term L) {layer N} → split second M ≡ parts layer N → fill layer N ≡ M
split-fills false (made₁ _ _) refl = refl
split-fills false (made₂ _ _ _) refl = refl
split-fills true (made₂ _ _ _) refl = refl
split-fills false (made₃ _ _ _ _) refl = refl

data IsFrame {L} : Frame → Layer L → Set where
  app-left : ∀ {N} → IsFrame app-left (left app N)
  app-right : ∀ {M} → IsFrame app-right (right app M)
  pair-left : ∀ {N} → IsFrame pair-left (left pair N)
  pair-right : ∀ {M} → IsFrame pair-right (right pair M)
  if : ∀ {M N} → IsFrame if (subject if M N)
  fst : IsFrame fst (only fst)
  snd : IsFrame snd (only snd)
  inl : ∀ {B} → IsFrame inl (only (inl B))
  inr : ∀ {A} → IsFrame inr (only (inr A))
  case : ∀ {M N} → IsFrame case (subject case M N)
  case-fun : ∀ {M N} → IsFrame case (subject case-fun M N)
  cast : ∀ {c} → IsFrame cast (only (cast c))
  wrap : ∀ {c} → IsFrame wrap (only (wrap c))

is-frame : ∀ {L} under-cast frame (layer : Layer L) → Hold (fits under-cast frame layer) → IsFrame frame layer
is-frame _ app-left (left app _) _ = app-left
is-frame _ app-right (right app _) _ = app-right
is-frame _ pair-left (left pair _) _ = pair-left
is-frame _ pair-right (right pair _) _ = pair-right
is-frame _ if (subject if _ _) _ = if
is-frame _ fst (only fst) _ = fst
is-frame _ snd (only snd) _ = snd
is-frame _ inl (only (inl _)) _ = inl
is-frame _ inr (only (inr _)) _ = inr
is-frame _ case (subject case _ _) _ = case
is-frame _ case (subject case-fun _ _) _ = case-fun
is-frame _ cast (only (cast _)) _ = cast
is-frame _ wrap (only (wrap _)) _ = wrap

Yields : ∀ {L} → Contraction L → Term L → Set
Yields (given premises _ result) t = Hold premises × result ≡ t
Yields no-redex _ = ⊥

-- What fun-cast and its relatives go through.
data IsProxy : ∀ {L} → Term L → Set where
  wrapped : ∀ {calculus c} {V : Term (language cc-prime calculus)} → IsProxy (make₁ (wrap c) V)
  plain : ∀ {calculus c} {V : Term (language cc calculus)} → IsProxy (V ⟨ c ⟩)
  efficient : ∀ {calculus composition c} {V : Term (language (sc composition) calculus)} → IsProxy (V ⟨ c ⟩)

is-proxy : ∀ L (M : Term L) others result {t} → Yields (through M others result) t → IsProxy M
is-proxy (language cc-prime _) (made₁ (wrap _) _) _ _ _ = wrapped
is-proxy (language cc _) (made₁ (cast _) _) _ _ _ = plain
is-proxy (language (sc _) _) (made₁ (cast _) _) _ _ _ = efficient

data IsRedex {L} : Rule → Term L → Set where
  beta : ∀ {A N W} → IsRedex beta (make₂ app (make₁ (lam A) N) W)
  delta : ∀ {f k} → IsRedex delta (make₂ app (make₀ (const f)) (make₀ (const k)))
  if-true : ∀ {M N} → IsRedex beta-if-true (make₃ if (make₀ (const (bool true))) M N)
  if-false : ∀ {M N} → IsRedex beta-if-false (make₃ if (make₀ (const (bool false))) M N)
  beta-fst : ∀ {V W} → IsRedex beta-fst (make₁ fst (make₂ pair V W))
  beta-snd : ∀ {V W} → IsRedex beta-snd (make₁ snd (make₂ pair V W))
  case-left : ∀ {form B V M N} → IsRedex beta-case-l (make₃ form (make₁ (inl B) V) M N)
  case-right : ∀ {form A V M N} → IsRedex beta-case-r (make₃ form (make₁ (inr A) V) M N)
  cast : ∀ {c V} → IsRedex cast (V ⟨ c ⟩)
  wrap : ∀ {c V} → IsRedex wrap (V ⟨ c ⟩)
  fun-cast : ∀ {M W} → IsProxy M → IsRedex fun-cast (make₂ app M W)
  fst-cast : ∀ {M} → IsProxy M → IsRedex fst-cast (make₁ fst M)
  snd-cast : ∀ {M} → IsProxy M → IsRedex snd-cast (make₁ snd M)
  case-cast : ∀ {K M N} → IsProxy K → IsRedex case-cast (make₃ case K M N)
  case-fun-cast : ∀ {K M N} → IsProxy K → IsRedex case-cast (make₃ case-fun K M N)
  compose : ∀ {c d M} → IsRedex compose (M ⟨ c ⟩ ⟨ d ⟩)
  cast-blame : ∀ {c A l} → IsRedex xi-cast-blame (make₀ (blame A l) ⟨ c ⟩)
  xi-blame : ∀ {frame M} → IsRedex (xi-blame frame) M

is-redex : ∀ {L} rule under-cast (s : Term L) {t} → Yields (contract rule under-cast s) t → IsRedex rule s
is-redex beta _ (made₂ app (made₁ (lam _) _) _) _ = beta
is-redex delta _ (made₂ app (made₀ (const _)) (made₀ (const _))) _ = delta
is-redex beta-if-true _ (made₃ if (made₀ (const (bool true))) _ _) _ = if-true
is-redex beta-if-false _ (made₃ if (made₀ (const (bool false))) _ _) _ = if-false
is-redex beta-fst _ (made₁ fst (made₂ pair _ _)) _ = beta-fst
is-redex beta-snd _ (made₁ snd (made₂ pair _ _)) _ = beta-snd
is-redex beta-case-l _ (made₃ _ (made₁ (inl _) _) _ _) _ = case-left
is-redex beta-case-r _ (made₃ _ (made₁ (inr _) _) _ _) _ = case-right
is-redex cast _ (made₁ (cast _) _) _ = cast
is-redex wrap _ (made₁ (cast _) _) _ = wrap
is-redex {L} fun-cast _ (made₂ app M W) h = fun-cast (is-proxy L M (a-value W) (λ V c₁ c₂ → make₂ app V (W ⟨ c₁ ⟩) ⟨ c₂ ⟩) h)
is-redex {L} fst-cast _ (made₁ fst M) h = fst-cast (is-proxy L M trivial (λ V c₁ _ → make₁ fst V ⟨ c₁ ⟩) h)
is-redex {L} snd-cast _ (made₁ snd M) h = snd-cast (is-proxy L M trivial (λ V _ c₂ → make₁ snd V ⟨ c₂ ⟩) h)
is-redex {L} case-cast _ (made₃ case K M N) h =
  case-cast (is-proxy L K trivial (λ V c₁ c₂ → make₃ case V (cast-branch M c₁) (cast-branch N c₂)) h)
is-redex {L} case-cast _ (made₃ case-fun K M N) h =
  case-fun-cast (is-proxy L K trivial (λ V c₁ c₂ → make₃ case-fun V (cast-branch M c₁) (cast-branch N c₂)) h)
is-redex compose _ (made₁ (cast _) (made₁ (cast _) _)) _ = compose
is-redex xi-cast-blame _ (made₁ (cast _) (made₀ (blame _ _))) _ = cast-blame
is-redex (xi-blame _) _ _ _ = xi-blame

-- What the rule xi-blame asks of a term s that has the type a.
data Escapes {L} (frame : Frame) (a : Type) (s : Term L) : Term L → Set where
  escapes : ∀ layer {b l} → fill layer (make₀ (blame b l)) ≡ s → Hold (leavable L frame) → Hold (fits false frame layer)
          → Escapes frame a s (make₀ (blame a l))

escape : ∀ {L} frame a (s : Term L) {t} → Yields (escaping frame (split (enters-right frame) s) a) t → Escapes frame a s t
escape frame _ s h with split (enters-right frame) s in splits | h
... | parts layer (made₀ (blame _ _)) | (leaves , fitting) , refl =
  escapes layer (split-fills (enters-right frame) s splits) leaves fitting
