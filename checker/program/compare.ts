/** Two programs, node by node, up to the names of bound variables. */
import * as O from 'fp-ts/lib/Option.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { quoted, showConstant, showType } from '../../certificates/notation.js';
import type { ExprOf, Type as TypeTree } from '../../certificates/syntax.js';
import { sameConstant } from '../syntax/constants.js';
import { decide, type Judged, type Judging, refuse } from '../judgement.js';
import type { Setting } from '../casts/structures.js';
import { lessPrecise, sameType, type Type } from '../syntax/types.js';
import type { Program } from './compile.js';
import { bindersOf, Scope } from './scope.js';
import { constant, type Reading } from './sugar.js';

/** A comparison is named by the mismatch that it may find. The last asks for ⊑ᴳ, the others for equality. */
type Mismatch = 'other-text' | 'other-program' | 'unrelated-programs';

const annotationsOf = <T>(node: ExprOf<T>): T[] =>
  'other' in node ? [node.other] : bindersOf(node).flatMap((binder) => (binder ? [binder.type] : []));

function describe(node: Reading): string {
  if (node.kind === 'var') return `the variable ${quoted(node.name.slice(0, 100))}`;
  if (node.kind === 'const') return showConstant(node.constant).slice(0, 100);
  const types = annotationsOf(node).map((type) => (type === null ? '' : ` [${showType(type, 100)}]`));
  return node.kind + types.join('') + ('label' in node ? ` @${quoted(node.label.slice(0, 100))}` : '');
}

export function compare({ types, limits }: Setting, how: Mismatch, left: Reading, right: Program): Judged {
  const exact = how !== 'unrelated-programs';
  const [leftScope, rightScope] = [new Scope<TypeTree | null>(), new Scope<Type>()];
  let position = 0;

  /** `argument` is the type of what `y` is applied to, if it is. */
  function sameNode(x: Reading, y: Program, argument: O.Option<Type>): boolean {
    if (x.kind === 'var' && y.kind === 'var') {
      const [i, j] = [leftScope.find(x.name), rightScope.find(y.name)];
      return O.isSome(i) && O.isSome(j) && i.value.index === j.value.index;
    }
    if (x.kind === 'const' && y.kind === 'const') return sameConstant.equals(x.constant, y.constant);
    if (x.kind !== y.kind || (exact && 'label' in x && 'label' in y && x.label !== y.label)) return false;
    return annotationsOf(x).every((tree, at) => {
      const type = tree === null ? argument : types.fromTree(tree, limits.typeDepth);
      const claimed = annotationsOf<Type>(y)[at] as Type;
      return O.isSome(type) && (exact ? sameType.equals : lessPrecise)(type.value, claimed);
    });
  }

  function* visit(x: Reading, y: Program, argument: O.Option<Type>): Judging<void> {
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
