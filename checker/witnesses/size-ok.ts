/** The judgement `n | ul ⊢ M ok`, one node at a time. `n` counts the casts on top of `M`, and 1 for a variable. */
import type { Term } from '../syntax/terms.js';

export const UL_FALSE = 1;
const UL_TRUE = 2;
const EITHER = UL_FALSE | UL_TRUE;

/** The `ul`, as bits, for which a cast is ok on a term that is ok with `n`: `castulOK` and `castOK`. */
export const castOk = (n: number): number => (n <= 1 ? EITHER : n <= 2 ? UL_FALSE : 0);

/** The `ul`, as bits, for which a node with these parts is ok. */
export function modesOk(kind: Term['kind'], L: Term, M: Term, N: Term): number {
  if (kind === 'cast') return L.ok & castOk(L.n);
  // lamOK: the body is ok for `true`
  if (kind === 'lam') return L.ok & UL_TRUE ? EITHER : 0;
  // ifOK, caseOK: the branches are ok for `true`, and the subject for `ul`
  if (kind === 'if' || kind === 'case-fun') return M.ok & N.ok & UL_TRUE ? L.ok : 0;
  // Every other rule: each part is ok for `ul`
  return EITHER & L.ok & M.ok;
}
