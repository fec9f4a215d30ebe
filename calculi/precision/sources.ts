/** Precision between programs, M ⊑ᴳ M′: whether one is the other with less precise annotations. */
import { showType } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder } from '../../certificates/syntax.js';
import { bindersOf, exprFields } from '../../certificates/walk.js';
import { Scope } from '../gtlc/scope.js';
import { isLessPrecise, type Type } from '../gtlc/types.js';
import type { Typed } from '../gtlc/typing.js';
import { isSameConstant } from './derivation.js';

/** Where two programs stop being related. */
export interface Mismatch {
  readonly less: Typed;
  readonly more: Typed;
  readonly reason: string;
}

const FORMS: Readonly<Record<Typed['kind'], string>> = {
  var: 'a variable',
  const: 'a constant',
  lam: 'a function',
  app: 'an application (or a let, an operator or an ascription)',
  if: 'an if',
  pair: 'a pair',
  fst: 'a fst',
  snd: 'a snd',
  inl: 'an inl',
  inr: 'an inr',
  case: 'a case',
};

/** The types that are written on a node. */
export const annotationsOf = (expr: Typed): Type[] =>
  exprFields(expr).flatMap(({ sort, value }) =>
    sort === 'binder' ? [(value as Binder<Type>).type] : sort === 'type' ? [value as Type] : [],
  );

/** The first place where `lessProgram ⊑ᴳ moreProgram` fails, or `null` if it holds. Labels and bound names may differ. */
export function firstMismatch(lessProgram: Typed, moreProgram: Typed): Mismatch | null {
  const [lessScope, moreScope] = [new Scope<null>(), new Scope<null>()];

  function differenceAt(less: Typed, more: Typed): string | null {
    if (less.kind !== more.kind) return `one has ${FORMS[less.kind]} where the other has ${FORMS[more.kind]}`;
    if (less.kind === 'var' && more.kind === 'var')
      return lessScope.find(less.name)?.index === moreScope.find(more.name)?.index
        ? null
        : 'the variables have different binders';
    if (less.kind === 'const' && more.kind === 'const')
      return isSameConstant(less.constant, more.constant) ? null : 'the constants differ';
    for (const [index, type] of annotationsOf(less).entries()) {
      const other = annotationsOf(more)[index] as Type;
      if (!isLessPrecise(type, other))
        return `the type ${showType(type, 200)} is not less precise than ${showType(other, 200)}`;
    }
    return null;
  }

  function* visit(less: Typed, more: Typed): Recursion<Mismatch | null> {
    const reason = differenceAt(less, more);
    if (reason !== null) return { less, more, reason };
    // The type of a `let` may be inferred from its argument. Then the argument is where they differ.
    const isLet = less.kind === 'app' && less.parts[0].kind === 'lam';
    for (const index of isLet ? [1, 0] : less.parts.keys()) {
      const [lessName, moreName] = [bindersOf(less)[index]?.name, bindersOf(more)[index]?.name as string];
      if (lessName !== undefined) {
        lessScope.enter(lessName, null);
        moreScope.enter(moreName, null);
      }
      const mismatch = yield visit(less.parts[index] as Typed, more.parts[index] as Typed);
      if (mismatch !== null) return mismatch;
      if (lessName !== undefined) {
        lessScope.leave(lessName);
        moreScope.leave(moreName);
      }
    }
    return null;
  }

  return unwind(visit(lessProgram, moreProgram));
}
