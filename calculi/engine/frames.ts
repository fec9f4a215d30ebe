/** Frames, and the rules that take blame out of them. */
import type { Frame } from '../../certificates/names.js';
import type { Contraction, Semantics } from './semantics.js';
import { blame, isValue, type Term } from './terms.js';

/** The frame around the first part of `term` that is evaluated and is not yet a value. */
export function nextFrame(term: Term): Frame | null {
  const { frames } = term.form;
  if (!isValue(term.first) && frames[0] !== null) return frames[0];
  return isValue(term.second) ? null : frames[1];
}

/** F[blame ℓ]  ⟶  blame ℓ */
export function leaveFrame(semantics: Semantics, redex: Term, frame: Frame, label: string): Contraction {
  const contraction = { result: blame(label, redex.type), opened: [], evidence: undefined };
  return semantics.composes && frame === 'cast'
    ? { rule: 'xi-cast-blame', ...contraction }
    : { rule: 'xi-blame', ...contraction, frame };
}
