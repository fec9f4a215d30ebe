/** The typing rules of the cast calculus, one node at a time. Every node that a line writes is held to them. */
import type { Limits } from '../../certificates/limits.js';
import { HOLDS, type Judged, refuse } from '../judgement.js';
import type { Term } from './terms.js';
import { BOOL, isCompound, sameType, type Type, typeWithin } from './types.js';

const { equals } = sameType;

/** The type that a node was given is the one that its parts form. */
function formed(limits: Limits, type: Type, kind: Type['kind'], A: Type, B: Type): Judged {
  const fits = isCompound(type) && type.kind === kind && equals(type.left, A) && equals(type.right, B);
  return fits ? typeWithin(limits, type) : refuse('own-type', { form: kind === 'fun' ? 'function' : kind });
}

/** `M` is well typed, if its parts are. That a variable has its binder's type is for whoever binds it to see to. */
export function wellTyped(limits: Limits, M: Term): Judged {
  switch (M.kind) {
    case 'cast':
    case 'wrap':
      if (!equals(M.inner.type, M.cast.source)) return refuse('source-type');
      return M.kind === 'cast' || M.cast.inert ? HOLDS : refuse('not-inert');
    case 'app':
      if (M.fn.type.kind !== 'fun') return refuse('function-type');
      return equals(M.fn.type.left, M.arg.type) ? HOLDS : refuse('argument-type');
    case 'lam':
      return formed(limits, M.type, 'fun', M.type.left, M.body.type);
    case 'pair':
      return formed(limits, M.type, 'pair', M.first.type, M.second.type);
    case 'inl':
      return formed(limits, M.type, 'sum', M.inner.type, M.type.right);
    case 'inr':
      return formed(limits, M.type, 'sum', M.type.left, M.inner.type);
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
    default:
      return HOLDS;
  }
}
