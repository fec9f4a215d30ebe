/** λC: `GroundCoercions`. */
import { cast } from '../syntax/terms.js';
import { groundOf, isGround, UNKNOWN } from '../syntax/types.js';
import { eta, projectGround } from './clauses.js';
import { coerceParts, COERCIONS, isBasic, SAFE_WITHOUT_LABEL } from './coercions.js';
import type { Calculus } from './structures.js';

export const LAMBDA_C: Calculus = {
  ...COERCIONS,
  admits: (c) => c.kind === 'seq' || isBasic(c, isGround),
  isInert: (form) => form === 'inj' || form === 'fun',
  coerce(casts, A, B, label) {
    if (A.kind === B.kind) return coerceParts(casts, A, B, label, casts.complement(label));
    const G = groundOf(A === UNKNOWN ? B : A);
    if (A === G) return casts.inj(G);
    if (B === G) return casts.proj(G, label);
    return casts.seq(casts.coerce(A, G, label), casts.coerce(G, B, label));
  },
  applyCast(casts, V, c) {
    if (c.form === 'id') return ['id', V];
    if (c.form === 'proj') return projectGround(V, c);
    if (c.form === 'seq') return ['seq', cast(cast(V, c.first), c.second)];
    return eta(casts, V, c, casts.components(c));
  },
  safety: SAFE_WITHOUT_LABEL,
};
