import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Term } from '../certificates/syntax.js';

export interface Extent {
  /** Its nodes, counted without sharing: Agda meets each of them. */
  readonly size: number;
  /** How many binders it needs around it. A closed term needs none. */
  readonly free: number;
}

const known = new WeakMap<Term, Extent>();

function* measure(term: Term): Recursion<Extent> {
  let [size, free] = [1, term.kind === 'var' ? term.data + 1 : 0];
  for (const [at, part] of term.parts.entries()) {
    const inner = known.get(part) ?? (yield measure(part));
    const binds = term.kind === 'lam' || (term.kind === 'case' && at > 0);
    [size, free] = [size + inner.size, Math.max(free, inner.free - Number(binds))];
  }
  const extent = { size, free };
  known.set(term, extent);
  return extent;
}

export const extentOf = (term: Term): Extent => known.get(term) ?? unwind(measure(term));
