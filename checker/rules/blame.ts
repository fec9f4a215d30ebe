/** The rules by which blame leaves a frame. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { refuse } from '../result.js';
import { blame } from '../syntax/terms.js';
import { partAt } from '../syntax/zipper.js';
import { holeOf, isFrame } from './frames.js';
import { gives, redexIsNot, type Rule } from './rule.js';

/** F[blame ℓ]  ⟶  blame ℓ */
export const xiBlame: Rule = ({ variant }, redex, underCast, frame) => {
  if (frame === undefined) return refuse('key-missing', { key: 'frame' });
  if (variant.merges && frame === 'cast') return refuse('blame-in-cast');
  const framed = isFrame(variant, frame, redex, underCast);
  if (isLeft(framed)) return framed;
  const inner = partAt(redex, holeOf(frame));
  if (inner.kind !== 'blame') return refuse('not-blame', { part: 'the term in the frame' });
  return gives(blame(redex.type, inner.label));
};

/** (blame ℓ) ⟨c⟩  ⟶  blame ℓ */
export const xiCastBlame: Rule = (_setting, redex, underCast) => {
  if (redex.kind !== 'cast') return redexIsNot('a cast');
  if (redex.inner.kind !== 'blame') return refuse('not-blame', { part: 'the term under the cast' });
  if (underCast) return refuse('under-cast');
  return gives(blame(redex.type, redex.inner.label));
};
