/** All small programs, over a small vocabulary. */
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import type { Surface } from '../../calculi/gtlc/surface.js';
import {
  BOOL,
  compound,
  consistent,
  isAtomic,
  join,
  matching,
  type Type,
  UNKNOWN,
} from '../../calculi/gtlc/types.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { apply, ascribe, build, caseOf, lambda, letters, variable } from './expressions.js';
import { type Feature, valueOf } from './forms.js';
import { clashingTypes } from './fragment.js';
import type { PrintedProgram } from './test-program.js';
import { within } from './aimed.js';

type Small = readonly [Surface, Type];

/** The largest size that is tried. An ascription counts as one construct. */
const LARGEST = 6;

function enumerator(without: readonly Feature[]): (size: number, scope: readonly Type[]) => Iterable<Small> {
  const [a, b] = clashingTypes(without);
  const annotations = [...new Set([UNKNOWN, a, compound('fun', UNKNOWN, UNKNOWN)])];
  const has = (feature: Feature): boolean => !without.includes(feature);
  const primitive = PRIMITIVES.filter(has).slice(0, 1);
  const constants = [
    ...[a, b].filter(isAtomic).map((type): Small => [valueOf(type, a, 1), type]),
    ...primitive.map((name): Small => [
      build.constant({ kind: 'prim', name }),
      typeOfConstant({ kind: 'prim', name }),
    ]),
  ];

  /** Every way to share `size` constructs among parts, each with its own scope. */
  function* tuples(size: number, [scope, ...rest]: readonly (readonly Type[])[]): Generator<Small[]> {
    if (scope === undefined) return yield* size === 0 ? [[]] : [];
    for (let first = rest.length === 0 ? size : 1; first <= size - rest.length; first++)
      for (const part of all(first, scope))
        for (const others of tuples(size - first, rest)) yield [part, ...others];
  }

  function* all(size: number, scope: readonly Type[]): Generator<Small> {
    if (size < 1) return;
    if (size === 1)
      return yield* [...constants, ...scope.map((type, at): Small => [variable(letters(at)), type])];
    const name = letters(scope.length);
    for (const type of annotations)
      for (const [body, result] of all(size - 1, [...scope, type]))
        yield [lambda(name, type, body), compound('fun', type, result)];
    for (const [expr, type] of all(size - 1, scope)) {
      for (const target of annotations)
        if (target !== type && consistent(type, target)) yield [ascribe(expr, target), target];
      const halves = has('pairs') && matching(type, 'pair');
      if (halves)
        yield* [
          [build.project('fst', expr), halves.left],
          [build.project('snd', expr), halves.right],
        ] as const;
      if (has('sums')) yield [build.inject('inl', UNKNOWN, expr), compound('sum', type, UNKNOWN)];
      if (has('sums')) yield [build.inject('inr', UNKNOWN, expr), compound('sum', UNKNOWN, type)];
    }
    for (const parts of tuples(size - 1, [scope, scope])) {
      const [[left, first], [right, second]] = parts as [Small, Small];
      const arrow = matching(first, 'fun');
      if (arrow && consistent(second, arrow.left)) yield [apply(left, right), arrow.right];
      if (has('pairs')) yield [build.pair(left, right), compound('pair', first, second)];
    }
    for (const kind of (['if', 'sums'] as const).filter(has)) {
      const [inner, binder] = [kind === 'if' ? scope : [...scope, UNKNOWN], { name, type: UNKNOWN }];
      for (const parts of tuples(size - 1, [scope, inner, inner])) {
        const [[subject, tested], [left, first], [right, second]] = parts as [Small, Small, Small];
        const type = join(first, second);
        if (type && kind === 'if' && consistent(tested, BOOL))
          yield [build.conditional(subject, left, right), type];
        if (type && kind === 'sums' && matching(tested, 'sum'))
          yield [caseOf(subject, [binder, left], [binder, right]), type];
      }
    }
  }

  return all;
}

/** Every well-typed program of the fragment, up to the largest size at which they are at most `most` in all. */
export function smallPrograms(
  without: readonly Feature[],
  most: number,
): { readonly size: number; readonly programs: PrintedProgram[] } {
  const [all, found] = [enumerator(without), [] as Surface[]];
  let size = 0;
  for (; size < LARGEST; size++) {
    const next: Surface[] = [];
    for (const [expr] of all(size + 1, [])) if (found.length + next.push(expr) > most) break;
    if (found.length + next.length > most) break;
    found.push(...next);
  }
  return { size, programs: within(found, without) };
}
