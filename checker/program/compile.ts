/** The typing of a GTLC program (`GTLC.agda`) and its compilation (`GTLC2CC`, `GTLC2CCOrig`), in one pass. */
import { quoted, showType } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, ExprOf } from '../../certificates/syntax.js';
import { premise, reject } from '../premise.js';
import type { Setting } from '../structures.js';
import * as M from '../terms.js';
import { BOOL, consistent, matching, type Type } from '../types.js';
import { Scope } from './scope.js';

/** A program with the type that the trace claims for each node. */
export type Program = ExprOf<Type, { readonly type: Type }>;

export interface Compiled {
  readonly program: Program;
  readonly term: M.Term;
  /** The labels of the program's sites. */
  readonly labels: ReadonlySet<string>;
}

const shown = (type: Type): string => showType(type, 200);

const illTyped = (label: string, why: string): never =>
  reject(`the program is ill typed at ${quoted(label.slice(0, 200))}: ${why}`);

export function compile({ casts, types, variant }: Setting, program: Program): Compiled {
  const labels = new Set<string>();
  const scope = new Scope();
  const context: Type[] = [];

  const demandConsistent = (A: Type, B: Type, label: string): void => {
    if (!consistent(A, B)) illTyped(label, `${shown(A)} is not consistent with ${shown(B)}`);
  };

  /** `term`, whose type must be consistent with `type`, cast to it. */
  const castTo = (term: M.Term, type: Type, label: string): M.Term => {
    demandConsistent(term.type, type, label);
    labels.add(label);
    return M.cast(term, casts.coerce(term.type, type, `+${label}`));
  };

  /** Two branches, each cast to their join. */
  const joined = (left: M.Term, right: M.Term, label: string): [M.Term, M.Term] => {
    demandConsistent(left.type, right.type, label);
    const join = types.join(left.type, right.type);
    return [castTo(left, join, label), castTo(right, join, label)];
  };

  function* under({ name, type }: Binder<Type>, body: Program): Recursion<M.Term> {
    scope.enter(name);
    context.push(type);
    const term = yield typed(body);
    context.pop();
    scope.leave(name);
    return term;
  }

  function* termOf(node: Program): Recursion<M.Term> {
    switch (node.kind) {
      case 'var': {
        const index = scope.indexOf(node.name);
        if (index === undefined)
          reject(`the program's variable ${quoted(node.name.slice(0, 200))} is not bound`);
        return M.variable(index, context[context.length - 1 - index] as Type);
      }
      case 'const':
        premise(node.constant.kind !== 'partial', 'a program has no partly applied primitive');
        return M.constant(node.constant);
      case 'lam': {
        const body = yield under(node.binder, node.parts[0]);
        return M.lam(types.make('fun', node.binder.type, body.type), body);
      }
      case 'app': {
        const [L, N] = [yield typed(node.parts[0]), yield typed(node.parts[1])];
        const type =
          matching('fun', L.type) ?? illTyped(node.label, `${shown(L.type)} is not a function type`);
        return M.app(castTo(L, type, node.label), castTo(N, type.left, node.label));
      }
      case 'if': {
        const L = castTo(yield typed(node.parts[0]), BOOL, node.label);
        return M.conditional(
          L,
          ...joined(yield typed(node.parts[1]), yield typed(node.parts[2]), node.label),
        );
      }
      case 'pair': {
        const [L, N] = [yield typed(node.parts[0]), yield typed(node.parts[1])];
        return M.pair(types.make('pair', L.type, N.type), L, N);
      }
      case 'fst':
      case 'snd': {
        const P = yield typed(node.parts[0]);
        const type = matching('pair', P.type) ?? illTyped(node.label, `${shown(P.type)} is not a pair type`);
        return M.project(node.kind, castTo(P, type, node.label));
      }
      case 'inl':
      case 'inr': {
        const N = yield typed(node.parts[0]);
        const [left, right] = node.kind === 'inl' ? [N.type, node.other] : [node.other, N.type];
        return M.inject(node.kind, types.make('sum', left, right), N);
      }
      case 'case': {
        const L = castTo(
          yield typed(node.parts[0]),
          types.make('sum', node.left.type, node.right.type),
          node.label,
        );
        const [left, right] = [yield under(node.left, node.parts[1]), yield under(node.right, node.parts[2])];
        return variant.caseOf(types, L, ...joined(left, right, node.label));
      }
    }
  }

  function* typed(node: Program): Recursion<M.Term> {
    const term = yield termOf(node);
    if (term.type !== node.type)
      reject(
        `a ${node.kind} node of the program claims the type ${shown(node.type)}, but has ${shown(term.type)}`,
      );
    return term;
  }

  return { program, term: unwind(typed(program)), labels };
}
