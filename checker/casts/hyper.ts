/** Hypercoercions: `HyperCoercions`. `p ↷ m , i` is held as `(p ; (m ; i))`, with each `𝜖` left out. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Casts } from './built-in.js';
import * as N from './normal-forms.js';
import type { Cast, CastSyntax } from './store.js';
import type { Calculus, Composed } from './structures.js';

/** s ⨟ t */
function compose(casts: Casts, s: Cast, t: Cast): Composed {
  const failing = (label: SignedLabel): Cast =>
    casts.seq(s.first, casts.labelled('fail', s.first.target, t.target, label));
  if (N.isUnknownId(t)) return ['id-right', s];
  if (N.isUnknownId(s)) return ['id-left', t];
  if (s.form === 'proj') return N.composeProjected(casts, s, t);
  if (s.form === 'fail') return ['fail-left', failing(s.second.label)];
  // (m ; inj[G]) ⨟ (proj[H]@ℓ ; i) = m ⨟ i if G = H, and otherwise (m ; fail@ℓ)
  if (s.form === 'inj')
    return s.second.source === t.first.target
      ? ['inj-proj-match', casts.compose(s.first, t.second)[1]]
      : ['inj-proj-clash', failing(t.first.label)];
  return N.composeOnto(casts, s, t);
}

/** `csize`: 2 for each hypercoercion but `id[?]`, counted on its middle, and 1 for an injection, projection or cross. */
function size(c: CastSyntax): number {
  if (c.kind === 'inj' || c.kind === 'proj') return 1;
  if (c.kind === 'id') return N.isUnknownId(c) ? 0 : 2;
  return (N.isCrossNode(c) ? 3 : 0) + c.first.size + c.second.size;
}

export const HYPER: Calculus = {
  ...N.NORMAL_FORMS,
  admits: (c) => c.kind === 'fail' || N.isNormal(c),
  coerce: (casts, A, B, label) => N.coerceNormal(casts, A, B, label, label),
  composable: { compose, height: N.height, size, sizeHeight: N.SIZE_HEIGHT },
};
