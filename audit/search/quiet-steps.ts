/** Recognizes the quiet steps: the administrative steps that a loose list need not show. */
import type { Term } from '../../calculi/engine/terms.js';
import type { Frame } from '../../certificates/names.js';
import { holeOf } from '../../certificates/replay.js';
import { underIdentities, followIdentities, isIdentityCast } from '../terms/identity-casts.js';
import type { Successor } from './successors.js';

export type Quiet = 'wrapSteps' | 'identitySteps' | 'blameSteps' | 'operatorSteps';

/** The innermost of `frames` that is no identity cast, with the term that it is a frame of. */
function frameAround(term: Term, frames: readonly Frame[]): readonly [Frame?, Term?] {
  let around: readonly [Frame?, Term?] = [];
  for (const frame of frames) {
    if (!isIdentityCast(term)) around = [frame, term];
    term = term.parts[holeOf(frame)] as Term;
  }
  return around;
}

const nameOf = (term: Term | undefined): string | undefined =>
  term?.kind === 'const' && 'name' in term.data ? term.data.name : undefined;

/** `a + b` is `add a b`, and `a != b` is `not (eq a b)`. All but the last δ of each are quiet, and so is that of `add a` alone. */
function isWithinOperator(
  before: Term,
  { move, redex, contraction }: Successor,
  hasUnequal: boolean,
): boolean {
  if (nameOf(contraction.result) !== undefined) return true;
  if (!hasUnequal) return false;
  const [frame, around] = frameAround(before, move.frames);
  const isNegated = frame === 'app-right' && nameOf(underIdentities(around?.parts[0] as Term)) === 'not';
  return isNegated && nameOf(redex.parts[0]) === 'eq';
}

/** Why a step of `before` need not be shown, if so. `hasUnequal` says that the line of `before` wrote `!=`. */
export function quietKindOf(before: Term, step: Successor, hasUnequal: boolean): Quiet | null {
  const { rule, result } = step.contraction;
  if (followIdentities(rule, step.redex, result)) return 'identitySteps';
  if (rule === 'wrap') return 'wrapSteps';
  if (step.move.leaves !== null) return 'blameSteps';
  return rule === 'delta' && isWithinOperator(before, step, hasUnequal) ? 'operatorSteps' : null;
}
