/** The calculus `lambda-b1`. λB, variant 1: every cross cast is inert. */
import { isGround } from '../gtlc/types.js';
import { type Calculus, KEEP } from './structure.js';
import { applyThroughGround, components, form, make, safeBy } from './type-based.js';

export const lambdaB1: Calculus = {
  make,
  form,
  components,
  isInert: (cast) =>
    form(cast) === 'inj' ? isGround(cast.source) : form(cast) !== 'id' && form(cast) !== 'proj',
  applyCast: (cast, held) => (form(cast) === 'id' ? KEEP : applyThroughGround(cast, held)),
  applyCases: ['id', 'proj-match', 'proj-blame', 'inj-factor', 'proj-factor'],
  hasPrecision: true,
  ...safeBy('UD subtyping'),
};
