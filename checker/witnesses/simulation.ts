/** The derivation of `less ⊑ᶜ more` for the two whole terms, which each precision line edits at a position. */
import { entryAt } from '../../certificates/entries.js';
import type { Precision } from '../../certificates/lines.js';
import type { Side } from '../../certificates/names.js';
import { openedOnce } from '../claims.js';
import { isNatural, premise, reject } from '../premise.js';
import type { InertPrecision } from '../structures.js';
import { type Derivation, derive, entersLess, entersMore, unverified } from './precision.js';
import type { Track } from './track.js';

/** The derivation that a line claims. `old` is the one at its position. */
function claimedBy({ open, derivations, result }: Precision, old: Derivation | undefined): Derivation {
  const table = old === undefined ? [] : [old];
  openedOnce(open);
  for (const index of open) {
    const { premises } = entryAt(table, index, 'derivation');
    if (premises.length === 0) reject(`derivation ${index} is opened, but has no premises`);
    table.push(...premises);
  }
  const unused = new Set<number>();
  const use = (index: number): Derivation => {
    unused.delete(index);
    return entryAt(table, index, 'derivation');
  };
  for (const [rule, ...premises] of derivations)
    unused.add(table.push(unverified(rule, premises.map(use))) - 1);
  const claimed = use(result);
  for (const index of unused) reject(`derivation ${index} is written, but is not used`);
  return claimed;
}

/**
 * The rules outside the position stay true without a second look: they ask only about types and about their own
 * nodes, and steps within the position change neither.
 */
export class Simulation {
  private focus: Derivation | undefined;
  private readonly frames: (readonly [around: Derivation, premise: number])[] = [];

  constructor(
    private readonly inert: InertPrecision,
    private readonly tracks: Readonly<Record<Side, Track>>,
  ) {}

  next(line: Precision): void {
    premise(isNatural(line.up), '"up" is not a natural number');
    for (let left = line.up; left > 0; left--) this.up();
    for (const index of line.down) this.down(index);
    const claimed = claimedBy(line, this.focus);
    this.focus = derive(this.inert, claimed, this.tracks.less.subterm(), this.tracks.more.subterm());
  }

  private up(): void {
    const frame = this.frames.pop();
    premise(frame !== undefined && this.focus !== undefined, 'the position moves up past the root');
    const [{ rule, premises }, index] = frame;
    this.focus = unverified(rule, premises.with(index, this.focus));
    if (entersLess(rule)) this.tracks.less.up();
    if (entersMore(rule)) this.tracks.more.up();
  }

  private down(index: number): void {
    const around = this.focus;
    premise(around !== undefined, 'the first precision line has no derivation to enter');
    const { rule, premises } = around;
    const inner = premises[index];
    const hasFrame = index === 0 ? rule !== 'lam' : index === 1 && (rule === 'app' || rule === 'pair');
    if (inner === undefined || !hasFrame) reject(`premise ${index} of the rule ${rule} cannot be entered`);
    this.frames.push([around, index]);
    this.focus = inner;
    if (entersLess(rule)) this.tracks.less.down(index === 0 ? 0 : 1);
    if (entersMore(rule)) this.tracks.more.down(index === 0 ? 0 : 1);
  }
}
