/** Whether applying a cast comes to an end. No program need reach the cast, so this follows the casts alone. */
import { type Calculus, type Cast, isComposable } from '../../calculi/casts/structure.js';
import { type Breach, called, ofAction, ofAnswer } from '../../calculi/casts/typing-laws.js';
import { UNKNOWN } from '../../calculi/gtlc/types.js';

/** The paper does not state this law, but each of its calculi keeps it. */
export const APPLICATION_ENDS = 'applyCast-ends';

/** The calculi of the paper take a handful of steps. */
const MOST_STEPS = 500;

/**
 * Takes the steps of `V ⟨cast⟩`, where `V` is under `first` if it has type `?`. It does not follow `eta()` or `push()`,
 * which go on with smaller values. An ill-typed answer breaks its own law, and ends the search.
 */
export function ofApplicationEnding(calculus: Calculus, cast: Cast, first: Cast | null): Breach[] {
  /** The casts around the value, outermost first. */
  const waiting = [cast];
  const answers: string[] = [];
  let injection = first;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const next = waiting.pop();
    if (next === undefined) return [];
    if (isComposable(calculus) && waiting.length > 0) {
      const [outer, inner] = [...waiting, next].slice(0, 2) as [Cast, Cast];
      const composed = calculus.compose(inner, outer).cast;
      const illTyped = ofAnswer('compose', [inner, outer], composed, [inner.source, outer.target]);
      if (illTyped.length > 0) return illTyped;
      waiting.push(next);
      waiting.splice(0, 2, composed);
    } else if (calculus.isInert(next)) {
      if (next.source === UNKNOWN) return [];
      injection = next.target === UNKNOWN ? next : null;
    } else {
      const action = calculus.applyCast(next, (injection ?? next).source, injection);
      const illTyped = ofAction(calculus, next, injection, action);
      if (illTyped.length > 0 || action.does === 'blame') return illTyped;
      const casts = 'casts' in action ? action.casts : [];
      if (steps >= MOST_STEPS - 10)
        answers.push(`${called('applyCast', next, injection)} = ${called(action.does, ...casts)}`);
      if (action.does !== 'recast') injection = null;
      waiting.push(...casts.toReversed());
    }
  }
  const text = `after ${MOST_STEPS} steps, ${called('applyCast', cast, first)} has led to neither a value nor blame; among the last are ${[...new Set(answers)].slice(0, 2).join(', and ')}`;
  return [{ law: APPLICATION_ENDS, text }];
}
