/** The judgement `n | ul ⊢ M ok`, one node at a time. `n` counts the casts on top of `M`, and 1 for a variable. */
import type { Term } from '../terms.js';

export const UL_FALSE = 1;
const UL_TRUE = 2;
const EITHER = UL_FALSE | UL_TRUE;

/** The `ul`, as bits, for which a cast is ok on a term that is ok with `n`: `castulOK` and `castOK`. */
export const castOk = (n: number): number => (n <= 1 ? EITHER : n <= 2 ? UL_FALSE : 0);

/** The `ul`, as bits, for which a node with these parts is ok. */
export function modesOk(kind: Term['kind'], a: Term, b: Term, c: Term): number {
  switch (kind) {
    case 'cast':
      return a.ok & castOk(a.n);
    // lamOK: the body is ok for `true`
    case 'lam':
      return a.ok & UL_TRUE ? EITHER : 0;
    // ifOK, caseOK: the branches are ok for `true`, and the subject for `ul`
    case 'if':
    case 'case-fun':
      return b.ok & c.ok & UL_TRUE ? a.ok : 0;
    // Every other rule: each part is ok for `ul`
    default:
      return EITHER & a.ok & b.ok;
  }
}
