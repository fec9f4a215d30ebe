/** The frames in which a step may be taken: the rules ξ and ξ-cast. */
import type { Frame } from '../../certificates/signature.js';
import { HOLDS, refuse, type Result } from '../result.js';
import type { Term } from '../syntax/terms.js';
import type { Hole } from '../syntax/zipper.js';
import { isValue } from './rule.js';
import type { Reduction } from './variants.js';

export function holeOf(frame: Frame): Hole {
  // prettier-ignore
  switch (frame) {
    case 'app-right': case 'pair-right': return 1;
    case 'cast': case 'app-left': case 'pair-left': case 'if': case 'fst': case 'snd': case 'inl': case 'inr':
    case 'case': case 'wrap': return 0;
  }
}

/** `frame` is a frame of `term`. */
export function isFrame(variant: Reduction, frame: Frame, term: Term, underCast: boolean): Result {
  if (term.layout.frames[holeOf(frame)] !== frame) return refuse('frame-misfit', { frame, kind: term.kind });
  // prettier-ignore
  switch (frame) {
    case 'cast': return variant.merges && underCast ? refuse('cast-frames') : HOLDS;
    case 'app-right': return isValue(variant, term.first) ? HOLDS : refuse('function-first');
    case 'pair-right': return !variant.pairsInOrder || isValue(variant, term.first) ? HOLDS : refuse('left-part-first');
    case 'app-left': case 'pair-left': case 'if': case 'fst': case 'snd': case 'inl': case 'inr': case 'case': case 'wrap':
      return HOLDS;
  }
}
