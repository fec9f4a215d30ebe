import { quoted } from '../certificates/notation.js';
import type { Recursion } from '../certificates/recursion.js';
import type { Binder, Program, Type } from '../certificates/syntax.js';
import { bindersOf } from '../certificates/walk.js';
import { demand } from './bookkeeping.js';

/** The variables that are bound at a place in a program. */
export class Scope {
  readonly names: string[] = [];

  /** The de Bruijn index. */
  indexOf(name: string): number {
    const at = this.names.lastIndexOf(name);
    demand(at >= 0, `the program's variable ${quoted(name.slice(0, 80))} is not bound`);
    return this.names.length - 1 - at;
  }
}

/** The variable that a node binds in its part `at`, if any. */
export const binderOf = (node: Program, at: number): Binder<Type> | undefined => bindersOf(node)[at];

/** Visits each part of a node, with the variable that the node binds there in scope. */
export function* partsInScope<T>(
  node: Program,
  scope: Scope,
  visit: (part: Program, at: number) => Recursion<T>,
): Recursion<T[], T> {
  const results: T[] = [];
  for (const [at, part] of node.parts.entries()) {
    const binder = binderOf(node, at);
    if (binder !== undefined) scope.names.push(binder.name);
    results.push(yield visit(part, at));
    if (binder !== undefined) scope.names.pop();
  }
  return results;
}
