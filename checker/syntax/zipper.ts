/** A term with a position in it. A move takes time by its length, and the whole term's measures are kept current. */
import type { Cast } from '../casts/store.js';
import { memo } from '../memo.js';
import { cast, NONE, type Term, withParts } from './terms.js';

export type Hole = 0 | 1;

/** The innermost frame of a context. It is small, since a context may be a million frames deep. */
interface Context {
  /** What this has in the hole may be out of date. */
  around: Term;
  readonly hole: Hole;
  readonly outer: Context | null;
  /** The cast height of `outer`. */
  readonly outerHeight: number;
}

export const partAt = (term: Term, hole: Hole): Term => (hole === 0 ? term.first : term.second);

export function plug({ around, hole }: Context, term: Term): Term {
  if (partAt(around, hole) === term) return around;
  return withParts(around, hole === 0 ? term : around.first, hole === 0 ? around.second : term, around.third);
}

export class Zipper {
  context: Context | null = null;
  /** The measures of the context, its hole left out. `leadingCasts` is how many frames, from the root on, are casts. */
  readonly outside = { depth: 0, leadingCasts: 0, size: 0, ideal: 0, real: 0, height: 0 };
  /** □ ⟨c⟩, which all frames of the cast `c` share once their holes are cleared. */
  private readonly castFrame = memo((c: Cast) => cast(NONE, c));

  constructor(public focus: Term) {}

  get underCast(): boolean {
    return this.context?.around.kind === 'cast';
  }

  /** Moves out of the innermost frame. It returns false at the root. */
  up(): boolean {
    const { context, outside } = this;
    if (context === null) return false;
    this.count(partAt(context.around, context.hole), context.around);
    outside.leadingCasts = Math.min(outside.leadingCasts, --outside.depth);
    outside.height = context.outerHeight;
    this.focus = plug(context, this.focus);
    this.context = context.outer;
    return true;
  }

  down(hole: Hole): void {
    const { focus: around, outside } = this;
    const context = { around, hole, outer: this.context, outerHeight: outside.height };
    const part = partAt(around, hole);
    const isCast = around.kind === 'cast';
    const beside = Math.max(isCast ? around.cast.height : 0, partAt(around, hole === 0 ? 1 : 0).height);
    if (isCast && outside.leadingCasts === outside.depth) outside.leadingCasts++;
    outside.height = Math.max(outside.height, beside, around.third.height);
    outside.depth++;
    this.count(around, part);
    this.focus = part;
    this.context = context;
  }

  /** Frees the out-of-date terms in the holes of the frames that were entered since the last call. */
  clearHoles(): void {
    for (let at = this.context; at !== null && partAt(at.around, at.hole) !== NONE; at = at.outer)
      at.around = at.around.kind === 'cast' ? this.castFrame(at.around.cast) : plug(at, NONE);
  }

  /** The subterm under the first `depth` frames. The position stays, and a later `up` gives the same nodes. */
  subtermAt(depth: number): Term {
    let [term, frame] = [this.focus, this.context];
    for (let at = this.outside.depth; frame !== null && at > depth; frame = frame.outer, at--)
      term = frame.around = plug(frame, term);
    return term;
  }

  /** A frame's share of the sums is that of its term, less that of whatever is in its hole. */
  private count(gained: Term, lost: Term): void {
    const { outside } = this;
    outside.size += gained.size - lost.size;
    outside.ideal += gained.ideal - lost.ideal;
    outside.real += gained.real - lost.real;
  }
}
