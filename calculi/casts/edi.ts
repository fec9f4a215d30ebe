/** The calculus `edi`. Partially-eager D casts, with inert cross casts. */
import { projectIfConsistent } from './projections.js';
import { type Calculus, KEEP } from './structure.js';
import { components, form, make, safeBy } from './type-based.js';

export const edi: Calculus = {
  make,
  form,
  components,
  isInert: (cast) => form(cast) !== 'id' && form(cast) !== 'proj',
  applyCast: (cast, held) => (form(cast) === 'id' ? KEEP : projectIfConsistent(make, cast, held)),
  applyCases: ['id', 'proj-consistent', 'proj-blame'],
  ...safeBy('D subtyping'),
};
