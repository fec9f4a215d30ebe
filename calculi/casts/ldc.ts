/** The calculus `ldc`. Lazy D coercions: a failure waits inside the coercion until it is reached. */
import { coerceD, components, form, safeUnlessMentioned } from './coercions.js';
import { type Calculus, ETA, KEEP, ETA_CASES } from './structure.js';

export const ldc: Calculus = {
  make: coerceD,
  form,
  components,
  isInert: (cast) => cast.kind === 'inj',
  applyCast(cast, held) {
    if (cast.kind === 'proj')
      return { does: 'project', case: 'proj-coerce', casts: [coerceD(held, cast.target, cast.label)] };
    if (cast.kind === 'fail') return { does: 'blame', case: 'fail', label: cast.label };
    return cast.kind === 'id' ? KEEP : ETA;
  },
  applyCases: ['id', 'proj-coerce', 'fail', ...ETA_CASES],
  ...safeUnlessMentioned,
};
