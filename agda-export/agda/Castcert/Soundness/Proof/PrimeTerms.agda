-- The terms of CC′: the checker's substitution, typing and compilation agree with the mechanization's.
open import CastStructureWithBlameSafety

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
import Castcert.Soundness.Proof.Casts as Casts

module Castcert.Soundness.Proof.PrimeTerms
  (css : CastStructWithBlameSafety) (open CastStructWithBlameSafety css using (Cast; Inert; precast))
  (insert : Insertion Cast) (⌊_⌋ᶜ : Erasure Cast) (calculus : T.Calculus)
  (laws : Casts.CastLaws precast insert ⌊_⌋ᶜ calculus)
  where

open import GTLC using (_⊢G_⦂_; _∋_⦂_; Z; S_)
open import GTLC2CC Cast Inert insert using (compile; compile-var)
open import ParamCastCalculus Cast Inert using (_⊢_; Rename; Subst; ext; rename; exts; subst; subst-zero; _[_])
open _⊢_

open import Castcert.Soundness.Meaning.Prime css insert ⌊_⌋ᶜ calculus using (L; _≈_)
open import Castcert.Soundness.Proof.Constants
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Programs using (lookup; same-name)
open import Castcert.Soundness.Proof.Substitution
open import Castcert.Soundness.Proof.Types
open _≈_
open Casts using (erased)
open Casts.CastLaws laws using (source; target; inserted; inert-sound; well-formed)

private variable
  Γ Δ : Context
  A B C D : Type
  k : ℕ
  r s : T.Cast
  m n : T.Term L

cast≈ : {M : Γ ⊢ A} (c : Cast (A ⇒ B)) → r ≡ ⌊ c ⌋ᶜ → M ≈ m → M ⟨ c ⟩ ≈ m T.⟨ r ⟩
cast≈ c refl = cast c

blame≈ : ∀ {ℓ} (c : Cast (A ⇒ B)) → blame {Γ} {B} ℓ ≈ make₀ (T.blame (T.target ⌊ c ⌋ᶜ) ⌊ ℓ ⌋ˡ)
blame≈ c rewrite target c = blame

variable≈ : (c : Cast (A ⇒ B)) → (` Z {Γ}) ⟨ c ⟩ ≈ T.cast-variable ⌊ c ⌋ᶜ 0
variable≈ c rewrite source c = cast c var

type-of : {M : Γ ⊢ A} → M ≈ m → T.type-of m ≡ ⌊ A ⌋
type-of var = refl
type-of (const k) = denoted-type k
type-of blame = refl
type-of (lam n) = cong (T.compound T.fun _) (type-of n)
type-of (fst m) = cong T.left-of (type-of m)
type-of (snd m) = cong T.right-of (type-of m)
type-of (inl m) = cong₂ (T.compound T.sum) (type-of m) refl
type-of (inr m) = cong (T.compound T.sum _) (type-of m)
type-of (cast c _) = target c
type-of (wrap c _ _) = target c
type-of (app m _) = cong T.right-of (type-of m)
type-of (pair m n) = cong₂ (T.compound T.pair) (type-of m) (type-of n)
type-of (if _ m _) = type-of m
type-of (case _ m _) = type-of m

private
  scoped : {M : Γ ⊢ A} → M ≈ m → Scoped (length Γ) m
  scoped (var {x = x}) = in-scope x
  scoped (const _) = tt
  scoped blame = tt
  scoped (lam n) = scoped n
  scoped (fst m) = scoped m
  scoped (snd m) = scoped m
  scoped (inl m) = scoped m
  scoped (inr m) = scoped m
  scoped (cast _ m) = scoped m
  scoped (wrap _ _ m) = scoped m
  scoped (app m n) = scoped m , scoped n
  scoped (pair m n) = scoped m , scoped n
  scoped (if k m n) = scoped k , scoped m , scoped n
  scoped (case k m n) = scoped k , scoped m , scoped n

  ext-fixes : {ρ : Rename Γ Δ} → Fixes k ρ → Fixes (suc k) (λ {A} → ext ρ {A} {B})
  ext-fixes _ Z _ = refl
  ext-fixes fixes (S x) (s≤s below) = cong suc (fixes x below)

  renamed : {ρ : Rename Γ Δ} {M : Γ ⊢ A} → Fixes k ρ → M ≈ m → Scoped k m → rename ρ M ≈ m
  renamed {A = A} {ρ = ρ} f (var {x = x}) s = transport (λ i → ` ρ x ≈ make₀ (T.var i ⌊ A ⌋)) (f x s) var
  renamed _ (const k) _ = const k
  renamed _ blame _ = blame
  renamed f (lam n) s = lam (renamed (ext-fixes f) n s)
  renamed f (fst m) s = fst (renamed f m s)
  renamed f (snd m) s = snd (renamed f m s)
  renamed f (inl m) s = inl (renamed f m s)
  renamed f (inr m) s = inr (renamed f m s)
  renamed f (cast c m) s = cast c (renamed f m s)
  renamed f (wrap c i m) s = wrap c i (renamed f m s)
  renamed f (app m n) (s , t) = app (renamed f m s) (renamed f n t)
  renamed f (pair m n) (s , t) = pair (renamed f m s) (renamed f n t)
  renamed f (if k m n) (r , s , t) = if (renamed f k r) (renamed f m s) (renamed f n t)
  renamed f (case k m n) (r , s , t) = case (renamed f k r) (renamed (ext-fixes f) m s) (renamed (ext-fixes f) n t)

  shifted : ∀ {i a} {M : Γ ⊢ A} → M ≈ make₀ (T.var i a) → rename (S_ {B = B}) M ≈ make₀ (T.var (suc i) a)
  shifted var = var

  module _ (new : ℕ → T.Term L) (shifts : ∀ {Γ A B k} {M : Γ ⊢ A} → M ≈ new k → rename (S_ {B = B}) M ≈ new (suc k)) where

    Replaces : ℕ → Subst Γ Δ → Set
    Replaces {Γ} k σ = ∀ {A} (x : Γ ∋ A) → ∋→ℕ x < suc k → σ x ≈ everywhere new k (make₀ (T.var (∋→ℕ x) ⌊ A ⌋))

    exts-replaces : {σ : Subst Γ Δ} → Replaces k σ → Replaces (suc k) (λ {A} → exts σ {A} {B})
    exts-replaces _ Z _ = var
    exts-replaces {k = k} replaces (S x) (s≤s below) with ∋→ℕ x T.< k | replaces x below
    ... | true | kept = shifted kept
    ... | false | replaced = shifts replaced

    substituted : {σ : Subst Γ Δ} {M : Γ ⊢ A} → Replaces k σ → M ≈ m → Scoped (suc k) m → subst σ M ≈ everywhere new k m
    substituted f (var {x = x}) s = f x s
    substituted _ (const k) _ = const k
    substituted _ blame _ = blame
    substituted f (lam n) s = lam (substituted (exts-replaces f) n s)
    substituted f (fst m) s = fst (substituted f m s)
    substituted f (snd m) s = snd (substituted f m s)
    substituted f (inl m) s = inl (substituted f m s)
    substituted f (inr m) s = inr (substituted f m s)
    substituted f (cast c m) s = cast c (substituted f m s)
    substituted f (wrap c i m) s = wrap c i (substituted f m s)
    substituted f (app m n) (s , t) = app (substituted f m s) (substituted f n t)
    substituted f (pair m n) (s , t) = pair (substituted f m s) (substituted f n t)
    substituted f (if k m n) (r , s , t) = if (substituted f k r) (substituted f m s) (substituted f n t)
    substituted f (case k m n) (r , s , t) =
      case (substituted f k r) (substituted (exts-replaces f) m s) (substituted (exts-replaces f) n t)

    substituted-once : {N : Γ ▸ A ⊢ B} {W : Γ ⊢ A} → N ≈ n → Scoped 1 n → W ≈ new 0 → N [ W ] ≈ T.substitute new 0 n
    substituted-once {n = n} {N = N} {W} related s w =
      transport (N [ W ] ≈_) (skipping-agrees new 0 n) (substituted (λ { Z _ → w ; (S _) (s≤s ()) }) related s)

weakened : {M : ∅ ⊢ A} → M ≈ m → rename (S_ {B = B}) M ≈ m
weakened m = renamed (λ _ ()) m (scoped m)

instantiated : {N : ∅ ▸ A ⊢ B} {W : ∅ ⊢ A} → N ≈ n → W ≈ m → N [ W ] ≈ n T.[ m ]
instantiated {m = m} n w = substituted-once (λ _ → m) (λ copy → renamed (λ _ ()) copy (scoped w)) n (scoped n) w

branch≈ : {N : ∅ ▸ B ⊢ C} (c : Cast (A ⇒ B)) → r ≡ ⌊ c ⌋ᶜ → N ≈ n → rename (ext S_) N [ (` Z) ⟨ c ⟩ ] ≈ T.cast-branch n r
branch≈ c refl n =
  substituted-once (T.cast-variable ⌊ c ⌋ᶜ) shifts (renamed (ext-fixes λ _ ()) n (scoped n)) (scoped n) (variable≈ c)
  where
  shifts : ∀ {Γ A B i a r} {M : Γ ⊢ A} → M ≈ make₀ (T.var i a) T.⟨ r ⟩ → rename (S_ {B = B}) M ≈ make₀ (T.var (suc i) a) T.⟨ r ⟩
  shifts (cast d x) = cast d (shifted x)

-- What applyCast can give, for a cross cast whose components are c and d.
expand-fun : {V : ∅ ⊢ A ⇒ B} (c : Cast (C ⇒ A)) (d : Cast (B ⇒ D)) → r ≡ ⌊ c ⌋ᶜ × s ≡ ⌊ d ⌋ᶜ → V ≈ m
           → ƛ ((rename S_ V · (` Z) ⟨ c ⟩) ⟨ d ⟩) ≈ T.expansion T.fun m r s
expand-fun c d (refl , refl) v rewrite source c = lam (cast d (app (weakened v) (cast c var)))

expand-pair : {V : ∅ ⊢ A `× B} (c : Cast (A ⇒ C)) (d : Cast (B ⇒ D)) → r ≡ ⌊ c ⌋ᶜ × s ≡ ⌊ d ⌋ᶜ → V ≈ m
            → cons (fst V ⟨ c ⟩) (snd V ⟨ d ⟩) ≈ T.expansion T.pair m r s
expand-pair c d (refl , refl) v = pair (cast c (fst v)) (cast d (snd v))

push-inl : {V : Γ ⊢ A} (c : Cast (A ⇒ C)) (d : Cast (B ⇒ D)) → V ⟨ c ⟩ ≈ m
         → inl {B = D} (V ⟨ c ⟩) ≈ make₁ (T.inl (T.target ⌊ d ⌋ᶜ)) m
push-inl _ d v rewrite target d = inl v

push-inr : {V : Γ ⊢ B} (c : Cast (A ⇒ C)) (d : Cast (B ⇒ D)) → V ⟨ d ⟩ ≈ m
         → inr {A = C} (V ⟨ d ⟩) ≈ make₁ (T.inr (T.target ⌊ c ⌋ᶜ)) m
push-inr c _ v rewrite target c = inr v

expand-sum : {V : ∅ ⊢ A `⊎ B} (c : Cast (A ⇒ C)) (d : Cast (B ⇒ D)) → r ≡ ⌊ c ⌋ᶜ × s ≡ ⌊ d ⌋ᶜ → V ≈ m
           → case V (inl ((` Z) ⟨ c ⟩)) (inr ((` Z) ⟨ d ⟩)) ≈ T.expansion T.sum m r s
expand-sum c d (refl , refl) v = case v (push-inl c d (variable≈ c)) (push-inr c d (variable≈ d))

private
  inserting : ∀ {l} {M : Γ ⊢ A} B {p} → M ≈ m → M ⟨ insert A B (pos l) {p} ⟩ ≈ m T.⟨ T.make-cast L ⌊ A ⌋ ⌊ B ⌋ (T.pos l) ⟩
  inserting {A = A} {l = l} B {p} = cast≈ _ (inserted A B (pos l) p)

  same-index : ∀ {i} (x : Γ ∋ i ⦂ A) → ∋→ℕ (compile-var x) ≡ i
  same-index Z = refl
  same-index (S x) = cong suc (same-index x)

compiled : ∀ {names M P} {d : Γ ⊢G M ⦂ A} → Derives names d P → compile M d ≈ T.compile names (P ∶ ⌊ A ⌋)
compiled {A = A} {names = names} (var {x = name} {x}) =
  transport (λ i → ` compile-var x ≈ make₀ (T.var i ⌊ A ⌋)) (trans (same-index x) (sym (same-name name names))) var
compiled (const k) = const k
compiled (lam d) = lam (compiled d)
compiled (app {m = match⇒⇒} d e) = app (inserting _ (compiled d)) (inserting _ (compiled e))
compiled (app {m = match⇒⋆} d e) = app (inserting _ (compiled d)) (inserting _ (compiled e))
compiled (if d e f) = if (inserting _ (compiled d)) (inserting _ (compiled e)) (inserting _ (compiled f))
compiled (pair d e) = pair (compiled d) (compiled e)
compiled (fst {m = match××} d) = fst (inserting _ (compiled d))
compiled (fst {m = match×⋆} d) = fst (inserting _ (compiled d))
compiled (snd {m = match××} d) = snd (inserting _ (compiled d))
compiled (snd {m = match×⋆} d) = snd (inserting _ (compiled d))
compiled (inl d) = inl (compiled d)
compiled (inr d) = inr (compiled d)
compiled (case d e f) = case (inserting _ (compiled d)) (inserting _ (compiled e)) (inserting _ (compiled f))

-- The term t, whose type the checker takes to be a, is one of the mechanization's.
data IsTerm (Γ : Context) (t : T.Term L) (a : T.Type) : Set where
  term : ∀ A {M : Γ ⊢ A} → M ≈ t → a ≡ ⌊ A ⌋ → IsTerm Γ t a

private
  at-type : ∀ {a b} B → IsTerm Γ m a → T.same-type a b ≡ true → b ≡ ⌊ B ⌋ → Σ (Γ ⊢ B) (_≈ m)
  at-type B (term A m refl) same refl with same-sound A B same
  ... | refl = _ , m

  found : {M : Γ ⊢ A} → M ≈ m → IsTerm Γ m (T.type-of m)
  found m = term _ m (type-of m)

  casting : ∀ {a} → IsTerm Γ m a → Casts.IsCast precast insert ⌊_⌋ᶜ calculus r → T.same-type a (T.source r) ≡ true
          → IsTerm Γ (m T.⟨ r ⟩) (T.target r)
  casting m (erased c) same = found (cast c (proj₂ (at-type _ m same (source c))))

is-term : ∀ Γ t → Hold (T.typing ⌊ Γ ⌋* t) → IsTerm Γ t (T.type-of t)
is-term Γ (made₀ (T.var i a)) h with is-type a
... | type A = term A (transport (λ j → ` compile-var x ≈ make₀ (T.var j ⌊ A ⌋)) (same-index x) var) refl
  where x = lookup Γ i A h
is-term _ (made₀ (T.const k)) _ with T.constant-type k | is-constant k
... | _ | constant p denotes = term _ (const {p = p} denotes) refl
is-term _ (made₀ (T.blame a l)) _ with is-type a | is-label l
... | type A | label ℓ = term A (blame {ℓ = ℓ}) refl
is-term Γ (made₁ (T.lam a) n) h with is-type a
... | type A with is-term (Γ ▸ A) n h
...   | term _ body _ = found (lam body)
is-term Γ (made₁ T.fst m) (h , _) with T.type-of m | is-term Γ m h
... | _ | term (A `× _) part refl = term A (fst part) refl
is-term Γ (made₁ T.snd m) (h , _) with T.type-of m | is-term Γ m h
... | _ | term (_ `× B) part refl = term B (snd part) refl
is-term Γ (made₁ (T.inl b) m) h with is-type b | is-term Γ m h
... | type B | term _ part _ = found (inl {B = B} part)
is-term Γ (made₁ (T.inr a) m) h with is-type a | is-term Γ m h
... | type A | term _ part _ = found (inr {A = A} part)
is-term Γ (made₁ (T.cast r) m) (h , formed , same) = casting (is-term Γ m h) (well-formed r formed) same
is-term Γ (made₁ (T.wrap r) m) (_ , h , formed , same , is-inert) with well-formed r formed
... | erased c = found (wrap c (inert-sound c is-inert) (proj₂ (at-type _ (is-term Γ m h) same (source c))))
is-term Γ (made₂ T.app m n) (h , g , same) with T.type-of m | T.type-of n | is-term Γ m h | is-term Γ n g
... | _ | _ | function@(term (_ ⇒ B) _ refl) | term A argument refl =
  term B (app (proj₂ (at-type (A ⇒ B) function same refl)) argument) refl
is-term Γ (made₂ T.pair m n) (h , g) with is-term Γ m h | is-term Γ n g
... | term _ left _ | term _ right _ = found (pair left right)
is-term Γ (made₃ T.if k m n) (f , h , g , test , same) with is-term Γ m h
... | term A left typed =
  found (if (proj₂ (at-type (` 𝔹) (is-term Γ k f) test refl)) left (proj₂ (at-type A (is-term Γ n g) same typed)))
is-term Γ (made₃ T.case k m n) (_ , f , _ , h , g , same) with T.type-of k | is-term Γ k f
... | _ | term (A `⊎ B) subject refl with is-term (Γ ▸ A) m h
...   | term C left typed = found (case subject left (proj₂ (at-type C (is-term (Γ ▸ B) n g) same typed)))
