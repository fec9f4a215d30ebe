/** A zipper: a term with a position in it. A move costs one frame, and the measures of the whole term cost nothing. */
import type { Space } from '../../certificates/lines.js';
import type { Frame } from '../../certificates/names.js';
import { UNKNOWN } from '../gtlc/types.js';
import type { InternedCast } from './interned-cast.js';
import { blame, holeIn, partAt, type Term, withPart } from './terms.js';

/** The frames around the focus, innermost first. There may be millions, so each keeps as little as it can. */
export interface Context {
  readonly frame: Frame;
  /** The term that the frame was entered from. What it has in the hole is out of date. */
  around: Term;
  readonly outer: Context | null;
  /** The height of all that is outside the hole. */
  readonly height: number;
}

/** What `sweep` puts in the hole of a frame, so that the term that was there can be collected. */
const SWEPT = blame('', UNKNOWN);

export class Zipper {
  context: Context | null = null;
  private depth = 0;
  /** How many frames, from the root on, are casts. */
  private leadingCasts = 0;
  /** The measures of all that is outside the focus. */
  private size = 0;
  private ideal = 0;
  private real = 0;
  /** □ ⟨c⟩, which all the swept frames of `c` share. */
  private readonly sweptCasts = new Map<InternedCast, Term>();

  constructor(public focus: Term) {}

  enter(frame: Frame): void {
    const { focus: around, context: outer } = this;
    const hole = holeIn(around, frame);
    const part = partAt(around, hole);
    const isCast = around.kind === 'cast' || around.kind === 'wrap';
    const beside = isCast
      ? around.data.facts.height
      : Math.max(partAt(around, hole === 0 ? 1 : 0).height, around.third.height);
    this.context = { frame, around, outer, height: Math.max(outer === null ? 0 : outer.height, beside) };
    this.focus = part;
    if (isCast && this.leadingCasts === this.depth) this.leadingCasts++;
    this.depth++;
    this.size += around.size - part.size;
    this.ideal += around.ideal - part.ideal;
    this.real += around.real - part.real;
  }

  leave(): void {
    const { frame, around, outer } = this.context as Context;
    const hole = holeIn(around, frame);
    const old = partAt(around, hole);
    this.context = outer;
    this.focus = withPart(around, hole, this.focus);
    this.leadingCasts = Math.min(this.leadingCasts, --this.depth);
    this.size -= around.size - old.size;
    this.ideal -= around.ideal - old.ideal;
    this.real -= around.real - old.real;
  }

  /** The measures of the whole term. */
  space(): Space {
    const { focus, context, leadingCasts } = this;
    return {
      n: leadingCasts < this.depth ? leadingCasts : leadingCasts + focus.n,
      size: this.size + focus.size,
      ideal: this.ideal + focus.ideal,
      real: this.real + focus.real,
      height: Math.max(context === null ? 0 : context.height, focus.height),
    };
  }

  /** The larger of the whole term's size and its real size. */
  protected extent(): number {
    return Math.max(this.size + this.focus.size, this.real + this.focus.real);
  }

  /** Lets go of the out-of-date terms in the holes of the frames entered since the last sweep. */
  protected sweep(): void {
    for (
      let at = this.context;
      at !== null && at.around.first !== SWEPT && at.around.second !== SWEPT;
      at = at.outer
    ) {
      const { around, frame } = at;
      const shared = around.kind === 'cast' ? this.sweptCasts.get(around.data) : undefined;
      at.around = shared ?? withPart(around, holeIn(around, frame), SWEPT);
      if (around.kind === 'cast' && shared === undefined) this.sweptCasts.set(around.data, at.around);
    }
  }
}
