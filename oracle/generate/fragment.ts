/** The parts of the language that an implementation may lack, and which of them a program uses. */
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import { BOOL, INT, isCompound, NAT, type Type, UNIT } from '../../calculi/gtlc/types.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { BINARY_PRIMITIVES, type Primitive, PRIMITIVES } from '../../certificates/names.js';
import { UsageError } from '../../runs/usage.js';

/** The base types, those with the most values first. */
export const BASES = { int: INT, nat: NAT, bool: BOOL, unit: UNIT } as const;
export const BASE_FEATURES = Object.keys(BASES) as (keyof typeof BASES)[];

/** Functions and `?` are in every fragment. What a feature needs comes before it. */
// prettier-ignore
export const FEATURES = [
  'pairs', 'sums', ...BASE_FEATURES, 'if', 'primitives', ...PRIMITIVES,
  'partial-primitives', 'negatives', 'large-integers', 'shadowing', 'mixed-branches',
] as const;
export type Feature = (typeof FEATURES)[number];

/** A literal from this size on is large. What programs compute from smaller ones stays within 30 bits. */
export const LARGE = 10_000n;

// prettier-ignore
const OF_TYPE: Readonly<Partial<Record<Type['kind'], Feature>>> = {
  Int: 'int', Nat: 'nat', Bool: 'bool', Unit: 'unit', pair: 'pairs', sum: 'sums',
};

function featuresOfTypes(types: Iterable<Type>): Feature[] {
  const parts = new Set(types);
  for (const type of parts) if (isCompound(type)) parts.add(type.left).add(type.right);
  return [...parts].flatMap(({ kind }) => OF_TYPE[kind] ?? []);
}

export const arity = (name: Primitive): number =>
  (BINARY_PRIMITIVES as readonly Primitive[]).includes(name) ? 2 : 1;

/** `without`, and all that cannot be had without those. An unknown feature throws a `RangeError`. */
export function lacking(without: readonly Feature[] = []): Feature[] {
  const unknown = without.find((feature) => !FEATURES.includes(feature));
  if (unknown !== undefined)
    throw new UsageError(`there is no feature ${unknown}; there are ${FEATURES.join(', ')}`);
  const out = new Set(without);
  const needs = (feature: Feature, ...anyOf: readonly Feature[]): void => {
    if (anyOf.every((needed) => out.has(needed))) out.add(feature);
  };
  for (const name of PRIMITIVES)
    for (const needed of [
      'primitives',
      ...featuresOfTypes([typeOfConstant({ kind: 'prim', name })]),
    ] as const)
      needs(name, needed);
  needs('primitives', ...PRIMITIVES);
  needs('partial-primitives', 'primitives');
  needs('if', 'bool');
  needs('negatives', 'int');
  needs('large-integers', 'int', 'nat');
  needs('mixed-branches', 'if', 'sums');
  return FEATURES.filter((feature) => out.has(feature));
}

/** The binder that each part of `expr` is under, if it is under one. */
export function bindersOf<B>(expr: { kind: string; binder?: B; left?: B; right?: B }): (B | undefined)[] {
  return expr.kind === 'case' ? [undefined, expr.left, expr.right] : [expr.binder];
}

export const hasMixedBranches = (expr: Typed): boolean =>
  (expr.kind === 'if' || expr.kind === 'case') &&
  !('illTyped' in expr) &&
  expr.parts[1].type !== expr.parts[2].type;

export function featuresOf(program: Typed): Set<Feature> {
  const [used, types, bound] = [new Set<Feature>(), new Set<Type>(), new Set<string>()];
  // A node comes with the number of arguments that it is applied to and the name that is bound for it. A bare name ends its scope.
  const work: (string | readonly [Typed, number, string?])[] = [[program, 0]];
  for (let next = work.pop(); next !== undefined; next = work.pop()) {
    if (typeof next === 'string') {
      bound.delete(next);
      continue;
    }
    const [expr, operands, name] = next;
    if (name !== undefined && bound.has(name)) used.add('shadowing');
    else if (name !== undefined) work.push((bound.add(name), name));
    types.add(expr.type);
    if (expr.kind === 'if') used.add('if').add('bool');
    if (['pair', 'fst', 'snd'].includes(expr.kind)) used.add('pairs');
    if (['inl', 'inr', 'case'].includes(expr.kind)) used.add('sums');
    if ('other' in expr) types.add(expr.other);
    if (hasMixedBranches(expr)) used.add('mixed-branches');
    const constant = expr.kind === 'const' ? expr.constant : undefined;
    if (constant?.kind === 'prim') {
      used.add('primitives').add(constant.name);
      if (operands < arity(constant.name)) used.add('partial-primitives');
    } else if (constant?.kind === 'int' || constant?.kind === 'nat') {
      if (constant.value < 0n) used.add('negatives');
      if (constant.value >= LARGE || constant.value <= -LARGE) used.add('large-integers');
    }
    const binders = bindersOf(expr);
    for (const binder of binders) if (binder !== undefined) types.add(binder.type);
    for (const [at, part] of expr.parts.entries())
      work.push([part, expr.kind === 'app' && at === 0 ? operands + 1 : 0, binders[at]?.name]);
  }
  for (const feature of featuresOfTypes(types)) used.add(feature);
  return used;
}

/** The primitives, and `if`, that any run of `program` evaluates if it gives a value: those in no function or branch. */
export function surelyRun(program: Typed): Feature[] {
  const [found, work] = [[] as Feature[], [[program, 0] as readonly [Typed, number]]];
  for (const [expr, operands] of work) {
    if (expr.kind === 'if') found.push('if');
    if (expr.kind === 'const' && expr.constant.kind === 'prim' && operands >= arity(expr.constant.name))
      found.push(expr.constant.name);
    const strict = expr.kind === 'lam' ? 0 : expr.kind === 'if' || expr.kind === 'case' ? 1 : 2;
    for (const [at, part] of expr.parts.slice(0, strict).entries())
      work.push([part, expr.kind === 'app' && at === 0 ? operands + 1 : 0]);
  }
  return found;
}

export function fits(program: Typed, without: readonly Feature[]): boolean {
  if (without.length === 0) return true;
  const used = featuresOf(program);
  return !without.some((feature) => used.has(feature));
}

export const basesOf = (without: readonly Feature[]): Type[] =>
  BASE_FEATURES.flatMap((feature) => (without.includes(feature) ? [] : BASES[feature]));
