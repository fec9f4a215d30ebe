/** λS: `EfficientGroundCoercions`. */
import { UNKNOWN } from '../syntax/types.js';
import type { Casts } from './built-in.js';
import * as N from './normal-forms.js';
import type { Cast, CastSyntax } from './store.js';
import type { Calculus, Composed } from './structures.js';

/** s ⨟ t */
function compose(casts: Casts, s: Cast, t: Cast): Composed {
  const clashOf = ({ injected, projected, label }: Cast): Cast =>
    casts.clash(s.source, t.target, injected, projected, label);
  if (N.isUnknownId(s)) return ['id-left', t];
  if (s.form === 'proj') return N.composeProjected(casts, s, t);
  if (s.form === 'fail') return ['fail-left', clashOf(s)];
  if (N.isUnknownId(t)) return ['id-right', s];
  // (g ; inj[G]) ⨟ (proj[H]@ℓ ; i) = g ⨟ i if G = H, and otherwise a clash
  if (s.form === 'inj') {
    const [G, H] = [s.second.source, t.first.target];
    if (G === H) return ['inj-proj-match', casts.compose(s.first, t.second)[1]];
    return ['inj-proj-clash', casts.clash(s.source, t.target, G, H, t.first.label)];
  }
  return t.form === 'fail' ? ['fail-right', clashOf(t)] : N.composeOnto(casts, s, t);
}

/** `csize`: 2 for an injection or a projection, and 1 for a cross coercion. */
function size(c: CastSyntax): number {
  if (c.kind === 'inj' || c.kind === 'proj') return 2;
  return (N.isCrossNode(c) ? 1 : 0) + c.first.size + c.second.size;
}

export const LAMBDA_S: Calculus = {
  ...N.NORMAL_FORMS,
  admits: (c) => (c.kind === 'clash' ? c.source !== UNKNOWN : N.isNormal(c)),
  coerce: (casts, A, B, label) => N.coerceNormal(casts, A, B, label, casts.complement(label)),
  composable: { compose, height: N.height, size, sizeHeight: N.SIZE_HEIGHT },
};
