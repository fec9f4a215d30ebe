/** The calculus `eda`. Partially-eager D casts, with active cross casts. */
import { projectIfConsistent } from './projections.js';
import { type Calculus, ETA, KEEP, ETA_CASES } from './structure.js';
import { components, form, make, safeBy } from './type-based.js';

export const eda: Calculus = {
  make,
  form,
  components,
  isInert: (cast) => form(cast) === 'inj',
  applyCast(cast, held) {
    if (form(cast) === 'id') return KEEP;
    return form(cast) === 'proj' ? projectIfConsistent(make, cast, held) : ETA;
  },
  applyCases: ['id', 'proj-consistent', 'proj-blame', ...ETA_CASES],
  ...safeBy('D subtyping'),
};
