-- What a step of a trace says of the whole term: where its redex is, and what the term is afterwards.
module Castcert.Soundness.Meaning.Positions where

open import Castcert.Soundness.Notation

-- The frames from the redex out to the root.
Position : Set
Position = List T.Frame

-- Drops the last `up` frames, and then enters those of `down`.
moved : (up : ℕ) (down : List T.Frame) → Position → Position
moved (suc up) down (_ ∷ outer) = moved up down outer
moved _ [] position = position
moved _ (frame ∷ down) position = moved 0 down (frame ∷ position)

-- The frames of a step from the root inwards, and its innermost rule.
data Route : Set where
  by : T.Rule → Route
  under : T.Frame → Route → Route

route-at : Position → Route → Route
route-at [] route = route
route-at (frame ∷ outer) route = route-at outer (under frame route)

-- Changes the part that a frame enters.
change-part : ∀ {L} → T.Frame → (T.Term L → T.Term L) → T.Term L → T.Term L
change-part T.app-right change (T.is₂ form M N) = make₂ form M (change N)
change-part T.pair-right change (T.is₂ form M N) = make₂ form M (change N)
change-part _ change (T.is₁ form M) = make₁ form (change M)
change-part _ change (T.is₂ form M N) = make₂ form (change M) N
change-part _ change (T.is₃ form K M N) = make₃ form (change K) M N
change-part _ _ M = M

-- Changes the subterm at a position.
change-at : ∀ {L} → Position → (T.Term L → T.Term L) → T.Term L → T.Term L
change-at [] change = change
change-at (frame ∷ outer) change = change-at outer (change-part frame change)
