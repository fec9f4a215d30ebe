/** Clauses of `applyCast` that several calculi have. */
import type { Connective } from '../../certificates/names.js';
import { app, blame, cast, castVariable, inject, lam, pair, project, type Term } from '../syntax/terms.js';
import { consistent } from '../syntax/types.js';
import type { Casts } from './built-in.js';
import type { Cast } from './store.js';
import type { Applied, Components, Setting } from './structures.js';

/** A value of type `?` is an injection, and this is the value under it. */
export const injected = (V: Term): Term => V.first;

/** W ⟨A ⇒ ?⟩ ⟨? ⇒ B @ℓ⟩  ⟶  W ⟨A ⇒ B @ℓ⟩ if A ~ B, and otherwise blame ℓ */
function projectConsistent(casts: Casts, V: Term, { target, label }: Cast): Applied {
  const W = injected(V);
  if (!consistent(W.type, target)) return ['proj-blame', blame(target, label)];
  return ['proj-consistent', cast(W, casts.coerce(W.type, target, label))];
}

/** W ⟨G ⇒ ?⟩ ⟨? ⇒ H @ℓ⟩  ⟶  W if G = H, and otherwise blame ℓ */
export const projectGround = (V: Term, { target, label }: Cast): Applied =>
  injected(V).type === target ? ['proj-match', injected(V)] : ['proj-blame', blame(target, label)];

/** The η-expansion of `V` under the cross cast `c`, whose components are given. */
export function eta(
  { types, variant }: Pick<Setting, 'types' | 'variant'>,
  V: Term,
  c: Cast,
  { first, second }: Components,
): Applied {
  switch (c.form as Connective) {
    // λx. (V (x ⟨dom c⟩)) ⟨cod c⟩
    case 'fun':
      return ['eta-fun', lam(c.target, cast(app(V, castVariable(0, first)), second))];
    // ((fst V) ⟨fstC c⟩, (snd V) ⟨sndC c⟩)
    case 'pair':
      return ['eta-pair', pair(c.target, cast(project('fst', V), first), cast(project('snd', V), second))];
    // case V (inl (x ⟨inlC c⟩)) (inr (x ⟨inrC c⟩))
    case 'sum': {
      const left = inject('inl', c.target, castVariable(0, first));
      return ['eta-sum', variant.caseOf(types, V, left, inject('inr', c.target, castVariable(0, second)))];
    }
  }
}

/** `applyCast` for partially-eager D, whether by casts or by coercions. A cross cast comes here only if it is active. */
export function applyEager(casts: Casts, V: Term, c: Cast): Applied {
  if (c.form === 'id') return ['id', V];
  return c.form === 'proj' ? projectConsistent(casts, V, c) : eta(casts, V, c, casts.components(c));
}

/** `applyCast` for lazy D, whether by casts or by coercions. */
export function applyLazy(casts: Casts, V: Term, c: Cast): Applied {
  if (c.form === 'id') return ['id', V];
  if (c.form === 'fail') return ['fail', blame(c.target, c.label)];
  // W ⟨A ⇒ ?⟩ ⟨? ⇒ B @ℓ⟩  ⟶  W ⟨coerce A B ℓ⟩
  if (c.form === 'proj')
    return ['proj-coerce', cast(injected(V), casts.coerce(injected(V).type, c.target, c.label))];
  return eta(casts, V, c, casts.components(c));
}

/** A pair or a sum, which is under no cast, with its components cast. */
export function castComponents(V: Term, c: Cast, { first, second }: Components): Applied {
  if (V.kind === 'pair') return ['pair', pair(c.target, cast(V.first, first), cast(V.second, second))];
  if (V.kind === 'inl') return ['inl', inject('inl', c.target, cast(V.inner, first))];
  if (V.kind === 'inr') return ['inr', inject('inr', c.target, cast(V.inner, second))];
  throw new Error(`a value of the kind ${V.kind} has no components`);
}
