/** Each way in which a program can put a cast on an expression, and get its value back. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { compound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { apply, ascribe, type Branch, build, caseOf, lambda, variable } from './expressions.js';
import { type Feature, valueOf } from './forms.js';

/** Casts `expr` to `target`, or to a type more precise still. `u` must not be free in it. */
export type CastForm = (expr: Surface, target: Type) => Surface;

/** Any other operand that a form needs has the type `base`. */
export function castForms(base: Type, without: readonly Feature[]): CastForm[] {
  const [u, filler] = [variable('u'), valueOf(base, base)];
  const branch = (type: Type, body: Surface): Branch => [{ name: 'u', type }, body];
  const dead = (type: Type): Surface => valueOf(type, base);
  const ofFunctions: CastForm[] = [
    ascribe,
    (expr, target) => apply(apply(lambda('u', target, lambda('v', base, u)), expr), filler),
    (expr, target) => apply(ascribe(lambda('u', target, u), compound('fun', UNKNOWN, target)), expr),
    (expr, target) => apply(ascribe(lambda('u', base, expr), compound('fun', base, target)), filler),
  ];
  const ofIf: CastForm[] = [
    (expr, target) => build.conditional(build.boolean(true), expr, dead(target)),
    (expr, target) => build.conditional(build.boolean(false), dead(target), expr),
  ];
  const ofPairs: CastForm[] = [
    (expr, target) => build.project('fst', ascribe(build.pair(expr, filler), compound('pair', target, base))),
    (expr, target) => build.project('snd', ascribe(build.pair(filler, expr), compound('pair', base, target))),
  ];
  const ofSums: CastForm[] = [
    (expr, target) => caseOf(build.inject('inl', base, expr), branch(target, u), branch(base, dead(target))),
    (expr, target) => caseOf(build.inject('inr', base, expr), branch(base, dead(target)), branch(target, u)),
    (expr, target) =>
      caseOf(build.inject('inl', base, filler), branch(base, expr), branch(base, dead(target))),
    (expr, target) =>
      caseOf(build.inject('inr', base, filler), branch(base, dead(target)), branch(base, expr)),
  ];
  const kept = (feature: Feature, some: CastForm[]): CastForm[] => (without.includes(feature) ? [] : some);
  return [...ofFunctions, ...kept('if', ofIf), ...kept('pairs', ofPairs), ...kept('sums', ofSums)];
}
