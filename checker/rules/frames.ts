/** Frames: the rules ξ and ξ-cast. */
import type { Frame } from '../../certificates/names.js';
import { HOLDS, type Judged, refuse } from '../judgement.js';
import type { Term } from '../syntax/terms.js';
import type { Reduction } from './variants.js';
import type { Hole } from '../syntax/zipper.js';
import { isValue } from './rule.js';

export const holeOf = (frame: Frame): Hole => (frame === 'app-right' || frame === 'pair-right' ? 1 : 0);

function fits(frame: Frame, { kind }: Term): boolean {
  if (kind === 'app') return frame === 'app-left' || frame === 'app-right';
  if (kind === 'pair') return frame === 'pair-left' || frame === 'pair-right';
  return frame === (kind === 'case-fun' ? 'case' : kind);
}

/** `frame` is a frame of `term`. */
export function isFrame(variant: Reduction, frame: Frame, term: Term, underCast: boolean): Judged {
  if (!fits(frame, term)) return refuse('frame-misfit', { frame, kind: term.kind });
  if (frame === 'app-right' && !isValue(variant, term.first)) return refuse('function-first');
  if (frame === 'pair-right' && variant.pairsInOrder && !isValue(variant, term.first))
    return refuse('left-part-first');
  return frame === 'cast' && variant.merges && underCast ? refuse('cast-frames') : HOLDS;
}
