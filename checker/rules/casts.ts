/** The rules whose redex is a cast. */
import { premise } from '../premise.js';
import { cast, wrap } from '../terms.js';
import { gives, isValue, NOT_READY, type Rule, takesCast, UNDER_CAST } from './rule.js';

/** V ⟨c⟩  ⟶  applyCast V c,  for an active c */
export const applyActive: Rule = (setting, { kind, data: c, a: V }, underCast) => {
  premise(kind === 'cast', 'the redex is not a cast');
  premise(takesCast(setting.variant, V), NOT_READY);
  premise(!c.inert, 'the cast is not active');
  premise(!(setting.variant.merges && underCast), UNDER_CAST);
  const applied = setting.calculus.applyCast(setting, V, c);
  return gives(applied[1], { cast: c, active: c.form, case: applied[0] });
};

/** V ⟨c⟩  ⟶  V ⟪c⟫,  for an inert c */
export const wrapInert: Rule = ({ variant }, { kind, data: c, a: V }) => {
  premise(kind === 'cast', 'the redex is not a cast');
  premise(isValue(variant, V), 'the term under the cast is not a value');
  return gives(wrap(V, c), { cast: c, inert: c.form });
};

/** M ⟨c⟩ ⟨d⟩  ⟶  M ⟨c ⨟ d⟩ */
export const compose: Rule = ({ casts }, { kind, data: d, a: inner }, underCast) => {
  premise(kind === 'cast' && inner.kind === 'cast', 'the redex is not a cast on a cast');
  premise(!underCast, UNDER_CAST);
  const composed = casts.compose(inner.data, d);
  return gives(cast(inner.a, composed[1]), { cast: inner.data, then: d, case: composed[0] });
};
