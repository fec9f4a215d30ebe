-- What lambda-s and hyper share: the grammar of normal forms, and how the checker's operations see through a middle.
module Castcert.Soundness.Proof.NormalForms where

open import Data.Nat.Base using (_⊔_)

open import Castcert.Soundness.Meaning.Data
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Equality
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Types

data Normal (failures : T.Failures) : T.Cast → Set
data Intermediate : T.Failures → T.Cast → Set
data Middle (failures : T.Failures) : T.Cast → Set

data Normal failures where
  unknown : Normal failures (T.id T.⋆)
  projected : ∀ {G i} ℓ → Ground G → Intermediate failures i → ⌊ G ⌋ ≡ T.source i
            → Normal failures (T.seq (T.proj ⌊ G ⌋ ⌊ ℓ ⌋ˡ) i)
  unprojected : ∀ {i} → Intermediate failures i → Normal failures i

data Intermediate where
  injected : ∀ {failures G g} → Ground G → Middle failures g → T.target g ≡ ⌊ G ⌋
           → Intermediate failures (T.seq g (T.inj ⌊ G ⌋))
  failed : ∀ {g} A B ℓ → Middle T.following g → T.target g ≡ ⌊ A ⌋
         → Intermediate T.following (T.seq g (T.fail ⌊ A ⌋ ⌊ B ⌋ ⌊ ℓ ⌋ˡ))
  clashed : ∀ A B G H ℓ → A ≢ ⋆ → Intermediate T.replacing (T.clash ⌊ A ⌋ ⌊ B ⌋ ⌊ G ⌋ ⌊ H ⌋ ⌊ ℓ ⌋ˡ)
  unended : ∀ {failures g} → Middle failures g → Intermediate failures g

data Middle failures where
  identity : ∀ ι → Middle failures (T.id ⌊ ` ι ⌋)
  crossing : ∀ {s t} former → Normal failures s → Normal failures t → Middle failures (T.cross former s t)

is-normal : ∀ failures c → Hold (T.normal-form failures c) → Normal failures c
is-intermediate : ∀ failures c → Hold (T.intermediate failures c) → Intermediate failures c
is-middle : ∀ failures c → Hold (T.middle failures c) → Middle failures c

is-normal _ (T.id a) _ with is-type a
... | type ⋆ = unknown
... | type (` ι) = unprojected (unended (identity ι))
is-normal f (T.seq (T.proj g l) i) (is-ground , rest , meets) with is-type g | is-label l
... | type G | label ℓ = projected ℓ (ground-sound G is-ground) (is-intermediate f i rest) (type-sound _ _ meets)
is-normal f c@(T.seq (T.typed _ _ _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.id _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.inj _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.cross _ _ _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.seq _ _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.fail _ _ _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.seq (T.clash _ _ _ _ _) _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.cross _ _ _) h = unprojected (is-intermediate f c h)
is-normal f c@(T.clash _ _ _ _ _) h = unprojected (is-intermediate f c h)

is-intermediate f (T.seq m (T.inj g)) (is-ground , rest , meets) with is-type g
... | type G = injected (ground-sound G is-ground) (is-middle f m rest) (type-sound _ _ meets)
is-intermediate T.following (T.seq m (T.fail a b l)) (rest , meets) with is-type a | is-type b | is-label l
... | type A | type B | label ℓ = failed A B ℓ (is-middle T.following m rest) (type-sound _ _ meets)
is-intermediate T.replacing (T.clash a b g h l) is-known with is-type a | is-type b | is-type g | is-type h | is-label l
... | type A | type B | type G | type H | label ℓ = clashed A B G H ℓ (known-sound A is-known)
is-intermediate f c@(T.id _) h = unended (is-middle f c h)
is-intermediate f c@(T.cross _ _ _) h = unended (is-middle f c h)

is-middle _ (T.id a) _ with is-type a
... | type (` ι) = identity ι
is-middle f (T.cross former s t) (h , g) = crossing former (is-normal f s h) (is-normal f t g)

-- The outermost constructor of a middle is all that the next lemmas need.
data LooksMiddle : T.Cast → Set where
  identity : ∀ {a} → LooksMiddle (T.id (T.base a))
  crossing : ∀ {former s t} → LooksMiddle (T.cross former s t)

module _ (f : T.Failures) {g : T.Cast} where
  with-end : LooksMiddle g → ∀ end t → T.compose-normal f (T.seq g end) t ≡ T.compose-intermediate f (T.seq g end) t
  with-end = λ { identity _ _ → refl ; crossing _ _ → refl }

  without-end : LooksMiddle g → ∀ t → T.compose-normal f g t ≡ T.compose-intermediate f g t
  without-end = λ { identity _ → refl ; crossing _ → refl }

  middle-first : LooksMiddle g → ∀ t → T.compose-intermediate f g t ≡ T.compose-middle f g t
  middle-first = λ { identity _ → refl ; crossing _ → refl }

  middle-second : LooksMiddle g → ∀ s → T.compose-middle f s g ≡ T.compose-middles f s g
  middle-second = λ { identity _ → refl ; crossing _ → refl }

cross-height : ∀ {m n a b} → m ≡ a → n ≡ b → suc (T.max m n) ≡ suc (a ⊔ b)
cross-height {m} {n} refl refl = cong suc (max-is-⊔ m n)
