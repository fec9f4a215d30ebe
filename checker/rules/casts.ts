/** The rules whose redex is a cast. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { refuse } from '../result.js';
import { cast, wrap } from '../syntax/terms.js';
import { gives, isValue, redexIsNot, type Rule, takesCast } from './rule.js';

/** V ⟨c⟩  ⟶  applyCast V c,  for an active c */
export const applyActive: Rule = ({ calculus, variant }, redex, underCast) => {
  if (redex.kind !== 'cast') return redexIsNot('a cast');
  const { inner: V, cast: c } = redex;
  if (!takesCast(variant, V)) return refuse('not-ready');
  if (c.inert) return refuse('not-active');
  if (variant.merges && underCast) return refuse('under-cast');
  const applied = calculus.applyCast(V, c);
  return isLeft(applied)
    ? applied
    : gives(applied.right[1], { cast: c, active: c.form, case: applied.right[0] });
};

/** V ⟨c⟩  ⟶  V ⟪c⟫,  for an inert c */
export const wrapInert: Rule = ({ variant }, redex) => {
  if (redex.kind !== 'cast') return redexIsNot('a cast');
  const { inner: V, cast: c } = redex;
  if (!isValue(variant, V)) return refuse('not-value', { part: 'the term under the cast' });
  if (!c.inert) return refuse('not-inert');
  return gives(wrap(V, c), { cast: c, inert: c.form });
};

/** M ⟨c⟩ ⟨d⟩  ⟶  M ⟨c ⨟ d⟩ */
export const compose: Rule = ({ calculus }, redex, underCast) => {
  if (redex.kind !== 'cast' || redex.inner.kind !== 'cast') return redexIsNot('a cast on a cast');
  if (underCast) return refuse('under-cast');
  const { inner: M, cast: c } = redex.inner;
  const composed = calculus.compose(c, redex.cast);
  if (isLeft(composed)) return composed;
  return gives(cast(M, composed.right[1]), { cast: c, then: redex.cast, case: composed.right[0] });
};
