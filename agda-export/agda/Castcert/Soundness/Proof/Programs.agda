-- A program that passes the checker has a typing derivation in the mechanization.
module Castcert.Soundness.Proof.Programs where

open import GTLC using (_⊢G_⦂_; _∋_⦂_; Z; S_; ⊢var; ⊢lam; ⊢app; ⊢lit; ⊢if; ⊢cons; ⊢fst; ⊢snd; ⊢inl; ⊢inr; ⊢case)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Constants
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types

data Typed (names : List ℕ) (Γ : Context) : T.Program → Set where
  typed : ∀ {M P} A (d : Γ ⊢G M ⦂ A) → Derives names d P → Typed names Γ (P ∶ ⌊ A ⌋)

lookup : ∀ Γ n A → T.has-type ⌊ Γ ⌋* n ⌊ A ⌋ ≡ true → Γ ∋ n ⦂ A
lookup (_ ▸ B) zero A h with same-sound A B h
... | refl = Z
lookup (Γ ▸ _) (suc n) A h = S lookup Γ n A h

same-name : ∀ x names → T.index-of x names ≡ index-of x names
same-name _ [] = refl
same-name x (y ∷ names) with x T.== y
... | true = refl
... | false = cong suc (same-name x names)

private
  stating : ∀ {names Γ M A P a} {d : Γ ⊢G M ⦂ A} → Derives names d P → T.same-type a ⌊ A ⌋ ≡ true → Typed names Γ (P ∶ a)
  stating {A = A} {a = a} derives h with type-sound a ⌊ A ⌋ h
  ... | refl = typed A _ derives

  joining : ∀ {A B} a (c : A ~ B) → T.same-type a (T.join ⌊ A ⌋ ⌊ B ⌋) ≡ true → T.same-type a ⌊ ⨆ c ⌋ ≡ true
  joining _ c h rewrite joined c = h

program-sound : ∀ names Γ P → Hold (T.program-typing names ⌊ Γ ⌋* P) → Typed names Γ P
program-sound names Γ (T.var x ∶ a) h with is-type a
... | type A rewrite same-name x names = typed A (⊢var (lookup Γ _ A h)) var
program-sound names Γ (T.const k ∶ a) (_ , s) with T.constant-type k | is-constant k
... | _ | constant p denotes = stating (const {p = p} denotes) s
program-sound names Γ (T.lam x b P ∶ a) (p , s) with is-type b
... | type B with program-sound (x ∷ names) (Γ ▸ B) P p
...   | typed _ _ d = stating (lam d) s
program-sound names Γ (T.app l P Q ∶ a) (p , q , m , c , s) with program-sound names Γ P p | program-sound names Γ Q q | m
... | typed ⋆ _ d | typed B _ e | _ = stating (app {m = match⇒⋆} {unk~L} d e) s
... | typed (A ⇒ _) _ d | typed B _ e | _ = stating (app {m = match⇒⇒} {consistent-sound A B c} d e) s
program-sound names Γ (T.if l P Q R ∶ a) (p , q , r , b , c , s)
  with program-sound names Γ P p | program-sound names Γ Q q | program-sound names Γ R r
... | typed A _ d | typed B _ e | typed C _ f =
  stating (if {b = consistent-sound A (` 𝔹) b} {consistent-sound B C c} d e f) (joining a (consistent-sound B C c) s)
program-sound names Γ (T.pair P Q ∶ a) (p , q , s) with program-sound names Γ P p | program-sound names Γ Q q
... | typed _ _ d | typed _ _ e = stating (pair d e) s
program-sound names Γ (T.fst l P ∶ a) (p , m , s) with program-sound names Γ P p | m
... | typed ⋆ _ d | _ = stating (fst {m = match×⋆} d) s
... | typed (_ `× _) _ d | _ = stating (fst {m = match××} d) s
program-sound names Γ (T.snd l P ∶ a) (p , m , s) with program-sound names Γ P p | m
... | typed ⋆ _ d | _ = stating (snd {m = match×⋆} d) s
... | typed (_ `× _) _ d | _ = stating (snd {m = match××} d) s
program-sound names Γ (T.inl b P ∶ a) (p , s) with is-type b | program-sound names Γ P p
... | type B | typed _ _ d = stating (inl {B = B} d) s
program-sound names Γ (T.inr b P ∶ a) (p , s) with is-type b | program-sound names Γ P p
... | type A | typed _ _ d = stating (inr {A = A} d) s
program-sound names Γ (T.case l P x b₁ Q y c₁ R ∶ a) (p , q , r , b , c , s) with is-type b₁ | is-type c₁
... | type B₁ | type C₁
  with program-sound names Γ P p | program-sound (x ∷ names) (Γ ▸ B₁) Q q | program-sound (y ∷ names) (Γ ▸ C₁) R r
...   | typed A _ d | typed B _ e | typed C _ f =
  stating (case {b = consistent-sound A (B₁ `⊎ C₁) b} {consistent-sound B C c} d e f) (joining a (consistent-sound B C c) s)
