/** Substitution. No frame goes under a binder, so a redex is closed, and a body in it has one free variable at most. */
import { type Term, withParts } from './terms.js';

/** What replaces the variable, where it has this index. */
type Replacement = (index: number) => Term;

/** Up to this many open nodes, neither the native stack nor lost sharing is a concern. */
const SMALL = 200;

const underFirst = (term: Term, index: number): number => (term.kind === 'lam' ? index + 1 : index);
const underRest = (term: Term, index: number): number => (term.kind === 'case' ? index + 1 : index);

function small(term: Term, index: number, by: Replacement): Term {
  if (term.free <= index) return term;
  if (term.kind === 'var') return by(index);
  const rest = underRest(term, index);
  const first = small(term.first, underFirst(term, index), by);
  return withParts(term, first, small(term.second, rest, by), small(term.third, rest, by));
}

/**
 * The same without the native stack, and once for a shared term. A term that holds the variable has it at the index
 * `free - 1`, so neither `pending` nor `done` needs an index.
 */
function large(body: Term, by: Replacement): Term {
  const [pending, done] = [[body], new Map<Term, Term>()];
  const isLarge = (part: Term, index: number): boolean => part.free > index && part.open > SMALL;
  const waits = (part: Term, index: number): boolean =>
    isLarge(part, index) && !done.has(part) && pending.push(part) > 0;
  const image = (part: Term, index: number): Term =>
    isLarge(part, index) ? (done.get(part) as Term) : small(part, index, by);
  for (let term = pending.at(-1); term !== undefined; term = pending.at(-1)) {
    const { first, second, third, free } = term;
    const [inFirst, inRest] = [underFirst(term, free - 1), underRest(term, free - 1)];
    if (waits(first, inFirst) || waits(second, inRest) || waits(third, inRest)) continue;
    done.set(term, withParts(term, image(first, inFirst), image(second, inRest), image(third, inRest)));
    pending.pop();
  }
  return done.get(body) as Term;
}

/** `body` with its free variable replaced. */
export const replaceVariable = (body: Term, by: Replacement): Term =>
  body.open <= SMALL ? small(body, 0, by) : large(body, by);

/** N [ V ], for a closed V */
export const substitute = (N: Term, V: Term): Term => replaceVariable(N, () => V);
