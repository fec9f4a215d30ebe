/** Substitution. No frame goes under a binder, so a redex is closed, and a body in it has one free variable at most. */
import { type Term, withParts } from './terms.js';

/** What replaces the variable, where it has this index. */
type Replacement = (index: number) => Term;

/** Up to this many open nodes, neither the native stack nor lost sharing is a concern. */
const SMALL = 200;

function small(term: Term, index: number, by: Replacement): Term {
  if (term.free <= index) return term;
  if (term.kind === 'var') return by(index);
  const { binds } = term.layout;
  const first = small(term.first, index + binds[0], by);
  return withParts(
    term,
    first,
    small(term.second, index + binds[1], by),
    small(term.third, index + binds[2], by),
  );
}

/**
 * The same without the native stack, and once for a shared term. A term that holds the variable has it at the index
 * `free - 1`, so neither `pending` nor `done` needs an index.
 */
function large(body: Term, by: Replacement): Term {
  const [pending, done] = [[body], new Map<Term, Term>()];
  for (let term = pending.at(-1); term !== undefined; term = pending.at(-1)) {
    const [{ first, second, third, free }, { binds }] = [term, term.layout];
    const isLarge = (part: Term, at: number): boolean =>
      part.free >= free + (binds[at] as number) && part.open > SMALL;
    const image = (part: Term, at: 0 | 1 | 2): Term =>
      isLarge(part, at) ? (done.get(part) as Term) : small(part, free - 1 + binds[at], by);
    const waiting = [first, second, third].find((part, at) => isLarge(part, at) && !done.has(part));
    if (waiting !== undefined) pending.push(waiting);
    else done.set(pending.pop() as Term, withParts(term, image(first, 0), image(second, 1), image(third, 2)));
  }
  return done.get(body) as Term;
}

/** `body` with its free variable replaced. */
export const replaceVariable = (body: Term, by: Replacement): Term =>
  body.open <= SMALL ? small(body, 0, by) : large(body, by);

/** N [ V ], for a closed V */
export const substitute = (N: Term, V: Term): Term => replaceVariable(N, () => V);
