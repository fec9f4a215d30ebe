/** Taking trees apart and putting them together, for any form of the signature. */
import {
  type ExprField,
  type ExprKind,
  termFormOf,
  type TermKind,
  typeFormOf,
  type TypeKind,
} from './signature.js';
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

/** Whether a node of this kind binds a variable in its part at `index`. */
export const bindsIn = (kind: TermKind, index: number): boolean =>
  termFormOf(kind).parts[index]?.binder !== undefined;

/**
 * The value of `root`, where `valueOf` computes the value of a node from those of its parts. Values are kept in `known`,
 * so a shared node is visited once.
 */
export function bottomUp<Node extends object, Value>(
  root: Node,
  known: WeakMap<Node, Value>,
  partsOf: (node: Node) => readonly Node[],
  valueOf: (node: Node, parts: Value[]) => Value,
): Value {
  for (const pending = [root]; !known.has(root);) {
    const node = pending.at(-1) as Node;
    const parts = partsOf(node);
    const missing = parts.find((part) => !known.has(part));
    if (missing !== undefined) pending.push(missing);
    else
      known.set(
        pending.pop() as Node,
        valueOf(
          node,
          parts.map((part) => known.get(part) as Value),
        ),
      );
  }
  return known.get(root) as Value;
}
