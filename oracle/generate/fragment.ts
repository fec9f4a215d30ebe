/** Fragments of the language: which features a program uses, and which go with one that is left out. */
import { type Definition, markedDefinition } from '../../calculi/gtlc/print.js';
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import { compound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { BINARY_PRIMITIVES, type Primitive, PRIMITIVES } from '../../certificates/names.js';
import { termFormOf } from '../../certificates/signature.js';
import { bindersOf, typeParts } from '../../certificates/walk.js';
import { UsageError } from '../../runs/usage.js';
import { annotationsOf } from './edits.js';
import { BASE_FEATURES, BASES, EXPRESSIONS, type Feature, FEATURES, TYPES } from './forms.js';

/** A literal from this size on is large. What programs compute from smaller ones stays within 30 bits. */
export const LARGE = 10_000n;

function featuresOfTypes(types: Iterable<Type>): Feature[] {
  const all = new Set(types);
  for (const type of all) for (const part of typeParts(type)) all.add(part);
  return [...all].flatMap(({ kind }) => TYPES[kind].feature ?? []);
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

export const hasMixedBranches = (expr: Typed): boolean =>
  (expr.kind === 'if' || expr.kind === 'case') &&
  !('illTyped' in expr) &&
  expr.parts[1].type !== expr.parts[2].type;

/**
 * The `let` or `letrec` that `expr` is to an implementation. A `letrec` whose function has not just the declared type is
 * none, since its blame would depend on where the hidden casts are.
 */
export function definitionFormOf(expr: Typed): Definition<Typed> | null {
  const definition = markedDefinition(expr) as Definition<Typed> | null;
  return definition?.keyword === 'letrec' && definition.bound.type !== definition.binder.type
    ? null
    : definition;
}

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
    for (const { type } of annotationsOf(expr)) types.add(type);
    const { feature } = EXPRESSIONS[expr.kind];
    if (feature !== undefined) used.add(feature);
    if (expr.kind === 'if') used.add('bool');
    const definition = definitionFormOf(expr);
    if (definition !== null) used.add(definition.keyword);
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
    for (const [at, { frame }] of termFormOf(expr.kind).parts.entries())
      if (frame !== undefined) work.push([expr.parts[at] as Typed, frame === 'app-left' ? operands + 1 : 0]);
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

/** A base type of the fragment, and a type that is not consistent with it: a base type too, if there are two. */
export function clashingTypes(without: readonly Feature[]): readonly [Type, Type] {
  const [first = UNKNOWN, ...others] = basesOf(without);
  return [first, others.find(({ kind }) => kind === 'Bool') ?? others[0] ?? compound('fun', first, first)];
}
