/** Equality of terms, in time that follows their shared form and not the trees that they stand for. */
import type { Eq } from 'fp-ts/lib/Eq.js';
import { sameConstant } from './constants.js';
import type { Term } from './terms.js';

/** Up to this size, neither the native stack nor sharing is a concern. */
const SMALL = 32;

function sameNode(x: Term, y: Term): boolean {
  if (x.kind !== y.kind || x.type !== y.type) return false;
  if (x.kind === 'const' && y.kind === 'const') return sameConstant.equals(x.constant, y.constant);
  return x.payload === y.payload;
}

/** Two nodes are merged before their parts are compared, so no two are compared twice. */
function equalLarge(left: Term, right: Term): boolean {
  const merged = new Map<Term, Term>();
  const representative = (term: Term): Term => {
    for (let next = merged.get(term); next !== undefined; next = merged.get(term)) {
      merged.set(term, merged.get(next) ?? next);
      term = next;
    }
    return term;
  };
  const pending: (readonly [Term, Term])[] = [[left, right]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [x, y] = [representative(next[0]), representative(next[1])];
    if (x === y) continue;
    if (!sameNode(x, y)) return false;
    merged.set(x, y);
    pending.push([x.first, y.first], [x.second, y.second], [x.third, y.third]);
  }
  return true;
}

function equal(x: Term, y: Term): boolean {
  if (x === y) return true;
  if (x.size > SMALL) return equalLarge(x, y);
  return sameNode(x, y) && equal(x.first, y.first) && equal(x.second, y.second) && equal(x.third, y.third);
}

export const sameTerm: Eq<Term> = { equals: equal };
