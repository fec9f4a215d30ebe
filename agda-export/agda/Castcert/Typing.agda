-- For a paired trace: a program given as a tree, and its typing derivation found by evaluation. To elaborate one costs Agda far more.
module Castcert.Typing where

open import Data.Bool.Base using (true; false)
open import Data.Integer.Base using (+_; -_)
open import Data.Maybe.Base using (Maybe; just; nothing; map; zipWith; decToMaybe; _>>=_)
open import Data.Nat.Base using (zero; suc)
open import Data.Product using (Σ; proj₁; proj₂) renaming (_,_ to _and_)
open import Data.Unit.Base using (tt)
open import Relation.Binary.PropositionalEquality using (_≡_; refl; cong; cong₂)

open import GTLC

open import Castcert.Certificate
open import Castcert.Claims using (Holds)
open import Castcert.Primitives
open import Castcert.Search

type-in : Tree → Type
type-in (t0 "Nat") = ` Nat
type-in (t0 "Int") = ` Int
type-in (t0 "Bool") = ` 𝔹
type-in (t0 "Unit") = ` Unit
type-in (t2 "fun" a b) = type-in a ⇒ type-in b
type-in (t2 "pair" a b) = type-in a `× type-in b
type-in (t2 "sum" a b) = type-in a `⊎ type-in b
type-in _ = ⋆

private
  Constant = Σ Type λ A → Σ (Prim A) λ _ → rep A

  base-constant : ∀ ι → rep-base ι → Constant
  base-constant ι k = ` ι and P-Base and k

  unary : ∀ ι κ → (rep-base ι → rep-base κ) → Constant
  unary ι κ f = ` ι ⇒ ` κ and P-Fun P-Base and f

  binary : ∀ κ → (rep-base Int → rep-base Int → rep-base κ) → Constant
  binary κ f = ` Int ⇒ (` Int ⇒ ` κ) and P-Fun (P-Fun P-Base) and f

  constant-in : Tree → Constant
  constant-in (t1 "int" (t1 "+" (num n))) = base-constant Int (+ n)
  constant-in (t1 "int" (t1 "-" (num n))) = base-constant Int (- (+ n))
  constant-in (t1 "nat" (num n)) = base-constant Nat n
  constant-in (t0 "true") = base-constant 𝔹 true
  constant-in (t0 "false") = base-constant 𝔹 false
  constant-in (t0 "add") = binary Int add
  constant-in (t0 "sub") = binary Int sub
  constant-in (t0 "mul") = binary Int mul
  constant-in (t0 "quot") = binary Int quot
  constant-in (t0 "rem") = binary Int rem
  constant-in (t0 "eq") = binary 𝔹 eq
  constant-in (t0 "lt") = binary 𝔹 lt
  constant-in (t0 "le") = binary 𝔹 le
  constant-in (t0 "gt") = binary 𝔹 gt
  constant-in (t0 "ge") = binary 𝔹 ge
  constant-in (t0 "not") = unary 𝔹 𝔹 not
  constant-in (t0 "succ") = unary Nat Nat succ
  constant-in (t0 "pred") = unary Nat Nat pred
  constant-in (t0 "iszero") = unary Nat 𝔹 iszero
  constant-in (t0 "toInt") = unary Nat Int toInt
  constant-in _ = base-constant Unit tt

-- A node is its word, the type that the trace claims for it, what else it carries, and a list of its parts.
term-in : Tree → Term
term-in (t3 "var" _ (num n) _) = ` n
term-in (t3 "const" _ k _) = $ proj₂ (proj₂ (constant-in k)) # proj₁ (proj₂ (constant-in k))
term-in (t3 "lam" _ a (n & _)) = ƛ type-in a ˙ term-in n
term-in (t3 "app" _ (num ℓ) (l & m & _)) = term-in l · term-in m at pos ℓ
term-in (t3 "if" _ (num ℓ) (l & m & n & _)) = if term-in l then term-in m else term-in n at pos ℓ
term-in (t3 "pair" _ _ (m & n & _)) = ⟦ term-in m , term-in n ⟧
term-in (t3 "fst" _ (num ℓ) (m & _)) = fst term-in m at pos ℓ
term-in (t3 "snd" _ (num ℓ) (m & _)) = snd term-in m at pos ℓ
term-in (t3 "inl" _ b (m & _)) = inl term-in m other type-in b
term-in (t3 "inr" _ a (m & _)) = inr term-in m other type-in a
term-in (t3 "case" _ (num ℓ & a & b & _) (l & m & n & _)) =
  case (term-in l) of (type-in a) ⇒ (term-in m) ∣ (type-in b) ⇒ (term-in n) at (pos ℓ)
term-in _ = ` 0

claim-in : Tree → Type
claim-in t = type-in (child 0 t)

private
  equal? : (A B : Type) → Maybe (A ≡ B)
  equal? ⋆ ⋆ = just refl
  equal? (` ι) (` κ) = map (cong `_) (decToMaybe (base-eq? ι κ))
  equal? (A ⇒ B) (C ⇒ D) = zipWith (cong₂ _⇒_) (equal? A C) (equal? B D)
  equal? (A `× B) (C `× D) = zipWith (cong₂ _`×_) (equal? A C) (equal? B D)
  equal? (A `⊎ B) (C `⊎ D) = zipWith (cong₂ _`⊎_) (equal? A C) (equal? B D)
  equal? _ _ = nothing

  at-type : ∀ {Γ M A} B → Γ ⊢G M ⦂ A → Maybe (Γ ⊢G M ⦂ B)
  at-type {A = A} B typing = map (λ { refl → typing }) (equal? A B)

  claiming : ∀ {Γ M A} claim → Γ ⊢G M ⦂ A → Maybe (Γ ⊢G M ⦂ type-in claim)
  claiming claim = at-type (type-in claim)

  consistent? : ∀ A B → Maybe (A ~ B)
  consistent? A B = decToMaybe (A `~ B)

  bound? : ∀ Γ n → Maybe (Σ Type (Γ ∋ n ⦂_))
  bound? ∅ _ = nothing
  bound? (_ , A) zero = just (A and Z)
  bound? (Γ , _) (suc n) = map (λ (A and x) → A and S x) (bound? Γ n)

  function? : ∀ A → Maybe (Σ Type λ B → Σ Type λ C → A ▹ B ⇒ C)
  function? ⋆ = just (_ and _ and match⇒⋆)
  function? (_ ⇒ _) = just (_ and _ and match⇒⇒)
  function? _ = nothing

  product? : ∀ A → Maybe (Σ Type λ B → Σ Type λ C → A ▹ B × C)
  product? ⋆ = just (_ and _ and match×⋆)
  product? (_ `× _) = just (_ and _ and match××)
  product? _ = nothing

typing? : ∀ Γ t → Maybe (Γ ⊢G term-in t ⦂ claim-in t)
typing? Γ (t3 "var" c (num n) _) = bound? Γ n >>= λ (_ and x) → claiming c (⊢var x)
typing? Γ (t3 "const" c _ _) = claiming c ⊢lit
typing? Γ (t3 "lam" c a (n & _)) = typing? (Γ , type-in a) n >>= λ N → claiming c (⊢lam N)
typing? Γ (t3 "app" c (num _) (l & m & _)) = do
  L ← typing? Γ l
  M ← typing? Γ m
  (A and _ and matches) ← function? (claim-in l)
  fits ← consistent? A (claim-in m)
  claiming c (⊢app L M matches fits)
typing? Γ (t3 "if" c (num _) (l & m & n & _)) = do
  L ← typing? Γ l
  M ← typing? Γ m
  N ← typing? Γ n
  tests ← consistent? (claim-in l) (` 𝔹)
  joins ← consistent? (claim-in m) (claim-in n)
  claiming c (⊢if L M N tests joins)
typing? Γ (t3 "pair" c _ (m & n & _)) = zipWith ⊢cons (typing? Γ m) (typing? Γ n) >>= claiming c
typing? Γ (t3 "fst" c (num _) (m & _)) =
  typing? Γ m >>= λ M → product? (claim-in m) >>= λ (_ and _ and matches) → claiming c (⊢fst M matches)
typing? Γ (t3 "snd" c (num _) (m & _)) =
  typing? Γ m >>= λ M → product? (claim-in m) >>= λ (_ and _ and matches) → claiming c (⊢snd M matches)
typing? Γ (t3 "inl" c _ (m & _)) = typing? Γ m >>= λ M → claiming c (⊢inl M)
typing? Γ (t3 "inr" c _ (m & _)) = typing? Γ m >>= λ M → claiming c (⊢inr M)
typing? Γ (t3 "case" c (num _ & a & b & _) (l & m & n & _)) = do
  L ← typing? Γ l
  M ← typing? (Γ , type-in a) m
  N ← typing? (Γ , type-in b) n
  tests ← consistent? (claim-in l) (type-in a `⊎ type-in b)
  joins ← consistent? (claim-in m) (claim-in n)
  claiming c (⊢case L M N tests joins)
typing? _ _ = nothing

typing-at? : ∀ t A → Maybe (∅ ⊢G term-in t ⦂ A)
typing-at? t A = typing? ∅ t >>= at-type A

typing-in : ∀ t A → Holds (search-finding "typing" (typing-at? t A)) → ∅ ⊢G term-in t ⦂ A
typing-in t A = search-result "typing" (typing-at? t A)
