/** Enumerating the smallest casts of a calculus, and testing its laws on them. */
import type { Cast } from '../../calculi/casts/structure.js';
import { BOOL, compound, consistent, INT, NAT, type Type, UNIT, UNKNOWN } from '../../calculi/gtlc/types.js';
import { type ConstructorForm, isLabelSort, type Sort } from '../../calculi/records/declarations.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { CONNECTIVES } from '../../certificates/names.js';
import { Closure, type LawTester } from './law-tester.js';
import { weightOf } from './measures.js';
import { inBatches } from './tested-record.js';

const LABELS = ['+a', '+b'];

/** The most nodes in the two types of a cast, and in a declared one; the most of each thing that is tried. */
const MOST = { typeNodes: 6, weight: 9, perConstructor: 3000, casts: 5000, pairings: 12_000, inTriples: 30 };

/** The types with this many nodes. Inside a compound, two base types stand for all. */
function typesOf(size: number): Type[] {
  if (size === 1) return [UNKNOWN, INT, BOOL];
  const lefts = Array.from({ length: Math.floor(size / 2) }, (_, at) => 2 * at + 1);
  return lefts.flatMap((left) =>
    CONNECTIVES.flatMap((kind) =>
      typesOf(left).flatMap((a) => typesOf(size - 1 - left).map((b) => compound(kind, a, b))),
    ),
  );
}

/** By their nodes. */
const smallTypes = (): Type[][] => [[], [...typesOf(1), NAT, UNIT], [], typesOf(3), [], typesOf(5)];

function compiled(tester: LawTester, types: readonly Type[]): Cast[] {
  const casts: Cast[] = [];
  inBatches(types, (source) => {
    for (const target of types) {
      if (source.size + target.size > MOST.typeNodes || !consistent(source, target)) continue;
      const labels = Math.max(source.size, target.size) > 3 ? LABELS.slice(0, 1) : LABELS;
      for (const label of labels) casts.push(...[tester.made(source, target, label) ?? []].flat());
    }
  });
  return casts;
}

/** The casts that a record declares, whether or not a run can reach them: its proofs would be about all. */
function declared(tester: LawTester, record: GuardedRecord, types: readonly Type[][], tries: number): Cast[] {
  /** The casts and the data, by their weight. */
  const made: Stored[][] = [[]];
  const bySort = new Map<string, Stored[]>();
  function choices(sort: Sort, weight: number): readonly StoredField[] {
    if (isLabelSort(sort)) return weight === 0 ? LABELS : [];
    if (sort === 'type') return types[weight] ?? [];
    const key = `${sort} ${weight}`;
    if (!bySort.has(key) && weight < made.length)
      bySort.set(
        key,
        (made[weight] as Stored[]).filter((each) => record.hasSort(each, sort)),
      );
    return bySort.get(key) ?? [];
  }
  function* fieldsOf([sort, ...rest]: readonly Sort[], weight: number): Generator<StoredField[]> {
    if (sort === undefined) return void (weight === 0 && (yield []));
    for (let own = 0; own <= weight; own++)
      if (choices(sort, own).length > 0)
        for (const others of fieldsOf(rest, weight - own))
          for (const field of choices(sort, own)) yield [field, ...others];
  }
  const tried = new Map<ConstructorForm, number>();
  for (let weight = 1; weight <= MOST.weight; weight++) {
    const found: Stored[] = [];
    for (const form of record.forms) {
      const all: StoredField[][] = [];
      for (const fields of fieldsOf(form.sorts, weight - 1))
        if ((tried.get(form) ?? 0) + all.push(fields) >= tries) break;
      tried.set(form, (tried.get(form) ?? 0) + all.length);
      inBatches(all, (fields) => found.push(...constructed(tester, record, form, fields)));
    }
    made.push(found);
  }
  return made.flat().filter(({ isWhole }) => isWhole);
}

/** The cast with these fields, if the record has one. */
export const constructed = (
  tester: LawTester,
  record: GuardedRecord,
  { name, notation }: Pick<ConstructorForm, 'name' | 'notation'>,
  fields: readonly StoredField[],
): readonly Stored[] => {
  const { ask } = tester.caseOf(fields.filter((field) => typeof field !== 'string'));
  return [ask([], () => record.construct(name, fields, notation)) ?? []].flat();
};

/** `effort` is the share of the usual work to do. */
export function examineSmallest(tester: LawTester, effort = 1): void {
  const { record } = tester;
  const types = smallTypes().slice(0, effort < 1 ? 4 : undefined);
  const seeds = [
    ...compiled(tester, types.flat()),
    ...(record ? declared(tester, record, types, effort * MOST.perConstructor) : []),
  ];
  const weighed = seeds.map((cast) => [weightOf(cast), cast] as const).sort(([a], [b]) => a - b);
  const closure = new Closure(tester, seeds.length + effort * MOST.casts, effort * MOST.pairings);
  closure.add(weighed.map(([, cast]) => cast));
  inBatches(closure.casts, (cast) => closure.examine(cast));
  const few = closure.casts.slice(0, MOST.inTriples);
  const after = ({ target }: Cast): Cast[] => few.filter(({ source }) => source === target);
  inBatches(few, (c) => after(c).forEach((d) => after(d).forEach((e) => tester.three(c, d, e))));
}
