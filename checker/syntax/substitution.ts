/** Substitution. No frame goes under a binder, so a redex is closed, and a body in it has one free variable at most. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { remember } from '../memo.js';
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
  const second = small(term.second, index + binds[1], by);
  return withParts(term, first, second, small(term.third, index + binds[2], by));
}

const isLarge = (term: Term, index: number): boolean => term.free > index && term.open > SMALL;

/**
 * The same without the native stack, and once for a shared term. A term that holds the variable has it at the index
 * `free - 1`, so `done` needs no index. A call on the heap is slow, so only a large part gets one.
 */
function* large(term: Term, index: number, by: Replacement, done: Map<Term, Term>): Recursion<Term> {
  if (done.has(term)) return done.get(term) as Term;
  const { first: L, second: M, third: N, layout } = term;
  const [i, j, k] = [index + layout.binds[0], index + layout.binds[1], index + layout.binds[2]];
  const first = isLarge(L, i) ? yield large(L, i, by, done) : small(L, i, by);
  const second = isLarge(M, j) ? yield large(M, j, by, done) : small(M, j, by);
  const third = isLarge(N, k) ? yield large(N, k, by, done) : small(N, k, by);
  return remember(done, term, withParts(term, first, second, third));
}

/** `body` with its free variable replaced. */
export const replaceVariable = (body: Term, by: Replacement): Term =>
  isLarge(body, 0) ? unwind(large(body, 0, by, new Map())) : small(body, 0, by);

/** N [ V ], for a closed V */
export const substitute = (N: Term, V: Term): Term => replaceVariable(N, () => V);
