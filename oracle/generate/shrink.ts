/** The programs that are one edit smaller than a given one. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Typed } from '../../calculi/gtlc/typing.js';
import { faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS, type Limits } from '../../certificates/limits.js';
import { PRIMITIVES } from '../../certificates/names.js';
import type { Constant } from '../../certificates/syntax.js';
import { build, withLabel } from './expressions.js';
import { type Feature, valueOf } from './forms.js';
import { nodesOf, withParts } from '../../certificates/walk.js';
import {
  annotationsOf,
  edited,
  MOST_EDITED,
  nodeCount,
  reannotated,
  simplerTypes,
  substituted,
} from './edits.js';
import { clashingTypes, fits } from './fragment.js';
import { type PrintedProgram, type TestProgram, testProgramOf, typingOf } from './test-program.js';

/** The constants that are simpler than this one. */
function simplerConstants(constant: Constant): Constant[] {
  if (constant.kind === 'prim')
    return PRIMITIVES.slice(0, PRIMITIVES.indexOf(constant.name)).map((name) => ({ kind: 'prim', name }));
  if (constant.kind !== 'int' && constant.kind !== 'nat') return [];
  const values = [0n, 1n, 2n].filter((value) => value < constant.value || constant.value < 0n);
  return values.map((value) => ({ ...constant, value }));
}

/** Nodes count most, then the nodes of annotations, then constants. */
const weight = (expr: Surface): number =>
  nodesOf(expr).reduce((sum, node) => {
    const types = annotationsOf(node).reduce((size, { type }) => size + type.size, 0);
    return sum + 1e10 + 1e5 * types + (node.kind === 'const' ? simplerConstants(node.constant).length : 0);
  }, 0);

/** A smallest value with a type consistent with `type`. */
const simplestValue = (type: Type, base: Type): Surface => valueOf(type === UNKNOWN ? base : type, base);

/** One side of a compound value, under the same side of each ascription that is around it. */
function oneSideOf(expr: Surface, side: 'left' | 'right', base: Type): Surface {
  if (expr.kind === 'pair') return expr.parts[side === 'left' ? 0 : 1];
  if (expr.kind === 'lam')
    return substituted(expr.parts[0], expr.binder.name, simplestValue(expr.binder.type, base));
  if (expr.kind === 'inl' || expr.kind === 'inr') return expr.parts[0];
  if (expr.kind !== 'app' || expr.parts[0].kind !== 'lam') return expr;
  const [f, { type }] = [expr.parts[0], expr.parts[0].binder];
  const binder = { ...f.binder, type: isCompound(type) ? type[side] : type };
  return withParts(expr, [{ ...f, binder }, oneSideOf(expr.parts[1], side, base)]);
}

/** What the elimination at the root of `expr` would leave, were there no casts. */
function reduced(expr: Typed, base: Type): Surface[] {
  if (expr.kind === 'case')
    return [
      withLabel(expr.label).apply(
        build.lambda(expr.left, expr.parts[1]),
        oneSideOf(expr.parts[0], 'left', base),
      ),
      withLabel(expr.label).apply(
        build.lambda(expr.right, expr.parts[2]),
        oneSideOf(expr.parts[0], 'right', base),
      ),
    ];
  if (expr.kind !== 'app') return [];
  const [f, argument] = expr.parts;
  return f.kind === 'lam' ? [substituted(f.parts[0], f.binder.name, argument)] : [];
}

/** The edits of one node, those that remove most first. `base` is the fragment's first base type. */
const EDITS: readonly ((expr: Typed, base: Type) => readonly Surface[])[] = [
  (expr, base) => [simplestValue(expr.type, base), ...expr.parts],
  (expr, base) => [
    simplestValue(base, base),
    ...nodesOf(expr).slice(1 + expr.parts.length),
    ...reduced(expr, base),
  ],
  (expr, base) =>
    [expr, ...expr.parts].flatMap((part) => [oneSideOf(part, 'left', base), oneSideOf(part, 'right', base)]),
  // A part keeps the type of the whole, or the cast that the whole put on it.
  (expr, base) =>
    [simplestValue(expr.type, base), simplestValue(base, base), ...nodesOf(expr).slice(1, 8)].flatMap(
      (part) =>
        [expr.type, UNKNOWN, ...annotationsOf(expr.parts[0] ?? expr).map(({ type }) => type)].map((type) =>
          withLabel('label' in expr ? expr.label : 'l').ascribe(part, type),
        ),
    ),
  (expr, base) => reannotated(expr, (type) => simplerTypes(type, base)),
  (expr) =>
    expr.kind === 'const' ? simplerConstants(expr.constant).map((constant) => build.constant(constant)) : [],
];

/** They stay `without` some features, and are well typed just if `program` is. */
export function* smallerPrograms(
  { expr, typeError }: TestProgram,
  without: readonly Feature[] = [],
  limits: Limits = DEFAULT_LIMITS,
): Generator<PrintedProgram> {
  if (nodeCount(expr) > MOST_EDITED) return;
  const [bound, [base]] = [weight(expr), clashingTypes(without)];
  for (const edit of EDITS)
    for (const candidate of edited(expr, (node) => edit(node, base))) {
      if (weight(candidate) >= bound) continue;
      try {
        if ('parts' in typingOf(candidate, limits) !== (typeError === undefined)) continue;
        const smaller = testProgramOf(candidate, limits);
        const isAlike = (smaller.typeError === undefined) === (typeError === undefined);
        if (isAlike && nodeCount(smaller.expr) <= nodeCount(expr) && fits(smaller.expr, without))
          yield smaller;
      } catch (error) {
        // An edit that is past a limit is no candidate.
        faultOf(error);
      }
    }
}
