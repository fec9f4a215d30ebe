/** What is shared by the calculi in which a cast is two types and a label. */
import type { Casts } from './built-in.js';
import type { Cast } from './store.js';
import type { Applied, BlameSafety, InertPrecision, PreCastStruct } from './structures.js';
import { cast, type Term } from '../syntax/terms.js';
import {
  componentTypes,
  consistent,
  formOn,
  groundOf,
  isGround,
  lessPrecise,
  type Type,
  UNKNOWN,
} from '../syntax/types.js';
import { projectGround } from './clauses.js';

export const TYPE_BASED: Omit<PreCastStruct, 'isInert'> = {
  admits: ({ kind, source, target }) => kind === 'cast' && consistent(source, target),
  isWhole: () => true,
  form({ source, target }) {
    if (source === UNKNOWN) return target === UNKNOWN ? 'id' : 'proj';
    return target === UNKNOWN ? 'inj' : formOn(source);
  },
  // The label of a domain is not complemented.
  components(casts, { source, target, label }) {
    const [first, second] = componentTypes(source, target);
    return { first: casts.coerce(...first, label), second: casts.coerce(...second, label) };
  },
  coerce: (casts, source, target, label) => casts.labelled('cast', source, target, label),
};

/** A ⇒ B @ℓ is safe for every other label, and for ℓ if A <: B. */
export const safeBy = (subtype: (a: Type, b: Type) => boolean): BlameSafety => ({
  unsafeFor: ({ source, target, label }) => (subtype(source, target) ? [] : [label]),
});

/** `applyCast` in λB, for an active injection or a projection. */
export function throughGround(casts: Casts, V: Term, c: Cast): Applied {
  const { form, source, target, label } = c;
  if (form === 'proj' && isGround(target)) return projectGround(V, c);
  // V ⟨A ⇒ ?⟩  ⟶  V ⟨A ⇒ G⟩ ⟨G ⇒ ?⟩;  V ⟨? ⇒ B⟩  ⟶  V ⟨? ⇒ G⟩ ⟨G ⇒ B⟩
  const G = groundOf(form === 'inj' ? source : target);
  const result = cast(cast(V, casts.coerce(source, G, label)), casts.coerce(G, target, label));
  return [form === 'inj' ? 'inj-factor' : 'proj-factor', result];
}

/** In λB, an inert cast is an injection from a ground type or a cross cast. The wrap rules tell the two apart, by `?`. */
export const GROUND_PRECISION: InertPrecision = {
  // lpii-inj: one ground type; lpii-fun, lpii-pair, lpii-sum
  both: (less, more) => lessPrecise(less.source, more.source) && lessPrecise(less.target, more.target),
  // lpit-inj, lpit-fun, lpit-pair, lpit-sum
  left: (less, more) => lessPrecise(less.source, more) && lessPrecise(less.target, more),
  // lpti-fun, lpti-pair, lpti-sum
  right: (less, more) => lessPrecise(less, more.source) && lessPrecise(less, more.target),
};
