/** The origins in what a record's `applyCast` gives. */
import type { Cast, Term } from '../../certificates/syntax.js';
import { labelsOf } from '../measures.js';
import { derived, meeting, merged, type Origin, trailOf } from './origins.js';
import { at, made, occurrence, type Traced } from './traced.js';

/** The casts at the root of `term`, outermost first, down to `until` if that is there. */
function castsOn(term: Term, until?: Term): [casts: Term[], isReached: boolean] {
  const casts: Term[] = [];
  for (; term !== until && (term.kind === 'cast' || term.kind === 'wrap'); term = at(term, 0))
    casts.push(term);
  return [casts, term === until];
}

function blamed(step: number, redex: Traced, fresh: Term): Traced {
  const [value, label] = [at(redex, 0), (fresh.data as string).slice(1)];
  const holds = (term: Traced): boolean => labelsOf(term.data as Cast).includes(label);
  const isInjected = value.type.kind === '?';
  if (isInjected && !holds(redex) && holds(value))
    return { ...fresh, failure: { step, redex, trail: trailOf(value.origin as Origin, label) } };
  const origin = trailOf(redex.origin as Origin, label);
  const trail = isInjected
    ? meeting('clash', step, redex.data as Cast, { ...occurrence(redex), origin }, occurrence(value))
    : origin;
  return { ...fresh, failure: { step, redex, trail } };
}

/** The result `fresh` of `V ⟨c⟩` again, built from the parts of `redex`. */
export function declared(
  does: 'recast' | 'project' | 'blame',
  step: number,
  redex: Traced,
  fresh: Term,
): Traced {
  if (does === 'blame') return blamed(step, redex, fresh);
  const value = at(redex, 0);
  const [under, from] = does === 'project' ? [at(value, 0), [redex, value]] : [value, [redex]];
  // A trace may write the value anew, and then its own casts are among these.
  const [casts, isReached] = castsOn(fresh, under);
  const added = isReached ? casts : casts.slice(0, casts.length - castsOn(under)[0].length);
  const originOf = (cast: Cast): Origin =>
    does === 'recast'
      ? derived(redex.origin as Origin, does, step, cast)
      : merged(meeting(does, step, cast, occurrence(redex), occurrence(value)), cast, from.map(occurrence));
  return added.reduceRight((part, shell) => made(shell, originOf(shell.data as Cast), part, from), under);
}
