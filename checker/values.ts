/** `Value`, in each of the three variants. */
import type { Cast } from './cast-store.js';
import type { Term } from './terms.js';

export const IN_CC_PRIME = 1;
export const IN_CC = 2;
export const IN_SC = 4;

/** The variants in which a node with the parts `a` and `b` is a value. */
export function valueIn(kind: Term['kind'], cast: Cast | null, a: Term, b: Term): number {
  switch (kind) {
    // V ⟨c⟩ for an inert c: in CC, and in SC if V is simple
    case 'cast':
      return cast?.inert === true ? a.values & (a.kind === 'cast' ? IN_CC : IN_CC | IN_SC) : 0;
    // V ⟪c⟫
    case 'wrap':
      return a.values & IN_CC_PRIME;
    case 'lam':
    case 'const':
      return IN_CC_PRIME | IN_CC | IN_SC;
    case 'pair':
    case 'inl':
    case 'inr':
      return a.values & b.values;
    default:
      return 0;
  }
}
