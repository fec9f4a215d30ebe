/** Clauses of `applyCast` that several calculi have. */
import type { Cast } from './store.js';
import type { Applied, Setting } from './structures.js';
import { app, blame, cast, inject, lam, pair, project, type Term, variable } from '../syntax/terms.js';
import { consistent } from '../syntax/types.js';

/** A value of type `?` is an injection, and this is the value under it. */
export const injected = (V: Term): Term => V.first;

/** W ⟨A ⇒ ?⟩ ⟨? ⇒ B @ℓ⟩  ⟶  W ⟨A ⇒ B @ℓ⟩ if A ~ B, and otherwise blame ℓ */
function projectConsistent({ casts }: Setting, V: Term, { target, label }: Cast): Applied {
  const W = injected(V);
  if (!consistent(W.type, target)) return ['proj-blame', blame(target, label)];
  return ['proj-consistent', cast(W, casts.coerce(W.type, target, label))];
}

/** W ⟨G ⇒ ?⟩ ⟨? ⇒ H @ℓ⟩  ⟶  W if G = H, and otherwise blame ℓ */
export const projectGround = (V: Term, { target, label }: Cast): Applied =>
  injected(V).type === target ? ['proj-match', injected(V)] : ['proj-blame', blame(target, label)];

/** The η-expansion of `V` under a cross cast. */
export function eta({ casts, types, variant }: Setting, V: Term, c: Cast): Applied {
  const { first, second } = casts.components(c);
  // λx. (V (x ⟨dom c⟩)) ⟨cod c⟩
  if (c.form === 'fun')
    return ['eta-fun', lam(c.target, cast(app(V, cast(variable(0, first.source), first)), second))];
  // ((fst V) ⟨fstC c⟩, (snd V) ⟨sndC c⟩)
  if (c.form === 'pair')
    return ['eta-pair', pair(c.target, cast(project('fst', V), first), cast(project('snd', V), second))];
  // case V (inl (x ⟨inlC c⟩)) (inr (x ⟨inrC c⟩))
  const left = inject('inl', c.target, cast(variable(0, first.source), first));
  const right = inject('inr', c.target, cast(variable(0, second.source), second));
  return ['eta-sum', variant.caseOf(types, V, left, right)];
}

/** `applyCast` for partially-eager D, whether by casts or by coercions. A cross cast comes here only if it is active. */
export function applyEager(setting: Setting, V: Term, c: Cast): Applied {
  if (c.form === 'id') return ['id', V];
  return c.form === 'proj' ? projectConsistent(setting, V, c) : eta(setting, V, c);
}

/** `applyCast` for lazy D, whether by casts or by coercions. */
export function applyLazy(setting: Setting, V: Term, c: Cast): Applied {
  if (c.form === 'id') return ['id', V];
  if (c.form === 'fail') return ['fail', blame(c.target, c.label)];
  // W ⟨A ⇒ ?⟩ ⟨? ⇒ B @ℓ⟩  ⟶  W ⟨coerce A B ℓ⟩
  if (c.form === 'proj')
    return ['proj-coerce', cast(injected(V), setting.casts.coerce(injected(V).type, c.target, c.label))];
  return eta(setting, V, c);
}

/** A pair or a sum, which is under no cast, with its components cast. */
export function castComponents({ casts }: Setting, V: Term, c: Cast): Applied {
  const { first, second } = casts.components(c);
  if (V.kind === 'inl') return ['inl', inject('inl', c.target, cast(V.inner, first))];
  if (V.kind === 'inr') return ['inr', inject('inr', c.target, cast(V.inner, second))];
  return ['pair', pair(c.target, cast(V.first, first), cast(V.second, second))];
}
