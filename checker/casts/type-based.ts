/** What is shared by the calculi in which a cast is two types and a label. */
import { cast, type Term } from '../syntax/terms.js';
import * as T from '../syntax/types.js';
import type { Casts } from './built-in.js';
import { projectGround } from './clauses.js';
import type { Cast } from './store.js';
import type { Applied, BlameSafety, InertPrecision, PreCastStruct } from './structures.js';

export const TYPE_BASED: Omit<PreCastStruct, 'isInert'> = {
  admits: ({ kind, source, target }) => kind === 'cast' && T.consistent(source, target),
  isWhole: () => true,
  form({ source, target }) {
    if (source === T.UNKNOWN) return target === T.UNKNOWN ? 'id' : 'proj';
    return target === T.UNKNOWN ? 'inj' : T.formOn(source);
  },
  // The label of a domain is not complemented.
  components(casts, { source, target, label }) {
    const [first, second] = T.componentTypes(source, target);
    return { first: casts.coerce(...first, label), second: casts.coerce(...second, label) };
  },
  coerce: (casts, source, target, label) => casts.labelled('cast', source, target, label),
};

/** A ⇒ B @ℓ is safe for every other label, and for ℓ if A <: B. */
export const safeBy = (subtype: (a: T.Type, b: T.Type) => boolean): BlameSafety => ({
  unsafeFor: ({ source, target, label }) => (subtype(source, target) ? [] : [label]),
});

/** `applyCast` in λB, for an active injection or a projection. */
export function throughGround(casts: Casts, V: Term, c: Cast): Applied {
  const { form, source, target, label } = c;
  if (form === 'proj' && T.isGround(target)) return projectGround(V, c);
  // V ⟨A ⇒ ?⟩  ⟶  V ⟨A ⇒ G⟩ ⟨G ⇒ ?⟩;  V ⟨? ⇒ B⟩  ⟶  V ⟨? ⇒ G⟩ ⟨G ⇒ B⟩
  const G = T.groundOf(form === 'inj' ? source : target);
  const result = cast(cast(V, casts.coerce(source, G, label)), casts.coerce(G, target, label));
  return [form === 'inj' ? 'inj-factor' : 'proj-factor', result];
}

/** In λB, an inert cast is an injection from a ground type or a cross cast. The wrap rules tell the two apart, by `?`. */
export const GROUND_PRECISION: InertPrecision = {
  // lpii-inj: one ground type; lpii-fun, lpii-pair, lpii-sum
  both: (less, more) => T.lessPrecise(less.source, more.source) && T.lessPrecise(less.target, more.target),
  // lpit-inj, lpit-fun, lpit-pair, lpit-sum
  left: (less, more) => T.lessPrecise(less.source, more) && T.lessPrecise(less.target, more),
  // lpti-fun, lpti-pair, lpti-sum
  right: (less, more) => T.lessPrecise(less, more.source) && T.lessPrecise(less, more.target),
};
