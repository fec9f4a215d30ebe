/** For one side of a paired trace: the position of the derivation in its term, and whether all steps lay within it. */
import { right } from 'fp-ts/lib/Either.js';
import type { Step } from '../../certificates/lines.js';
import { refuse, type Result } from '../result.js';
import { holeOf } from '../rules/frames.js';
import type { Term } from '../syntax/terms.js';
import { type Hole, Zipper } from '../syntax/zipper.js';

export class SidePosition {
  /** The term as of the last precision line, at the derivation's position. */
  private readonly related: Zipper;
  private readonly relatedPath: Hole[] = [];
  private readonly stepPath: Hole[] = [];
  /** The two paths are known to start with this many holes in common. */
  private agreed = 0;
  /** How many holes the positions of all of this round's steps start with in common. */
  private common = Infinity;

  /** `current` is the run's own zipper. */
  constructor(private readonly current: Zipper) {
    this.related = new Zipper(current.focus);
  }

  /** Follows a step that the run has accepted. */
  stepped({ up, down }: Step): void {
    const path = this.stepPath;
    let depth = path.length - up;
    let same = depth;
    for (const frame of down) {
      if (same === depth && path[depth] === holeOf(frame)) same++;
      path[depth++] = holeOf(frame);
    }
    path.length = depth;
    this.common = this.common === Infinity ? depth : Math.min(this.common, same);
    this.agreed = Math.min(this.agreed, same);
  }

  up(): void {
    this.related.up();
    this.relatedPath.pop();
    this.agreed = Math.min(this.agreed, this.relatedPath.length);
  }

  down(hole: Hole): void {
    this.related.down(hole);
    this.relatedPath.push(hole);
  }

  /** Ends the round: the subterm now at the derivation's position. Nothing outside it may have changed. */
  subterm(): Result<Term> {
    if (this.common === Infinity) return right(this.related.focus);
    const depth = this.relatedPath.length;
    while (this.agreed < depth && this.relatedPath[this.agreed] === this.stepPath[this.agreed]) this.agreed++;
    if (depth > this.agreed || depth > this.common) return refuse('step-outside');
    this.common = Infinity;
    return right((this.related.focus = this.current.subtermAt(depth)));
  }
}
