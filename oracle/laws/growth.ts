/**
 * `size-height` bounds a cast only if `size` and `height` measure it. This makes casts grow, counts their nodes, and
 * sees that the two measures follow. It compares growth, since each calculus has its own unit of size.
 */
import { type Cast, isComposable } from '../../calculi/casts/structure.js';
import { breach, shown } from '../../calculi/casts/typing-laws.js';
import { BOOL, compound, consistent, INT, NAT, type Type, UNIT, UNKNOWN } from '../../calculi/gtlc/types.js';
import { withLongTimeout } from '../../calculi/records/guard.js';
import { CONNECTIVES } from '../../certificates/names.js';
import { grouped, showType } from '../../certificates/notation.js';
import { SIZE_HEIGHT } from './cast-laws.js';
import type { LawTester } from './law-tester.js';
import { contentOf, innerWeightOf, nodesOf } from './measures.js';

/** The depths of the types that are tried, and how often a value goes round some types. */
const DEPTHS = [4, 8, 16];
const ROUNDS = [2, 4, 8, 16, 32, 64, 128];

const rises = (counts: readonly number[]): boolean =>
  counts.every((count, at) => count > (counts[at - 1] ?? -1));

const figures = (counts: readonly number[]): string => counts.map(grouped).join(', ');

const pathText = (types: readonly Type[]): string => types.map((type) => showType(type, 120)).join(' ⇒ ');

/** If `count` rises along these casts, then `measure` is greater for the last than for the one before. */
function follows(
  tester: LawTester,
  measure: 'size' | 'height',
  count: (cast: Cast) => number,
  casts: readonly Cast[],
  origin: string,
): void {
  const { calculus } = tester;
  if (!isComposable(calculus) || !rises(casts.map(count))) return;
  tester.caseOf(casts).hold([SIZE_HEIGHT], () => {
    const measured = casts.map(calculus[measure]);
    return breach(
      SIZE_HEIGHT,
      !rises(measured.slice(-2)),
      () =>
        `${measure} overlooks a part of the cast: ${origin} have ${figures(casts.map(count))} nodes, but the ${measure}s ${figures(measured)}; the first is ${shown(casts[0] as Cast)}`,
    );
  });
}

/** The casts from each type to the next. Each has a new label, and all labels are equally long. */
const castsAlong = (tester: LawTester, types: readonly Type[], round = 0): (Cast | undefined)[] =>
  types
    .slice(1)
    .map((target, at) => tester.made(types[at] as Type, target, `+l${1000 + round * types.length + at}`));

/** Casts between ever deeper types, which grow on one side of one connective. */
function examineDeepening(tester: LawTester, nest: (inner: Type, other: Type) => Type): void {
  const deep = (depth: number, leaf: Type, other: Type): Type =>
    depth === 0 ? leaf : nest(deep(depth - 1, leaf, other), other);
  const pathsAt = (depth: number): Type[][] => {
    const [a, b] = [deep(depth, INT, UNKNOWN), deep(depth, UNKNOWN, INT)];
    return [
      [a, b],
      [b, UNKNOWN],
      [UNKNOWN, b],
      [a, b, UNKNOWN, BOOL],
    ];
  };
  for (const [at, shallow] of pathsAt(2).entries()) {
    const casts = DEPTHS.flatMap(
      (depth) =>
        castsAlong(tester, pathsAt(depth)[at] as Type[]).reduce((c, d) => tester.composed(c, d)) ?? [],
    );
    if (casts.length < DEPTHS.length) continue;
    const origin = `the casts like ${pathText(shallow)}, with types of depth ${figures(DEPTHS)},`;
    for (const cast of casts) tester.one(cast);
    // An injection or a failure may hold a type that is not its own source or target, and yet have no height or size.
    for (const measure of ['height', 'size'] as const)
      follows(tester, measure, at === 0 ? innerWeightOf : nodesOf, casts, origin);
  }
}

/** A value goes round the same types again and again. Its cast is never higher than those that it is composed of, so it must stop growing. */
function examineRounds(tester: LawTester, types: readonly Type[], isInnerFirst: boolean): void {
  const casts: Cast[] = [];
  let [cast, round]: [Cast | undefined, number] = [undefined, 0];
  for (const rounds of ROUNDS) {
    for (; round < rounds; round++) {
      const links = castsAlong(tester, types, round);
      const earlier: (Cast | undefined)[] = round === 0 ? [] : [cast];
      cast = isInnerFirst
        ? [...earlier, ...links].reduce((inner, outer) => tester.composed(inner, outer))
        : [...links, ...earlier].reduceRight((outer, inner) => tester.composed(inner, outer));
    }
    if (cast === undefined) return;
    // A round trip goes from a type to itself and may yet fail, which is where `isIdentity` goes wrong.
    if (casts.length === 0 && tester.record?.identities) tester.one(cast);
    if (casts.push(cast) < 3) continue;
    const origin = `the compositions of ${figures(ROUNDS.slice(casts.length - 3, casts.length))} rounds of ${pathText(types)}`;
    follows(tester, 'size', nodesOf, casts.slice(-3), origin);
    if (tester.smallest.has(SIZE_HEIGHT) || !rises(casts.slice(-2).map(contentOf))) return;
  }
  const text = (): string =>
    `compose makes a cast grow without bound: after ${figures(ROUNDS)} rounds of ${pathText(types)}, it holds ${figures(casts.map(contentOf))} nodes and characters of labels; the first is ${shown(casts[0] as Cast)}`;
  tester.caseOf(types).hold([SIZE_HEIGHT], () => breach(SIZE_HEIGHT, true, text));
}

/** Round trips between two small types: directly where they are consistent, and through `?`, where they may clash. */
function roundTrips(): Type[][] {
  const compounds = CONNECTIVES.flatMap((kind) => [
    compound(kind, UNKNOWN, UNKNOWN),
    compound(kind, INT, BOOL),
    compound(kind, BOOL, compound(kind, INT, UNKNOWN)),
  ]);
  const types = [UNKNOWN, INT, BOOL, NAT, UNIT, ...compounds];
  return types.flatMap((a) =>
    types.flatMap((b) => {
      if (consistent(a, b)) return [[a, b, a]];
      return a.kind === b.kind || a === INT || b === INT ? [[a, UNKNOWN, b, UNKNOWN, a]] : [];
    }),
  );
}

export function examineGrowth(tester: LawTester): void {
  if (!isComposable(tester.calculus)) return;
  const tests = [
    ...roundTrips().flatMap((types) =>
      [true, false].map((isInnerFirst) => () => examineRounds(tester, types, isInnerFirst)),
    ),
    ...CONNECTIVES.flatMap((kind) => [
      () => examineDeepening(tester, (inner, other) => compound(kind, inner, other)),
      () => examineDeepening(tester, (inner, other) => compound(kind, other, inner)),
    ]),
  ];
  for (const test of tests) if (!tester.smallest.has(SIZE_HEIGHT)) withLongTimeout(test);
}
