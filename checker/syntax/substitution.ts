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

/**
 * The same without the native stack, and once for a shared term. A term that holds the variable has it at the index
 * `free - 1`, so `done` needs no index.
 */
function* large(term: Term, index: number, by: Replacement, done: Map<Term, Term>): Recursion<Term> {
  if (term.free <= index || term.open <= SMALL) return small(term, index, by);
  if (done.has(term)) return done.get(term) as Term;
  const { binds } = term.layout;
  const first = yield large(term.first, index + binds[0], by, done);
  const second = yield large(term.second, index + binds[1], by, done);
  const third = yield large(term.third, index + binds[2], by, done);
  return remember(done, term, withParts(term, first, second, third));
}

/** `body` with its free variable replaced. */
export const replaceVariable = (body: Term, by: Replacement): Term =>
  body.open <= SMALL ? small(body, 0, by) : unwind(large(body, 0, by, new Map()));

/** N [ V ], for a closed V */
export const substitute = (N: Term, V: Term): Term => replaceVariable(N, () => V);
