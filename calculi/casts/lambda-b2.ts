/** The calculus `lambda-b2`. λB, variant 2: casts on pairs and sums are active. */
import { isGround } from '../gtlc/types.js';
import { type Calculus, KEEP, PUSH, PUSH_CASES } from './structure.js';
import { applyThroughGround, components, form, make, safeBy } from './type-based.js';

export const lambdaB2: Calculus = {
  make,
  form,
  components,
  isInert: (cast) => (form(cast) === 'inj' ? isGround(cast.source) : form(cast) === 'fun'),
  applyCast(cast, held) {
    if (form(cast) === 'id') return KEEP;
    return form(cast) === 'pair' || form(cast) === 'sum' ? PUSH : applyThroughGround(cast, held);
  },
  applyCases: ['id', 'proj-match', 'proj-blame', 'inj-factor', 'proj-factor', ...PUSH_CASES],
  hasPrecision: true,
  ...safeBy('UD subtyping'),
};
