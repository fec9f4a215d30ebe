-- The checker's context stands for a position in the whole term, and what it keeps gives that term's measures.
module Castcert.Soundness.Proof.Contexts where

open import Data.Nat.Properties using (+-assoc; +-comm; +-suc; ⊔-assoc; ⊔-comm)

open import Castcert.Soundness.Meaning.Positions
open import Castcert.Soundness.Notation
open import Castcert.Soundness.Proof.Premises
open import Castcert.Soundness.Proof.Shapes using (IsFrame; is-frame; split-fills)
open IsFrame

open T using (_⊕_; measured; unmeasured; fill; plug; parts; only; left; right; subject)
open T.Surroundings using () renaming (measures to outside)

private
  ⊕-assoc : ∀ l m n → l ⊕ m ⊕ n ≡ l ⊕ (m ⊕ n)
  ⊕-assoc unmeasured _ _ = refl
  ⊕-assoc (measured _ _ _ _) unmeasured _ = refl
  ⊕-assoc (measured _ _ _ _) (measured _ _ _ _) unmeasured = refl
  ⊕-assoc (measured a b c d) (measured e f g h) (measured w x y z)
    rewrite +-assoc a e w | +-assoc b f x | +-assoc c g y
          | max-is-⊔ (T.max d h) z | max-is-⊔ d (T.max h z) | max-is-⊔ d h | max-is-⊔ h z | ⊔-assoc d h z = refl

  ⊕-comm : ∀ m n → m ⊕ n ≡ n ⊕ m
  ⊕-comm unmeasured unmeasured = refl
  ⊕-comm unmeasured (measured _ _ _ _) = refl
  ⊕-comm (measured _ _ _ _) unmeasured = refl
  ⊕-comm (measured a b c d) (measured w x y z)
    rewrite +-comm a w | +-comm b x | +-comm c y | max-is-⊔ d z | max-is-⊔ z d | ⊔-comm d z = refl

  ⊕-swap : ∀ l m n → l ⊕ m ⊕ n ≡ l ⊕ n ⊕ m
  ⊕-swap l m n = trans (⊕-assoc l m n) (trans (cong (l ⊕_) (⊕-comm m n)) (sym (⊕-assoc l n m)))

  ⊕-identity : ∀ m → measured 0 0 0 0 ⊕ m ≡ m
  ⊕-identity unmeasured = refl
  ⊕-identity (measured a b c d) = cong (measured a b c) (max-is-⊔ 0 d)

module _ {L : T.Language} where

  -- What holds of every context that the checker builds.
  data Legal : T.Context L → Set where
    root : Legal T.root
    inside : ∀ {frame layer outer}
           → Hold (T.fits (T.is-under-cast outer) frame layer)
           → Legal outer → Legal (T.inside frame layer (T.surround (T.surroundings-of outer) layer) outer)

  position-of : T.Context L → Position
  position-of T.root = []
  position-of (T.inside frame _ _ outer) = frame ∷ position-of outer

  private
    changed : ∀ {frame} {layer : T.Layer L} → IsFrame frame layer → ∀ change M
            → change-part frame change (fill layer M) ≡ fill layer (change M)
    changed app-left _ _ = refl
    changed app-right _ _ = refl
    changed pair-left _ _ = refl
    changed pair-right _ _ = refl
    changed if _ _ = refl
    changed fst _ _ = refl
    changed snd _ _ = refl
    changed inl _ _ = refl
    changed inr _ _ = refl
    changed case _ _ = refl
    changed case-fun _ _ = refl
    changed cast _ _ = refl
    changed wrap _ _ = refl

  change-focus : ∀ {context} → Legal context → ∀ change M
               → change-at (position-of context) change (plug context M) ≡ plug context (change M)
  change-focus root _ _ = refl
  change-focus (inside {frame} {layer} {outer} fits legal) change M =
    trans (change-focus legal (change-part frame change) (fill layer M))
          (cong (plug outer) (changed (is-frame _ frame layer fits) change M))

  -- A move keeps the whole term, and ends at the position that the step names.
  data Moved (witnessed : Bool) (whole : T.Term L) (position : Position) : T.State L → Set where
    arrived : ∀ {context M} → Legal context → plug context M ≡ whole → position-of context ≡ position
            → Moved witnessed whole position (T.state witnessed context M)

  down-sound : ∀ down {w context M next} → Legal context → T.go-down down (T.state w context M) ≡ T.accepted next
             → Moved w (plug context M) (moved 0 down (position-of context)) next
  down-sound [] legal refl = arrived legal refl refl
  down-sound (frame ∷ down) {w} {context} {M} legal ok
    with T.split (T.enters-right frame) M in splits | bound (T.enter w context frame (T.split (T.enters-right frame) M)) ok
  ... | parts layer N | _ , entered , rest
    with provided (T.fits (T.is-under-cast context) frame layer) entered | split-fills (T.enters-right frame) M splits
  ...   | fits , refl | refl = down-sound down (inside fits legal) rest

  move-sound : ∀ up down {w context M next} → Legal context → T.move up down (T.state w context M) ≡ T.accepted next
             → Moved w (plug context M) (moved up down (position-of context)) next
  move-sound zero down legal ok = down-sound down legal ok
  move-sound (suc up) down (inside _ legal) ok = move-sound up down legal ok

  private
    layer-measures : ∀ (layer : T.Layer L) M → T.layer-measures layer ⊕ T.measures-of M ≡ T.measures-of (fill layer M)
    layer-measures (only _) _ = refl
    layer-measures (left _ N) M = ⊕-swap (T.node-measures (T.variant L)) (T.measures-of N) (T.measures-of M)
    layer-measures (right _ _) _ = refl
    layer-measures (subject _ M N) K =
      trans (⊕-swap (T.node-measures (T.variant L) ⊕ T.measures-of M) (T.measures-of N) (T.measures-of K))
            (cong (_⊕ T.measures-of N) (⊕-swap (T.node-measures (T.variant L)) (T.measures-of M) (T.measures-of K)))

    surround-measures : ∀ around (layer : T.Layer L)
                      → outside (T.surround around layer) ≡ outside around ⊕ T.layer-measures layer
    surround-measures (T.surroundings _ _ true) _ = refl
    surround-measures (T.surroundings _ _ false) _ = refl

    surround-casts : ∀ around (layer : T.Layer L) M
                   → T.leading-casts-in (T.surround around layer) M ≡ T.leading-casts-in around (fill layer M)
    surround-casts (T.surroundings _ _ false) _ _ = refl
    surround-casts (T.surroundings _ n true) (only (T.cast _)) _ = sym (+-suc n _)
    surround-casts (T.surroundings _ n true) (only (T.lam _)) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (only T.fst) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (only T.snd) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (only (T.inl _)) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (only (T.inr _)) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (only (T.wrap _)) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (left _ _) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (right _ _) _ = +-comm 0 n
    surround-casts (T.surroundings _ n true) (subject _ _ _) _ = +-comm 0 n

    whole-measures : ∀ {context} → Legal context → ∀ M
                   → outside (T.surroundings-of context) ⊕ T.measures-of M ≡ T.measures-of (plug context M)
    whole-measures root M = ⊕-identity (T.measures-of M)
    whole-measures (inside {layer = layer} {outer} _ legal) M
      rewrite surround-measures (T.surroundings-of outer) layer
            | ⊕-assoc (outside (T.surroundings-of outer)) (T.layer-measures layer) (T.measures-of M) =
      trans (cong (outside (T.surroundings-of outer) ⊕_) (layer-measures layer M)) (whole-measures legal (fill layer M))

    whole-casts : ∀ {context} → Legal context → ∀ M
                → T.leading-casts-in (T.surroundings-of context) M ≡ T.leading-casts (plug context M)
    whole-casts root _ = refl
    whole-casts (inside {layer = layer} {outer} _ legal) M =
      trans (surround-casts (T.surroundings-of outer) layer M) (whole-casts legal (fill layer M))

    has-measures : ∀ n size ideal real height k m → Hold (T.has-measures (T.space n size ideal real height) k m)
                 → k ≡ n × m ≡ measured size ideal real height
    has-measures n s i r h k (measured a b c d) (hn , hs , hi , hr , hh)
      rewrite same-number n k hn | same-number s a hs | same-number i b hi | same-number r c hr | same-number h d hh = refl , refl

  Measures : T.Term L → T.Space → Set
  Measures M (T.space n size ideal real height) = T.leading-casts M ≡ n × T.measures-of M ≡ measured size ideal real height

  witness-sound : ∀ {context} → Legal context → ∀ claimed M
                → Hold (T.space-witness true (just claimed) (T.surroundings-of context) M) → Measures (plug context M) claimed
  witness-sound {context} legal (T.space n size ideal real height) M h =
    let casts , measures = has-measures n size ideal real height (T.leading-casts-in (T.surroundings-of context) M)
                                        (outside (T.surroundings-of context) ⊕ T.measures-of M) h
    in trans (sym (whole-casts legal M)) casts , trans (sym (whole-measures legal M)) measures
