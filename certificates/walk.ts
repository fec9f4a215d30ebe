/** Taking trees apart and putting them together, for any form of the signature. */
import { type ExprField, type ExprKind, termFormOf, typeFormOf, type TypeKind } from './signature.js';
import type { Binder } from './syntax.js';

const fieldOf = <T>(node: object, key: string): T => (node as Record<string, T>)[key] as T;

export const typeParts = <T extends { readonly kind: TypeKind }>(type: T): T[] =>
  Object.keys(typeFormOf(type.kind)).map((name) => fieldOf<T>(type, name));

/** The fields of a type of this kind that has these parts. */
export const typeFields = <T>(kind: TypeKind, parts: readonly T[]): Record<string, T> =>
  Object.fromEntries(Object.keys(typeFormOf(kind)).map((name, at) => [name, parts[at] as T]));

/** `node` with other parts, and all else as it is. */
export const withParts = <Node extends { readonly parts: readonly unknown[] }>(
  node: Node,
  parts: readonly Node['parts'][number][],
): Node => ({ ...node, parts });

/** Every node of a tree, parents first. A shared node comes as often as it occurs. */
export function nodesOf<Node extends { readonly parts: readonly Node[] }>(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) nodes.push(...node.parts);
  return nodes;
}

/** For each part of an expression, the binder of the variable that is bound in it, if one is. */
export const bindersOf = <T>(expr: {
  readonly kind: ExprKind;
  readonly binder?: Binder<T>;
  readonly left?: Binder<T>;
}): (Binder<T> | undefined)[] =>
  termFormOf(expr.kind).parts.map(({ binder }) =>
    binder === undefined ? undefined : fieldOf<Binder<T>>(expr, binder),
  );

/** The fields of an expression besides its parts, in the order of the signature. */
export const exprFields = (expr: {
  readonly kind: ExprKind;
}): { key: string; sort: ExprField; value: unknown }[] =>
  Object.entries(termFormOf(expr.kind).expr ?? {}).map(([key, sort]) => ({
    key,
    sort,
    value: fieldOf(expr, key),
  }));
