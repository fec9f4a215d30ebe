/** The rules whose redex is a cast. */
import { refuse } from '../judgement.js';
import { cast, wrap } from '../syntax/terms.js';
import { gives, isValue, redexIsNot, type Rule, takesCast } from './rule.js';

/** V ⟨c⟩  ⟶  applyCast V c,  for an active c */
export const applyActive: Rule = (setting, redex, underCast) => {
  if (redex.kind !== 'cast') return redexIsNot('a cast');
  const { inner: V, cast: c } = redex;
  if (!takesCast(setting.variant, V)) return refuse('not-ready');
  if (c.inert) return refuse('not-active');
  if (setting.variant.merges && underCast) return refuse('under-cast');
  const applied = setting.calculus.applyCast(setting, V, c);
  return gives(applied[1], { cast: c, active: c.form, case: applied[0] });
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
export const compose: Rule = ({ casts }, redex, underCast) => {
  if (redex.kind !== 'cast' || redex.inner.kind !== 'cast') return redexIsNot('a cast on a cast');
  if (underCast) return refuse('under-cast');
  const { inner: M, cast: c } = redex.inner;
  const composed = casts.compose(c, redex.cast);
  return gives(cast(M, composed[1]), { cast: c, then: redex.cast, case: composed[0] });
};
