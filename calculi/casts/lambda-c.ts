/** The calculus `lambda-c`. λC: coercions that inject and project ground types only. */
import type { SignedLabel } from '../../certificates/lines.js';
import { groundOf, isGround, type Type, UNKNOWN } from '../gtlc/types.js';
import { between, components, form, inj, proj, safeUnlessMentioned, seq } from './coercions.js';
import { projectIfSameGround } from './projections.js';
import { type Calculus, type Cast, complement, ETA, KEEP } from './structure.js';

function make(source: Type, target: Type, label: SignedLabel): Cast {
  if (source.kind === target.kind) return between(make, source, target, label, complement(label));
  const ground = groundOf(source === UNKNOWN ? target : source);
  if (source === UNKNOWN)
    return isGround(target) ? proj(target, label) : seq(proj(ground, label), make(ground, target, label));
  return isGround(source) ? inj(source) : seq(make(source, ground, label), inj(ground));
}

export const lambdaC: Calculus = {
  make,
  form,
  components,
  isInert: (cast) => cast.kind === 'inj' || cast.kind === 'fun',
  applyCast(cast, held) {
    if (cast.kind === 'proj') return projectIfSameGround(cast, held);
    if (cast.kind === 'seq') return { does: 'recast', case: 'seq', casts: components(cast) };
    return cast.kind === 'id' ? KEEP : ETA;
  },
  applyCases: ['id', 'proj-match', 'proj-blame', 'seq', 'eta-pair', 'eta-sum'],
  ...safeUnlessMentioned,
};
