/** Compares two programs node by node, up to the names of bound variables. */
import * as O from 'fp-ts/lib/Option.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { quoted, showConstant, showType } from '../../certificates/notation.js';
import { EXPR_KINDS } from '../../certificates/signature.js';
import type { Binder, ExprOf, Type as TypeTree } from '../../certificates/syntax.js';
import { exprFields } from '../../certificates/walk.js';
import type { Setting } from '../casts/structures.js';
import { type Checking, decide, refuse, type Result } from '../result.js';
import { sameConstant } from '../syntax/constants.js';
import { lessPrecise, sameType, type Type } from '../syntax/types.js';
import type { Program } from './compile.js';
import { Scope } from './scope.js';
import { constant, type Parsed } from './sugar.js';

/** A comparison is named by the mismatch that it may find. The last asks for ⊑ᴳ, the others for equality. */
type Mismatch = 'other-text' | 'other-program' | 'unrelated-programs';

/** The types that are written in a node. A demanded program is the caller's own object, and may be of no known kind. */
const annotationsOf = <T>(node: ExprOf<T>): T[] =>
  (EXPR_KINDS.includes(node.kind) ? exprFields(node) : []).flatMap(({ sort, value }) =>
    sort === 'type' ? [value as T] : sort === 'binder' ? [(value as Binder<T>).type] : [],
  );

function describe(node: Parsed): string {
  if (node.kind === 'var') return `the variable ${quoted(node.name.slice(0, 100))}`;
  if (node.kind === 'const') return showConstant(node.constant).slice(0, 100);
  const types = annotationsOf(node).map((type) => (type === null ? '' : ` [${showType(type, 100)}]`));
  return node.kind + types.join('') + ('label' in node ? ` @${quoted(node.label.slice(0, 100))}` : '');
}

export function compare({ types, limits }: Setting, how: Mismatch, left: Parsed, right: Program): Result {
  const exact = how !== 'unrelated-programs';
  const [leftScope, rightScope] = [new Scope<TypeTree | null>(), new Scope<Type>()];
  let position = 0;

  /** `argument` is the type of what `y` is applied to, if it is. */
  function sameNode(x: Parsed, y: Program, argument: O.Option<Type>): boolean {
    if (x.kind !== y.kind || (exact && 'label' in x && 'label' in y && x.label !== y.label)) return false;
    if ('constant' in y && !sameConstant.equals((x as typeof y).constant, y.constant)) return false;
    if ('name' in y) {
      const [i, j] = [leftScope.find((x as typeof y).name), rightScope.find(y.name)];
      if (O.isNone(i) || O.isNone(j) || i.value.index !== j.value.index) return false;
    }
    return annotationsOf(x).every((tree, at) => {
      const type = tree === null ? argument : types.fromTree(tree, limits.typeDepth);
      const claimed = annotationsOf<Type>(y)[at] as Type;
      return O.isSome(type) && (exact ? sameType.equals : lessPrecise)(type.value, claimed);
    });
  }

  function* visit(x: Parsed, y: Program, argument: O.Option<Type>): Checking<void> {
    // In a text, a name that nothing binds may be a primitive's.
    const free = how === 'other-text' && x.kind === 'var' && O.isNone(leftScope.find(x.name)) && x.name;
    for (const name of PRIMITIVES) if (name === free) x = constant({ kind: 'prim', name });
    if (!sameNode(x, y, argument))
      yield refuse(how, { node: position, left: describe(x), right: describe(y) });
    position++;
    for (const [at, part] of x.parts.entries()) {
      const applied = y.kind === 'app' && at === 0 ? O.some(y.parts[1].type) : O.none;
      yield leftScope.inPart(x, at, rightScope.inPart(y, at, visit(part, y.parts[at] as Program, applied)));
    }
  }

  return decide(visit(left, right, O.none));
}
