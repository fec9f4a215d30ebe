/** Drawing larger casts at random, and testing the laws on them. */
import * as fc from 'fast-check';
import type { Cast } from '../../calculi/casts/structure.js';
import {
  BOOL,
  compound,
  INT,
  isCompound,
  mapParts,
  NAT,
  type Type,
  UNIT,
  UNKNOWN,
} from '../../calculi/gtlc/types.js';
import { withLongTimeout } from '../../calculi/records/guard.js';
import type { GuardedRecord } from '../../calculi/records/record.js';
import type { Stored, StoredField } from '../../calculi/records/store.js';
import { CONNECTIVES } from '../../certificates/names.js';
import { typeParts } from '../../certificates/walk.js';
import { constructed } from './enumerated.js';
import { Closure, type LawTester } from './law-tester.js';
import { shrinkCasts } from './shrinking.js';

/** The types that a value passes through, and numbers that pick constructors and their fields. */
interface CastChain {
  readonly types: readonly Type[];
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

const chains = (): fc.Arbitrary<CastChain> =>
  fc.record({
    types: fc.array(typesUpTo(4), { minLength: 2, maxLength: 7 }),
    picks: fc.array(fc.array(fc.nat(999), { minLength: 1, maxLength: 5 }), { maxLength: 12 }),
  });

/** `next`, changed where it must be to be consistent with `last`. */
function madeConsistent(last: Type, next: Type): Type {
  if (last === UNKNOWN || next === UNKNOWN) return next;
  const parts = typeParts(next);
  return mapParts(last, (part, at) => madeConsistent(part, parts[at] ?? part));
}

const typesOfChain = ({ types }: CastChain): Type[] =>
  types.reduce<Type[]>((before, next) => [...before, madeConsistent(before.at(-1) ?? UNKNOWN, next)], []);

/** Applies constructors to parts of `casts`. That reaches casts which no operation makes. */
function randomConstructions(
  tester: LawTester,
  record: GuardedRecord,
  casts: readonly Cast[],
  { picks }: CastChain,
): Cast[] {
  const pool = new Set<StoredField>([UNKNOWN, '+a', '-a', '+z', ...(casts as Stored[])]);
  for (const field of pool) {
    if (typeof field === 'string') continue;
    const inner = 'own' in field ? [field.source, field.target, ...field.fields] : typeParts(field);
    for (const each of inner) pool.add(each);
  }
  const { forms } = record;
  return picks.flatMap(([first = 0, ...rest]) => {
    const form = forms[first % forms.length] as (typeof forms)[number];
    const fields = form.sorts.flatMap((sort, at) => {
      const fitting = [...pool].filter((field) => record.hasSort(field, sort));
      return fitting[(rest[at] ?? 0) % fitting.length] ?? [];
    });
    const made = constructed(tester, record, form, fields);
    for (const cast of made) pool.add(cast);
    return made.filter(({ isWhole }) => isWhole);
  });
}

function examineChain(tester: LawTester, chain: CastChain): void {
  const { record } = tester;
  const types = typesOfChain(chain);
  const links = types
    .slice(1)
    .map((target, at) => tester.made(types[at] as Type, target, `+${'abcdef'[at]}`));
  const along = (from: number, to?: number): Cast | undefined =>
    links.slice(from, to).reduce((c, d) => tester.composed(c, d));
  const casts = links.flatMap((link) => link ?? []);
  for (let first = 1; first < links.length; first++) {
    casts.push(...[along(0, first + 1) ?? []].flat());
    for (let second = first + 1; second < links.length; second++) {
      const [c, d, e] = [along(0, first), along(first, second), along(second)];
      if (c && d && e) tester.three(c, d, e);
    }
  }
  const closure = new Closure(tester, 40, 40);
  closure.add([...casts, ...(record ? randomConstructions(tester, record, casts, chain) : [])]);
  for (const cast of closure.casts) closure.examine(cast);
}

/** Shrinks all the types at the same position at once, which shrinking them one at a time cannot do. */
function* narrowed(types: readonly Type[]): Generator<Type[]> {
  if (!types.some(isCompound)) return;
  for (const side of ['left', 'right'] as const) {
    const inner = types.map((type) => (isCompound(type) ? type[side] : type));
    const placed = (parts: readonly Type[]): Type[] =>
      types.map((type, at) => {
        if (!isCompound(type)) return type;
        const part = parts[at] as Type;
        return side === 'left' ? compound(type.kind, part, type.right) : compound(type.kind, type.left, part);
      });
    yield inner;
    if (inner.some(isCompound)) yield placed(inner.map(() => UNKNOWN));
    for (const parts of narrowed(inner)) yield placed(parts);
  }
}

/** Tests the laws on random chains of casts, and then tests each newly broken law alone, to shrink its counterexample. */
export function examineAtRandom(tester: LawTester, numRuns: number, seed: number): void {
  const { record } = tester;
  const keeps = (law: string | undefined, chain: CastChain): boolean => {
    tester.broken.clear();
    withLongTimeout(() => examineChain(tester, chain));
    return law === undefined || !tester.broken.has(law);
  };
  function search(law?: string): CastChain | undefined {
    const property = fc.property(fc.noBias(chains()), (chain) => keeps(law, chain));
    const { errorInstance, counterexample } = fc.check(property, {
      seed,
      numRuns,
      endOnFailure: law === undefined,
    });
    if (law === undefined && errorInstance) throw errorInstance;
    return counterexample?.[0];
  }
  const earlier = new Set(tester.smallest.keys());
  search();
  const counts = { ...tester.counts };
  for (const law of [...tester.smallest.keys()].filter((broken) => !earlier.has(broken)))
    for (let chain = search(law); chain !== undefined;) {
      const { picks } = chain;
      chain = [...narrowed(typesOfChain(chain))]
        .map((types) => ({ types, picks }))
        .find((next) => !keeps(law, next));
    }
  if (record) for (const law of [...tester.smallest.keys()]) shrinkCasts(tester, record, law);
  Object.assign(tester.counts, counts);
}
