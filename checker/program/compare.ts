/** Two programs, node by node, up to the names of bound variables. */
import { quoted, showConstant, showType } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, ExprOf, Type as TypeTree } from '../../certificates/syntax.js';
import { sameConstant } from '../constants.js';
import { reject } from '../premise.js';
import { lessPrecise, type Type, type Types } from '../types.js';
import type { Program } from './compile.js';
import { Scope } from './scope.js';

/** An expression as it was written. The type `null` is that of a `let` without one: the type of what it binds. */
export type Written = ExprOf<TypeTree | null>;

interface Comparison {
  readonly annotations: (left: Type, right: Type) => boolean;
  readonly labels: boolean;
}

export const SAME: Comparison = { annotations: (left, right) => left === right, labels: true };

/** ⊑ᴳ */
export const LESS_PRECISE: Comparison = { annotations: lessPrecise, labels: false };

function bindersOf<T>(node: ExprOf<T>): readonly (Binder<T> | undefined)[] {
  if (node.kind === 'case') return [undefined, node.left, node.right];
  return node.kind === 'lam' ? [node.binder] : [];
}

const annotationsOf = <T>(node: ExprOf<T>): T[] =>
  'other' in node ? [node.other] : bindersOf(node).flatMap((binder) => (binder ? [binder.type] : []));

function describe(node: Written): string {
  if (node.kind === 'var') return `the variable ${quoted(node.name.slice(0, 100))}`;
  if (node.kind === 'const') return showConstant(node.constant).slice(0, 100);
  const types = annotationsOf(node).map((type) => (type === null ? '' : ` [${showType(type, 100)}]`));
  return node.kind + types.join('') + ('label' in node ? ` @${quoted(node.label.slice(0, 100))}` : '');
}

/** Rejects, with `otherwise` and the place where they part, unless `left` stands in the relation to `right`. */
export function compare(
  types: Types,
  how: Comparison,
  left: Written,
  right: Program,
  otherwise: string,
): void {
  const [leftScope, rightScope] = [new Scope(), new Scope()];
  let position = 0;

  /** `argument` is the type of what `y` is applied to, if it is. */
  function sameNode(x: Written, y: Program, argument: Type | undefined): boolean {
    if (x.kind !== y.kind) return false;
    if (x.kind === 'var' && y.kind === 'var') return leftScope.indexOf(x.name) === rightScope.indexOf(y.name);
    if (x.kind === 'const' && y.kind === 'const') return sameConstant(x.constant, y.constant);
    if (how.labels && 'label' in x && 'label' in y && x.label !== y.label) return false;
    const claimed = annotationsOf<Type>(y);
    return annotationsOf(x).every((tree, at) => {
      const type = tree === null ? argument : types.fromTree(tree);
      return type !== undefined && how.annotations(type, claimed[at] as Type);
    });
  }

  function* visit(x: Written, y: Program, argument?: Type): Recursion<void> {
    if (!sameNode(x, y, argument))
      reject(`${otherwise}: at node ${position}, ${describe(x)} stands against ${describe(y)}`);
    position++;
    const [xBinders, yBinders] = [bindersOf(x), bindersOf<Type>(y)];
    for (const [at, part] of x.parts.entries()) {
      const [xName, yName] = [xBinders[at]?.name, yBinders[at]?.name];
      if (xName !== undefined) leftScope.enter(xName);
      if (yName !== undefined) rightScope.enter(yName);
      yield visit(part, y.parts[at] as Program, y.kind === 'app' && at === 0 ? y.parts[1].type : undefined);
      if (xName !== undefined) leftScope.leave(xName);
      if (yName !== undefined) rightScope.leave(yName);
    }
  }

  unwind(visit(left, right));
}
