import { isGround } from '../gtlc/types.js';
import { type Calculus, KEEP, PUSH } from './structure.js';
import { applyThroughGround, components, form, make, safeBy } from './type-based.js';

/** λB, variant 2: casts on pairs and sums are active. */
export const lambdaB2: Calculus = {
  make,
  form,
  components,
  isInert: (cast) => (form(cast) === 'inj' ? isGround(cast.source) : form(cast) === 'fun'),
  applyCast(cast, held) {
    if (form(cast) === 'id') return KEEP;
    return form(cast) === 'pair' || form(cast) === 'sum' ? PUSH : applyThroughGround(cast, held);
  },
  ...safeBy('UD subtyping'),
};
