/** `Value`, in each of the three variants. */
import type { Cast } from '../casts/store.js';
import type { Term } from './terms.js';

export const IN_CC_PRIME = 1;
export const IN_CC = 2;
export const IN_SC = 4;

/** The variants in which a node with the parts `V` and `W` is a value. */
export function valueIn(kind: Term['kind'], cast: Cast | null, V: Term, W: Term): number {
  // V ⟨c⟩ for an inert c: in CC, and in SC if V is simple
  if (kind === 'cast') return cast?.inert ? V.values & (V.kind === 'cast' ? IN_CC : IN_CC | IN_SC) : 0;
  // V ⟪c⟫
  if (kind === 'wrap') return V.values & IN_CC_PRIME;
  if (kind === 'lam' || kind === 'const') return IN_CC_PRIME | IN_CC | IN_SC;
  return kind === 'pair' || kind === 'inl' || kind === 'inr' ? V.values & W.values : 0;
}
