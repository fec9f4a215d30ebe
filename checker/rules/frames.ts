/** Frames: the rules ξ and ξ-cast. */
import type { Frame } from '../../certificates/names.js';
import { premise, reject } from '../premise.js';
import type { Term } from '../terms.js';
import type { Reduction } from '../variants.js';
import type { Hole } from '../zipper.js';
import { isValue } from './rule.js';

export const holeOf = (frame: Frame): Hole => (frame === 'app-right' || frame === 'pair-right' ? 1 : 0);

function fits(frame: Frame, { kind }: Term): boolean {
  if (kind === 'app') return frame === 'app-left' || frame === 'app-right';
  if (kind === 'pair') return frame === 'pair-left' || frame === 'pair-right';
  return frame === (kind === 'case-fun' ? 'case' : kind);
}

/** The hole of `frame`, which must be a frame of `term`. */
export function enter(variant: Reduction, frame: Frame, term: Term, underCast: boolean): Hole {
  if (!fits(frame, term)) reject(`the frame ${frame} does not fit the term there, which is ${term.kind}`);
  if (frame === 'app-right')
    premise(isValue(variant, term.a), 'the frame app-right needs a function that is a value');
  else if (frame === 'pair-right' && variant.pairsInOrder)
    premise(isValue(variant, term.a), 'the frame pair-right needs a first part that is a value');
  else if (frame === 'cast' && variant.merges)
    premise(!underCast, 'in SC a cast frame does not stand directly under a cast frame');
  return holeOf(frame);
}
