/** Rebuilding terms, and sharing out the room in which one is printed. */
import type { Term } from '../../certificates/syntax.js';

export const withParts = <T extends Term>(term: T, parts: readonly Term[]): T => ({ ...term, parts });

/** Small parts get all that they need, and large ones share what is left. */
export function sharesOf(weights: readonly number[], room: number): number[] {
  const shares = [...weights];
  [...weights.entries()]
    .sort(([, a], [, b]) => a - b)
    .forEach(
      ([index, weight], rank) => (room -= shares[index] = Math.min(weight, room / (weights.length - rank))),
    );
  return shares;
}
