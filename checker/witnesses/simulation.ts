/** The derivation of `less ⊑ᶜ more` for the two whole terms, which each precision line edits at a position. */
import { asUnit, traverseArray } from 'fp-ts/lib/Either.js';
import type { Precision } from '../../certificates/lines.js';
import type { Side } from '../../certificates/names.js';
import { openedOnce } from '../trace/claims.js';
import { decide, entryAt, given, HOLDS, isNatural, type Judged, type Judging, refuse } from '../judgement.js';
import type { InertPrecision } from '../casts/structures.js';
import { type Derivation, derive, entersLess, entersMore, unverified } from './precision.js';
import type { Track } from './track.js';

/** The derivation that a line claims. `old` is the one at its position. */
function* claimedBy({ open, derivations, result }: Precision, old?: Derivation): Judging<Derivation> {
  const table = old === undefined ? [] : [old];
  if (!openedOnce(open)) yield refuse('opened-twice');
  for (const index of open) {
    const { premises } = yield* given(entryAt(table, index, 'derivation'));
    if (premises.length === 0) yield refuse('opened-leaf', { table: 'derivation', index });
    table.push(...premises);
  }
  const unused = new Set<number>();
  const use = (index: number): Judged<Derivation> => {
    unused.delete(index);
    return entryAt(table, index, 'derivation');
  };
  for (const [rule, ...premises] of derivations)
    unused.add(table.push(unverified(rule, yield* given(traverseArray(use)(premises)))) - 1);
  const claimed = yield* given(use(result));
  for (const index of unused) yield refuse('entry-unused', { table: 'derivation', index });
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

  next(line: Precision): Judged {
    return asUnit(decide(this.edited(line)));
  }

  private *edited(line: Precision): Judging<Derivation> {
    if (!isNatural(line.up)) yield refuse('not-natural', { key: 'up' });
    for (let left = line.up; left > 0; left--) yield* given(this.up());
    for (const index of line.down) yield* given(this.down(index));
    const claimed = yield* claimedBy(line, this.focus);
    const [less, more] = [yield* given(this.tracks.less.subterm()), yield* given(this.tracks.more.subterm())];
    return (this.focus = yield* given(derive(this.inert, claimed, less, more)));
  }

  private up(): Judged {
    const frame = this.frames.pop();
    if (frame === undefined || this.focus === undefined) return refuse('past-root');
    const [{ rule, premises }, index] = frame;
    this.focus = unverified(rule, premises.with(index, this.focus));
    if (entersLess(rule)) this.tracks.less.up();
    if (entersMore(rule)) this.tracks.more.up();
    return HOLDS;
  }

  private down(index: number): Judged {
    const around = this.focus;
    if (around === undefined) return refuse('no-derivation');
    const { rule, premises } = around;
    const inner = premises[index];
    const hasFrame = index === 0 ? rule !== 'lam' : index === 1 && (rule === 'app' || rule === 'pair');
    if (inner === undefined || !hasFrame) return refuse('closed-premise', { rule, premise: index });
    this.frames.push([around, index]);
    this.focus = inner;
    if (entersLess(rule)) this.tracks.less.down(index === 0 ? 0 : 1);
    if (entersMore(rule)) this.tracks.more.down(index === 0 ? 0 : 1);
    return HOLDS;
  }
}
