/** The frames in which a step may be taken: the rules ξ and ξ-cast. */
import { type Frame, termFormOf, type TermKind } from '../../certificates/signature.js';
import { HOLDS, refuse, type Result } from '../result.js';
import type { Term } from '../syntax/terms.js';
import type { Hole } from '../syntax/zipper.js';
import { isValue } from './rule.js';
import type { Reduction } from './variants.js';

// prettier-ignore
const HOLES: Readonly<Record<Frame, Hole>> = {
  'app-left': 0, 'app-right': 1, 'pair-left': 0, 'pair-right': 1,
  if: 0, fst: 0, snd: 0, inl: 0, inr: 0, case: 0, cast: 0, wrap: 0,
};

export const holeOf = (frame: Frame): Hole => HOLES[frame];

/** The frame around the part `at` of a term of this kind, if that part is evaluated in place. */
export const frameAt = (kind: TermKind, at: number): string | undefined => termFormOf(kind).parts[at]?.frame;

/** `frame` is a frame of `term`. */
export function isFrame(variant: Reduction, frame: Frame, term: Term, underCast: boolean): Result {
  if (frameAt(term.kind, holeOf(frame)) !== frame) return refuse('frame-misfit', { frame, kind: term.kind });
  // prettier-ignore
  switch (frame) {
    case 'cast': return variant.merges && underCast ? refuse('cast-frames') : HOLDS;
    case 'app-right': return isValue(variant, term.first) ? HOLDS : refuse('function-first');
    case 'pair-right': return !variant.pairsInOrder || isValue(variant, term.first) ? HOLDS : refuse('left-part-first');
    case 'app-left': case 'pair-left': case 'if': case 'fst': case 'snd': case 'inl': case 'inr': case 'case': case 'wrap':
      return HOLDS;
  }
}
