/** Larger casts, drawn at random, against the laws. */
import * as fc from 'fast-check';
import type { Cast } from '../../calculi/casts/structure.js';
import { BOOL, compound, INT, isCompound, NAT, type Type, UNIT, UNKNOWN } from '../../calculi/gtlc/types.js';
import { withLongTimeout } from '../../calculi/records/guard.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { CONNECTIVES } from '../../certificates/names.js';
import { constructed } from './enumerated.js';
import { Closure, type Examiner } from './examiner.js';
import { shrinkCasts } from './shrinking.js';

/** The types that a value passes through, and numbers that pick constructors and their fields. */
interface Journey {
  readonly stops: readonly Type[];
  readonly picks: readonly (readonly number[])[];
}

function typesUpTo(depth: number): fc.Arbitrary<Type> {
  const atoms = fc.constantFrom(UNKNOWN, INT, BOOL, UNKNOWN, NAT, UNKNOWN, UNIT);
  if (depth === 1) return atoms;
  const inner = typesUpTo(depth - 1);
  const compounds = fc
    .tuple(fc.constantFrom(...CONNECTIVES), inner, inner)
    .map((parts) => compound(...parts));
  return fc.oneof({ withCrossShrink: true }, atoms, { arbitrary: compounds, weight: depth > 3 ? 3 : 1 });
}

const journeys = (): fc.Arbitrary<Journey> =>
  fc.record({
    stops: fc.array(typesUpTo(4), { minLength: 2, maxLength: 7 }),
    picks: fc.array(fc.array(fc.nat(999), { minLength: 1, maxLength: 5 }), { maxLength: 12 }),
  });

/** `next`, changed where it must be to be consistent with `last`. */
function following(last: Type, next: Type): Type {
  if (last === UNKNOWN || next === UNKNOWN) return next;
  if (!isCompound(last) || !isCompound(next)) return last;
  return compound(last.kind, following(last.left, next.left), following(last.right, next.right));
}

const stopsOf = ({ stops }: Journey): Type[] =>
  stops.reduce<Type[]>((before, next) => [...before, following(before.at(-1) ?? UNKNOWN, next)], []);

/** Casts that no operation may make: a constructor on what is at hand. */
function grafted(
  examiner: Examiner,
  record: GuardedRecord,
  casts: readonly Cast[],
  { picks }: Journey,
): Cast[] {
  const pool = new Set<StoredField>([UNKNOWN, '+a', '-a', '+z', ...(casts as Stored[])]);
  for (const field of pool) {
    if (typeof field === 'string') continue;
    const inner =
      'own' in field
        ? [field.source, field.target, ...field.fields]
        : isCompound(field)
          ? [field.left, field.right]
          : [];
    for (const each of inner) pool.add(each);
  }
  const constructors = [...record.constructors.values()];
  return picks.flatMap(([first = 0, ...rest]) => {
    const { name, sorts } = constructors[first % constructors.length] as (typeof constructors)[number];
    const fields = sorts.flatMap((sort, at) => {
      const fitting = [...pool].filter(
        (f) => sort === (typeof f === 'string' ? 'label' : 'own' in f ? 'cast' : 'type'),
      );
      return fitting[(rest[at] ?? 0) % fitting.length] ?? [];
    });
    const made = constructed(examiner, record, name, fields);
    for (const cast of made) pool.add(cast);
    return made.filter(({ isWhole }) => isWhole);
  });
}

function examineJourney(examiner: Examiner, journey: Journey): void {
  const { record } = examiner;
  const stops = stopsOf(journey);
  const legs = stops
    .slice(1)
    .map((target, at) => examiner.made(stops[at] as Type, target, `+${'abcdef'[at]}`));
  const along = (from: number, to?: number): Cast | undefined =>
    legs.slice(from, to).reduce((c, d) => examiner.composed(c, d));
  const casts = legs.flatMap((leg) => leg ?? []);
  for (let first = 1; first < legs.length; first++) {
    casts.push(...[along(0, first + 1) ?? []].flat());
    for (let second = first + 1; second < legs.length; second++) {
      const [c, d, e] = [along(0, first), along(first, second), along(second)];
      if (c && d && e) examiner.three(c, d, e);
    }
  }
  const closure = new Closure(examiner, 40, 40);
  closure.add([...casts, ...(record ? grafted(examiner, record, casts, journey) : [])]);
  for (const cast of closure.casts) closure.examine(cast);
}

/** The stops with one change in the same place of each, which shrinking them one at a time cannot make. */
function* narrowed(stops: readonly Type[]): Generator<Type[]> {
  if (!stops.some(isCompound)) return;
  for (const side of ['left', 'right'] as const) {
    const inner = stops.map((stop) => (isCompound(stop) ? stop[side] : stop));
    const placed = (parts: readonly Type[]): Type[] =>
      stops.map((stop, at) => {
        if (!isCompound(stop)) return stop;
        const part = parts[at] as Type;
        return side === 'left' ? compound(stop.kind, part, stop.right) : compound(stop.kind, stop.left, part);
      });
    yield inner;
    if (inner.some(isCompound)) yield placed(inner.map(() => UNKNOWN));
    for (const parts of narrowed(inner)) yield placed(parts);
  }
}

/** A law that only these break is tried again alone, to shrink its counterexample. */
export function examineAtRandom(examiner: Examiner, numRuns: number, seed: number): void {
  const { record } = examiner;
  const keeps = (law: string | undefined, journey: Journey): boolean => {
    examiner.broken.clear();
    withLongTimeout(() => examineJourney(examiner, journey));
    return law === undefined || !examiner.broken.has(law);
  };
  function search(law?: string): Journey | undefined {
    const property = fc.property(fc.noBias(journeys()), (journey) => keeps(law, journey));
    const { errorInstance, counterexample } = fc.check(property, {
      seed,
      numRuns,
      endOnFailure: law === undefined,
    });
    if (law === undefined && errorInstance) throw errorInstance;
    return counterexample?.[0];
  }
  const earlier = new Set(examiner.smallest.keys());
  search();
  const counts = { ...examiner.counts };
  for (const law of [...examiner.smallest.keys()].filter((broken) => !earlier.has(broken)))
    for (let journey = search(law); journey !== undefined;) {
      const { picks } = journey;
      journey = [...narrowed(stopsOf(journey))]
        .map((stops) => ({ stops, picks }))
        .find((next) => !keeps(law, next));
    }
  if (record) for (const law of [...examiner.smallest.keys()]) shrinkCasts(examiner, record, law);
  Object.assign(examiner.counts, counts);
}
