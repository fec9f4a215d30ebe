/** The Size-OK witness of each term of a run in SC, and the bounds that the paper derives from it. */
import type { Space } from '../../certificates/lines.js';
import { premise, reject } from '../premise.js';
import type { Term } from '../terms.js';
import type { Zipper } from '../zipper.js';
import { castOk, UL_FALSE } from './size-ok.js';

/** `size-height`: 5 + size c ≤ 9 · 2^height c */
const [J, K] = [5, 9];

/**
 * `n | false ⊢ M ok` for the whole term, and its measures. The context was ok before the step and has no two
 * cast frames in a row, so what is left is the focus, and a cast directly around it.
 */
export function spaceOf({ context, focus, outside }: Zipper): Space {
  const ok = focus.ok & (context?.around.kind === 'cast' ? castOk(focus.n) : UL_FALSE);
  premise((ok & UL_FALSE) !== 0, 'the term is not Size-OK: too many casts are adjacent');
  return {
    n: outside.leadingCasts + (outside.leadingCasts === outside.depth ? focus.n : 0),
    size: outside.size + focus.size,
    ideal: outside.ideal + focus.ideal,
    real: outside.real + focus.real,
    height: Math.max(outside.height, focus.height),
  };
}

function sameMeasure(key: keyof Space, found: number, claimed: number): void {
  if (claimed !== found) reject(`the space witness has ${key} = ${claimed}, but the term has ${found}`);
}

export class SpaceBounds {
  /** The height of the first term. */
  readonly height: number;
  /** Space Consumption: real-size M ≤ c1 + c2 · ideal-size M, for every M of the run. */
  readonly bound: { readonly c1: number; readonly c2: number };
  peakSize = 0;

  constructor(private last: Space) {
    this.height = last.height;
    this.bound = { c1: 3 * K * 2 ** last.height, c2: 10 * K * 2 ** last.height };
  }

  /** A node that a line has written. */
  keptBy(node: Term): void {
    if (node.kind !== 'cast' || J + node.data.size <= K) return;
    premise(J + node.data.size <= K * 2 ** node.data.height, 'a cast is too large for its height');
  }

  /** `found` is the next term's, and `claimed` is the line's. */
  next(found: Space, claimed: Space): void {
    const { n, size, ideal, real, height } = found;
    sameMeasure('n', n, claimed.n);
    sameMeasure('size', size, claimed.size);
    sameMeasure('ideal', ideal, claimed.ideal);
    sameMeasure('real', real, claimed.real);
    sameMeasure('height', height, claimed.height);
    premise(n <= this.last.n + 2, 'n grows by more than 2');
    premise(height <= this.last.height, 'the cast height grows');
    premise(size <= n + 10 * ideal, 'the size is above n + 10 · ideal size');
    premise(
      real <= this.bound.c1 + this.bound.c2 * ideal,
      'the real size is above the Space Consumption bound',
    );
    this.last = found;
    this.peakSize = Math.max(this.peakSize, size);
  }
}
