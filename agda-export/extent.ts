/** How large a term is, and how open. */
import type { Term } from '../certificates/syntax.js';
import { bindsIn, bottomUp } from '../certificates/walk.js';

export interface Extent {
  /** Its nodes, counted without sharing: Agda meets each of them. */
  readonly size: number;
  /** How many binders it needs around it. A closed term needs none. */
  readonly free: number;
}

const known = new WeakMap<Term, Extent>();

const measure = (term: Term, parts: Extent[]): Extent => ({
  size: parts.reduce((sum, { size }) => sum + size, 1),
  free: Math.max(
    term.kind === 'var' ? term.data + 1 : 0,
    ...parts.map(({ free }, at) => free - Number(bindsIn(term.kind, at))),
  ),
});

export const extentOf = (term: Term): Extent => bottomUp(term, known, ({ parts }) => parts, measure);
