/** The well-typed programs that are one edit smaller than a given one. It recurses, so depth must be bounded. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { compound, INT, isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { type Typed, typeCheck } from '../../calculi/gtlc/typing.js';
import { faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS, type Limits } from '../../certificates/limits.js';
import { nodesOf, type PrintedProgram, programOf, site, span } from './expressions.js';

/** A program with more nodes than this is not shrunk. */
const MOST_NODES = 1000;

const ZERO = site().constant({ kind: 'int', value: 0n });

const withParts = (expr: Surface, parts: readonly Surface[]): Surface => ({ ...expr, parts }) as Surface;

function annotations(expr: Surface): Type[] {
  if (expr.kind === 'lam') return [expr.binder.type];
  if (expr.kind === 'case') return [expr.left.type, expr.right.type];
  return 'other' in expr ? [expr.other] : [];
}

/** Nodes count most, then the nodes of annotations, then integers other than 0. */
const weight = (expr: Surface): number =>
  nodesOf(expr).reduce((sum, node) => {
    const types = annotations(node).reduce((size, type) => size + type.size, 0);
    return (
      sum +
      1e9 +
      1e3 * types +
      Number(node.kind === 'const' && node.constant.kind === 'int' && node.constant.value !== 0n)
    );
  }, 0);

/** A smallest value with a type consistent with `type`. */
function plainest(type: Type): Surface {
  switch (type.kind) {
    case 'fun':
      return site().lambda({ name: 'x', type: type.left }, plainest(type.right));
    case 'pair':
      return { kind: 'pair', parts: [plainest(type.left), plainest(type.right)], span };
    case 'sum':
      return { kind: 'inl', other: type.right, parts: [plainest(type.left)], span };
    case 'Bool':
      return site().constant({ kind: 'bool', value: true });
    case 'Nat':
      return site().constant({ kind: 'nat', value: 0n });
    case 'Unit':
      return site().constant({ kind: 'unit' });
    default:
      return ZERO;
  }
}

function simplerTypes(type: Type): Type[] {
  if (!isCompound(type)) return [];
  const { kind, left, right } = type;
  return [
    ...[UNKNOWN, INT, left, right],
    ...simplerTypes(left).map((part) => compound(kind, part, right)),
    ...simplerTypes(right).map((part) => compound(kind, left, part)),
  ];
}

function reannotated(expr: Surface, change: (type: Type) => Type[]): Surface[] {
  if (expr.kind === 'lam')
    return change(expr.binder.type).map((type) => ({ ...expr, binder: { ...expr.binder, type } }));
  if (expr.kind === 'case')
    return (['left', 'right'] as const).flatMap((side) =>
      change(expr[side].type).map((type) => ({ ...expr, [side]: { ...expr[side], type } })),
    );
  return 'other' in expr ? change(expr.other).map((other) => ({ ...expr, other })) : [];
}

/** It may capture a variable: any smaller program that is well typed will do. */
function substituted(body: Surface, name: string, value: Surface): Surface {
  if (body.kind === 'var') return body.name === name ? value : body;
  const binders =
    body.kind === 'lam' ? [body.binder] : body.kind === 'case' ? [null, body.left, body.right] : [];
  return withParts(
    body,
    body.parts.map((part, at) => (binders[at]?.name === name ? part : substituted(part, name, value))),
  );
}

/** One side of a compound value, under the same side of each ascription that is around it. */
function peeled(expr: Surface, side: 'left' | 'right'): Surface {
  if (expr.kind === 'pair') return expr.parts[side === 'left' ? 0 : 1];
  if (expr.kind === 'lam') return substituted(expr.parts[0], expr.binder.name, plainest(expr.binder.type));
  if (expr.kind === 'inl' || expr.kind === 'inr') return expr.parts[0];
  if (expr.kind !== 'app' || expr.parts[0].kind !== 'lam') return expr;
  const [f, { type }] = [expr.parts[0], expr.parts[0].binder];
  const binder = { ...f.binder, type: isCompound(type) ? type[side] : type };
  return withParts(expr, [{ ...f, binder }, peeled(expr.parts[1], side)]);
}

/** What the elimination at the root of `expr` would leave, were there no casts. */
function reduced(expr: Typed): Surface[] {
  if (expr.kind === 'case')
    return [
      site(expr.label).apply(site().lambda(expr.left, expr.parts[1]), peeled(expr.parts[0], 'left')),
      site(expr.label).apply(site().lambda(expr.right, expr.parts[2]), peeled(expr.parts[0], 'right')),
    ];
  if (expr.kind !== 'app') return [];
  const [f, argument] = expr.parts;
  return f.kind === 'lam' ? [substituted(f.parts[0], f.binder.name, argument)] : [];
}

/** The edits of one node, boldest first. */
const EDITS: readonly ((expr: Typed) => readonly Surface[])[] = [
  (expr) => [plainest(expr.type), ...expr.parts],
  (expr) => [ZERO, ...nodesOf(expr).slice(1 + expr.parts.length), ...reduced(expr)],
  (expr) => [expr, ...expr.parts].flatMap((part) => [peeled(part, 'left'), peeled(part, 'right')]),
  // A part keeps the type of the whole, or the cast that the whole put on it.
  (expr) =>
    [plainest(expr.type), ZERO, ...nodesOf(expr).slice(1, 8)].flatMap((part) =>
      [expr.type, UNKNOWN, ...annotations(expr.parts[0] ?? expr)].map((type) =>
        site('label' in expr ? expr.label : 'l').ascribe(part, type),
      ),
    ),
  (expr) => reannotated(expr, simplerTypes),
];

function* edited(expr: Typed, edit: (typeof EDITS)[number]): Generator<Surface> {
  yield* edit(expr);
  const parts: readonly Typed[] = expr.parts;
  for (const [at, part] of parts.entries())
    for (const changed of edited(part, edit))
      yield withParts(expr, (parts as readonly Surface[]).with(at, changed));
}

export function* smallerPrograms(expr: Typed, limits: Limits = DEFAULT_LIMITS): Generator<PrintedProgram> {
  if (nodesOf(expr).length > MOST_NODES) return;
  const bound = weight(expr);
  for (const edit of EDITS)
    for (const candidate of edited(expr, edit)) {
      if (weight(candidate) >= bound) continue;
      try {
        yield programOf(typeCheck(candidate, '', limits), limits);
      } catch (error) {
        // An edit that is ill typed is no candidate.
        faultOf(error);
      }
    }
}
