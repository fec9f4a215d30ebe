/** The typing of a GTLC program (`GTLC.agda`) and its compilation (`GTLC2CC`, `GTLC2CCOrig`), in one pass. */
import { map } from 'fp-ts/lib/Either.js';
import { isNone } from 'fp-ts/lib/Option.js';
import { showType } from '../../certificates/notation.js';
import type { ExprOf } from '../../certificates/syntax.js';
import type { Setting } from '../casts/structures.js';
import { type Checking, decide, premise, type Refusal, refuse, type Result, within } from '../result.js';
import * as M from '../syntax/terms.js';
import { BOOL, consistent, matching, sameType, type Type } from '../syntax/types.js';
import { Scope } from './scope.js';

/** A program with the type that the trace claims for each node. */
export type Program = ExprOf<Type, { readonly type: Type }>;

/** `labels` are those of the program's sites. */
export type Compiled = Readonly<{ program: Program; term: M.Term; labels: ReadonlySet<string> }>;

const shown = (type: Type): string => showType(type, 200);

const inconsistent = (A: Type, B: Type, label: string): Refusal =>
  refuse('inconsistent', { label, left: shown(A), right: shown(B) });

const unmatched = (A: Type, wanted: string, label: string): Refusal =>
  refuse('unmatched', { label, type: shown(A), wanted });

export function compile({ calculus, limits, types, variant }: Setting, program: Program): Result<Compiled> {
  const labels = new Set<string>();
  const scope = new Scope<Type>();

  /** `term`, whose type must be consistent with `type`, cast to it. */
  function* castTo(term: M.Term, type: Type, label: string): Checking<M.Term> {
    if (!consistent(term.type, type)) yield inconsistent(term.type, type, label);
    yield* premise(within(limits, 'definitions', calculus.store.count));
    labels.add(label);
    return M.cast(term, yield* premise(calculus.coerce(term.type, type, `+${label}`)));
  }

  function* termOf(node: Program): Checking<M.Term> {
    if (node.kind === 'const')
      return node.constant.kind === 'partial' ? yield refuse('partial-primitive') : M.constant(node.constant);
    if (node.kind === 'var') {
      const [{ name }, x] = [node, scope.find(node.name)];
      return isNone(x) ? yield refuse('unbound-name', { name }) : M.variable(x.value.index, x.value.type);
    }
    const part = (at: number): Checking<M.Term> => scope.inPart(node, at, typed(node.parts[at] as Program));
    const L = yield part(0);
    switch (node.kind) {
      case 'lam':
        return M.lam(types.make('fun', node.binder.type, L.type), L);
      case 'app': {
        const [N, type] = [yield part(1), matching('fun', L.type)];
        if (isNone(type)) return yield unmatched(L.type, 'function', node.label);
        return M.app(yield castTo(L, type.value, node.label), yield castTo(N, type.value.left, node.label));
      }
      case 'pair': {
        const N = yield part(1);
        return M.pair(types.make('pair', L.type, N.type), L, N);
      }
      case 'fst':
      case 'snd': {
        const type = matching('pair', L.type);
        if (isNone(type)) return yield unmatched(L.type, 'pair', node.label);
        return M.project(node.kind, yield castTo(L, type.value, node.label));
      }
      case 'inl':
        return M.inject('inl', types.make('sum', L.type, node.other), L);
      case 'inr':
        return M.inject('inr', types.make('sum', node.other, L.type), L);
      case 'if':
      case 'case': {
        const wanted = node.kind === 'if' ? BOOL : types.make('sum', node.left.type, node.right.type);
        const subject = yield castTo(L, wanted, node.label);
        const [A, B] = [yield part(1), yield part(2)];
        if (!consistent(A.type, B.type)) yield inconsistent(A.type, B.type, node.label);
        const join = types.join(A.type)(B.type);
        const branches = [yield castTo(A, join, node.label), yield castTo(B, join, node.label)] as const;
        return node.kind === 'if'
          ? M.conditional(subject, ...branches)
          : variant.caseOf(types, subject, ...branches);
      }
    }
  }

  function* typed(node: Program): Checking<M.Term> {
    const term = yield termOf(node);
    if (sameType.equals(term.type, node.type)) return term;
    return yield refuse('node-type', { kind: node.kind, claimed: shown(node.type), found: shown(term.type) });
  }

  return map((term: M.Term) => ({ program, term, labels }))(decide(typed(program)));
}
