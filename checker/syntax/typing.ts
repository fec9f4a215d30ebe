/** The typing rules of the cast calculus, one node at a time. Every node that a line writes must obey them. */
import type { Limits } from '../../certificates/limits.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { AnnotatedKind, Connective, TermKind } from '../../certificates/signature.js';
import type { Constant } from '../../certificates/syntax.js';
import type { Cast } from '../casts/store.js';
import { HOLDS, refuse, type Result } from '../result.js';
import * as T from './terms.js';
import type { Term } from './terms.js';
import { BOOL, sameType, type Type, type Types, typeWithin } from './types.js';

const { equals } = sameType;

/** The type that a node was given is the connective `kind` on `A` and `B`. */
function hasType(limits: Limits, type: Type, kind: Connective, A: Type, B: Type): Result {
  const fits = type.kind === kind && equals(type.left, A) && equals(type.right, B);
  return fits ? typeWithin(limits, type) : refuse('own-type', { form: kind === 'fun' ? 'function' : kind });
}

/** `M` is well typed, if its parts are. Whoever binds a variable checks that it has its binder's type. */
export function wellTyped(limits: Limits, M: Term): Result {
  switch (M.kind) {
    case 'cast':
    case 'wrap':
      if (!equals(M.inner.type, M.cast.source)) return refuse('source-type');
      return M.kind === 'cast' || M.cast.inert ? HOLDS : refuse('not-inert');
    case 'app':
      if (M.fn.type.kind !== 'fun') return refuse('function-type');
      return equals(M.fn.type.left, M.arg.type) ? HOLDS : refuse('argument-type');
    case 'lam':
      return hasType(limits, M.type, 'fun', M.type.left, M.body.type);
    case 'pair':
      return hasType(limits, M.type, 'pair', M.first.type, M.second.type);
    case 'inl':
      return hasType(limits, M.type, 'sum', M.inner.type, M.type.right);
    case 'inr':
      return hasType(limits, M.type, 'sum', M.type.left, M.inner.type);
    case 'if':
      if (!equals(M.subject.type, BOOL)) return refuse('condition-type');
      return equals(M.left.type, M.right.type) ? HOLDS : refuse('if-branch-types');
    case 'fst':
    case 'snd':
      return M.inner.type.kind === 'pair' ? HOLDS : refuse('projected-type');
    case 'case':
      if (M.subject.type.kind !== 'sum') return refuse('subject-type');
      return equals(M.left.type, M.right.type) ? HOLDS : refuse('case-branch-types');
    case 'case-fun': {
      const [S, F, G] = [M.subject.type, M.left.type, M.right.type];
      if (S.kind !== 'sum') return refuse('subject-type');
      if (F.kind !== 'fun' || !equals(F.left, S.left)) return refuse('branch-parameter', { side: 'left' });
      if (G.kind !== 'fun' || !equals(G.left, S.right)) return refuse('branch-parameter', { side: 'right' });
      return equals(F.right, G.right) ? HOLDS : refuse('case-branch-types');
    }
    case 'const':
    case 'var':
    case 'blame':
      return HOLDS;
  }
}

/** The node that an entry stands for, with the type that it has if it is well typed. `A` is the entry's type, if any. */
export function build(types: Types, kind: TermKind, payload: unknown, A: Type, parts: readonly Term[]): Term {
  const [L, M, N] = parts as [Term, Term, Term];
  // prettier-ignore
  switch (kind) {
    case 'var': return T.variable(payload as number, A);
    case 'const': return T.constant(payload as Constant);
    case 'blame': return T.blame(A, payload as SignedLabel);
    case 'lam': return T.lam(types.make('fun', A, L.type), L);
    case 'app': return T.app(L, M);
    case 'if': return T.conditional(L, M, N);
    case 'pair': return T.pair(types.make('pair', L.type, M.type), L, M);
    case 'fst': case 'snd': return T.project(kind, L);
    case 'inl': return T.inject('inl', types.make('sum', L.type, A), L);
    case 'inr': return T.inject('inr', types.make('sum', A, L.type), L);
    case 'case': return T.caseBinding(L, M, N);
    case 'case-fun': return T.caseFunctions(L, M, N);
    case 'cast': case 'wrap': return T[kind](L, payload as Cast);
  }
}

export type Annotated = Term & { readonly kind: AnnotatedKind };

/** The `A` from which `build` makes `M`. */
export function annotationOf(M: Annotated): Type {
  // prettier-ignore
  switch (M.kind) {
    case 'var': case 'blame': return M.type;
    case 'lam': case 'inr': return M.type.left;
    case 'inl': return M.type.right;
  }
}
