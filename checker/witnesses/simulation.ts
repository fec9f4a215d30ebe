/** The derivation of `less ⊑ᶜ more` for the two whole terms, which each precision line edits at a position. */
import { traverseArray } from 'fp-ts/lib/Either.js';
import type { Precision } from '../../certificates/lines.js';
import type { Side } from '../../certificates/names.js';
import type { TermKind } from '../../certificates/signature.js';
import type { InertPrecision } from '../casts/structures.js';
import { type Checking, entryAt, HOLDS, isNatural, premise, refuse, type Result } from '../result.js';
import { LAYOUTS } from '../syntax/forms.js';
import { openedOnce } from '../trace/claims.js';
import { type Derivation, derive, entersLess, entersMore, unverified } from './precision.js';
import type { SidePosition } from './side-position.js';

/** The derivation that a line claims. `old` is the one at its position. */
function* claimedBy({ open, derivations, result }: Precision, old?: Derivation): Checking<Derivation> {
  const table = old === undefined ? [] : [old];
  if (!openedOnce(open)) yield refuse('opened-twice');
  for (const index of open) {
    const { premises } = yield* premise(entryAt(table, index, 'derivation'));
    if (premises.length === 0) yield refuse('opened-leaf', { table: 'derivation', index });
    table.push(...premises);
  }
  const unused = new Set<number>();
  const use = (index: number): Result<Derivation> => {
    unused.delete(index);
    return entryAt(table, index, 'derivation');
  };
  for (const [rule, ...premises] of derivations)
    unused.add(table.push(unverified(rule, yield* premise(traverseArray(use)(premises)))) - 1);
  const claimed = yield* premise(use(result));
  for (const index of unused) yield refuse('entry-unused', { table: 'derivation', index });
  return claimed;
}

/**
 * The rules outside the position need not be checked again: they ask only about types and about their own
 * nodes, and steps within the position change neither.
 */
export class Simulation {
  private focus: Derivation | undefined;
  private readonly frames: (readonly [around: Derivation, premise: number])[] = [];

  constructor(
    private readonly inert: InertPrecision,
    private readonly positions: Readonly<Record<Side, SidePosition>>,
  ) {}

  /** Follows a precision line, and verifies the derivation that it puts at its position. */
  *next(line: Precision): Checking<Derivation> {
    if (!isNatural(line.up)) yield refuse('not-natural', { key: 'up' });
    for (let left = line.up; left > 0; left--) yield* premise(this.up());
    for (const index of line.down) yield* premise(this.down(index));
    const claimed = yield* claimedBy(line, this.focus);
    const less = yield* premise(this.positions.less.subterm());
    const more = yield* premise(this.positions.more.subterm());
    return (this.focus = yield* premise(derive(this.inert, claimed, less, more)));
  }

  private up(): Result {
    const frame = this.frames.pop();
    if (frame === undefined || this.focus === undefined) return refuse('past-root');
    const [{ rule, premises }, index] = frame;
    this.focus = unverified(rule, premises.with(index, this.focus));
    if (entersLess(rule)) this.positions.less.up();
    if (entersMore(rule)) this.positions.more.up();
    return HOLDS;
  }

  private down(index: number): Result {
    const around = this.focus;
    if (around === undefined) return refuse('no-derivation');
    const { rule, premises } = around;
    const inner = premises[index];
    // A one-sided rule, such as `cast-left`, has the frame of the kind that it is named after.
    const hasFrame = LAYOUTS[rule.replace(/-(left|right)$/, '') as TermKind].frames[index] !== undefined;
    if (inner === undefined || !hasFrame) return refuse('closed-premise', { rule, premise: index });
    this.frames.push([around, index]);
    this.focus = inner;
    if (entersLess(rule)) this.positions.less.down(index === 0 ? 0 : 1);
    if (entersMore(rule)) this.positions.more.down(index === 0 ? 0 : 1);
    return HOLDS;
  }
}
