/** The calculus `edc`. Partially-eager D coercions. They are only made between consistent types, so none holds a failure. */
import { coerceD, components, form, safeUnlessMentioned } from './coercions.js';
import { projectIfConsistent } from './projections.js';
import { type Calculus, ETA, KEEP, ETA_CASES } from './structure.js';

export const edc: Calculus = {
  make: coerceD,
  form,
  components,
  isInert: (cast) => cast.kind === 'inj',
  applyCast(cast, held) {
    if (cast.kind === 'id') return KEEP;
    return cast.kind === 'proj' ? projectIfConsistent(coerceD, cast, held) : ETA;
  },
  applyCases: ['id', 'proj-consistent', 'proj-blame', ...ETA_CASES],
  ...safeUnlessMentioned,
};
