/** The Size-OK witness of each term of a run in SC, and the bounds that the paper derives from it. */
import type { Space } from '../../certificates/lines.js';
import type { ComposableCasts } from '../casts/structures.js';
import { HOLDS, refuse, type Result } from '../result.js';
import { castOk, UL_FALSE } from '../syntax/forms.js';
import type { Term } from '../syntax/terms.js';
import type { Zipper } from '../syntax/zipper.js';

/**
 * `n | false ⊢ M ok` for the whole term. The context was ok before the step and has no two
 * cast frames in a row, so what is left is the focus, and a cast directly around it.
 */
export const isSizeOk = ({ focus, underCast }: Zipper): Result =>
  focus.ok & UL_FALSE & (underCast ? castOk(focus.n) : UL_FALSE) ? HOLDS : refuse('not-size-ok');

/** The `n` and the measures of the whole term. */
export const spaceOf = ({ focus, outside }: Zipper): Space => ({
  n: outside.leadingCasts + (outside.leadingCasts === outside.depth ? focus.n : 0),
  size: outside.size + focus.size,
  ideal: outside.ideal + focus.ideal,
  real: outside.real + focus.real,
  height: Math.max(outside.height, focus.height),
});

const mismeasured = (key: keyof Space, found: Space, claimed: Space): Result =>
  refuse('other-measure', { key, claimed: claimed[key], found: found[key] });

export class SpaceBounds {
  /** `height` is the first term's. Space Consumption: real-size M ≤ c1 + c2 · ideal-size M, for every M of the run. */
  readonly facts: { peakSize: number; height: number; bound: { c1: number; c2: number } };

  constructor(
    private readonly sizeHeight: ComposableCasts['sizeHeight'],
    private last: Space,
  ) {
    const [{ height }, [, K]] = [last, sizeHeight];
    this.facts = { peakSize: 0, height, bound: { c1: 3 * K * 2 ** height, c2: 10 * K * 2 ** height } };
  }

  /** The cast of a node that a line has written is no larger than its height allows. */
  preservedBy(node: Term): Result {
    if (node.kind !== 'cast') return HOLDS;
    const { sizeHeight } = this;
    const [size, K] = [sizeHeight[0] + node.cast.size, sizeHeight[1]];
    return size <= K || size <= K * 2 ** node.cast.height ? HOLDS : refuse('cast-size');
  }

  /** The line claims the measures `found` of the next term, and those keep the bounds. */
  next(found: Space, claimed: Space): Result {
    const { n, size, ideal, real, height } = found;
    const { facts, last } = this;
    if (claimed.n !== n) return mismeasured('n', found, claimed);
    if (claimed.size !== size) return mismeasured('size', found, claimed);
    if (claimed.ideal !== ideal) return mismeasured('ideal', found, claimed);
    if (claimed.real !== real) return mismeasured('real', found, claimed);
    if (claimed.height !== height) return mismeasured('height', found, claimed);
    if (n > last.n + 2) return refuse('n-grows');
    if (height > last.height) return refuse('height-grows');
    if (size > n + 10 * ideal) return refuse('size-bound');
    if (real > facts.bound.c1 + facts.bound.c2 * ideal) return refuse('real-size-bound');
    this.last = found;
    facts.peakSize = Math.max(facts.peakSize, size);
    return HOLDS;
  }
}
