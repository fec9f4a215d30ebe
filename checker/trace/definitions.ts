/** Checks the tables of types and casts that a run defines. A line can name no others. */
import type { CastEntry, Definitions, TypeEntry } from '../../certificates/lines.js';
import { type Cast, printCast } from '../casts/store.js';
import type { Setting } from '../casts/structures.js';
import { type Checking, decide, HOLDS, premise, refuse, type Result, within } from '../result.js';
import { sameType, type Type, typeWithin } from '../syntax/types.js';

/** Every number in `entry` is the index of one of `entries`. */
export function refersTo(entries: readonly unknown[], table: string, entry: readonly unknown[]): Result {
  const index = entry.find((field): field is number => typeof field === 'number' && !(field in entries));
  return index === undefined ? HOLDS : refuse('entry-undefined', { table, index });
}

export class Tables {
  readonly types: Type[] = [];
  readonly casts: Cast[] = [];
  private readonly defined = new Set<Type | Cast>();

  constructor(readonly setting: Setting) {}

  define(definitions: Definitions | undefined): Result {
    return definitions === undefined ? HOLDS : decide(this.defineAll(definitions));
  }

  private *defineAll({ types, casts }: Definitions): Checking<void> {
    yield* premise(
      within(this.setting.limits, 'definitions', this.defined.size + types.length + casts.length),
    );
    for (const entry of types) yield this.defineType(entry);
    for (const entry of casts) yield this.defineCast(entry);
  }

  private *defineType(entry: TypeEntry): Checking<void> {
    const { types, limits } = this.setting;
    const [kind, ...parts] = entry;
    yield* premise(refersTo(this.types, 'type', entry));
    const A = types.withParts(
      kind,
      parts.map((index) => this.types[index] as Type),
    );
    yield* premise(typeWithin(limits, A));
    yield* premise(this.append(this.types, 'type', A));
  }

  private *defineCast(entry: CastEntry): Checking<void> {
    const { calculus, limits } = this.setting;
    const ofCasts = ['fun', 'pair', 'sum', 'seq'].includes(entry[0]);
    yield* premise(ofCasts ? refersTo(this.casts, 'cast', entry) : refersTo(this.types, 'type', entry));
    const c = yield* premise(calculus.fromEntry(entry, this.types, this.casts));
    if (c.kind === 'seq' && !sameType.equals(c.first.target, c.second.source))
      yield refuse('broken-sequence');
    yield* premise(typeWithin(limits, c.source));
    yield* premise(typeWithin(limits, c.target));
    if (!calculus.admits(c)) yield refuse('no-such-cast', { cast: printCast(c) });
    // A cast in normal form has up to three levels, and five nodes, for each one of its types.
    yield* premise(within(limits, 'typeDepth', c.depth / 3));
    yield* premise(within(limits, 'typeSize', c.nodes / 5));
    yield* premise(this.append(this.casts, 'cast', c));
  }

  private append<T extends Type | Cast>(entries: T[], table: string, entry: T): Result {
    const index = entries.push(entry) - 1;
    if (this.defined.has(entry))
      return refuse('entry-repeated', { table, index, earlier: entries.indexOf(entry) });
    this.defined.add(entry);
    return HOLDS;
  }
}
