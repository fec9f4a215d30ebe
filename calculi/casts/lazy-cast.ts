/** The calculus `lazy-cast`. Lazy D casts. The two types of a cast may clash, and it fails once their heads do. */
import { UNKNOWN } from '../gtlc/types.js';
import { type Calculus, type Cast, ETA, ETA_CASES, KEEP, labelOf } from './structure.js';
import { components, form, make, safeBy } from './type-based.js';

const clashes = ({ source, target }: Cast): boolean =>
  source !== UNKNOWN && target !== UNKNOWN && source.kind !== target.kind;

export const lazyCast: Calculus = {
  make,
  form: (cast) => (clashes(cast) ? 'fail' : form(cast)),
  components,
  isInert: (cast) => form(cast) === 'inj',
  applyCast(cast, held) {
    if (clashes(cast)) return { does: 'blame', case: 'fail', label: labelOf(cast) };
    if (form(cast) === 'proj')
      return { does: 'project', case: 'proj-coerce', casts: [make(held, cast.target, labelOf(cast))] };
    return form(cast) === 'id' ? KEEP : ETA;
  },
  applyCases: ['id', 'proj-coerce', 'fail', ...ETA_CASES],
  ...safeBy('D subtyping'),
};
