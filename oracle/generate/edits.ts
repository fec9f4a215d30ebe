/** Small changes to expressions and types, for any form of the signature. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { isAtomic, makeType, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Binder, Expr } from '../../certificates/syntax.js';
import { bindersOf, exprFields, nodesOf, typeParts, withParts } from '../../certificates/walk.js';

/** The nodes of a program without sugar. An ascription is an application, a function and a variable. */
export const nodeCount = (expr: Expr): number => nodesOf(expr).length;

/** Edits recurse on the native stack, so a program with more nodes than this is left as it is. */
export const MOST_EDITED = 1000;

/** Each type that is written in the node itself, with a way to put another in its place. */
export const annotationsOf = (
  expr: Surface,
): { readonly type: Type; readonly set: (type: Type) => Surface }[] =>
  exprFields(expr).flatMap(({ key, sort, value }) => {
    if (sort === 'type') return { type: value as Type, set: (type: Type) => ({ ...expr, [key]: type }) };
    const binder = value as Binder<Type>;
    return sort === 'binder'
      ? { type: binder.type, set: (type: Type) => ({ ...expr, [key]: { ...binder, type } }) }
      : [];
  });

/** `expr`, with one of its annotations changed in each way that `change` gives. */
export const reannotated = (expr: Surface, change: (type: Type) => Type[]): Surface[] =>
  annotationsOf(expr).flatMap(({ type, set }) => change(type).map(set));

/** `expr`, with one of its nodes changed in each way that `edit` gives. */
export function* edited<E extends Surface>(
  expr: E,
  edit: (node: E) => readonly Surface[],
): Generator<Surface> {
  yield* edit(expr);
  const parts: readonly Surface[] = expr.parts;
  for (const [at, part] of parts.entries())
    for (const changed of edited(part as E, edit)) yield withParts<Surface>(expr, parts.with(at, changed));
}

/** `body` with `value` for the variable `name`. A free variable of `value` may be captured. */
export function substituted(body: Surface, name: string, value: Surface): Surface {
  if (body.kind === 'var') return body.name === name ? value : body;
  const binders = bindersOf(body);
  return withParts(
    body,
    body.parts.map((part, at) => (binders[at]?.name === name ? part : substituted(part, name, value))),
  );
}

/** `type`, with one of its parts changed in each way that `change` gives. */
export function withOnePartChanged(type: Type, change: (part: Type) => Type[]): Type[] {
  const parts = typeParts(type);
  return parts.flatMap((part, at) => change(part).map((other) => makeType(type.kind, parts.with(at, other))));
}

/** The types that are one edit smaller. `base` is the base type to put in place of a compound one. */
export const simplerTypes = (type: Type, base: Type): Type[] =>
  isAtomic(type)
    ? []
    : [UNKNOWN, base, ...typeParts(type), ...withOnePartChanged(type, (part) => simplerTypes(part, base))];
