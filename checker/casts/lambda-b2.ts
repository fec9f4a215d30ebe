/** λB with active casts on pairs and sums: `GroundCast`. */
import { isGround, subtypeUD } from '../syntax/types.js';
import { castComponents } from './clauses.js';
import { isCross } from './store.js';
import type { Calculus } from './structures.js';
import { GROUND_PRECISION, safeBy, throughGround, TYPE_BASED } from './type-based.js';

export const LAMBDA_B2: Calculus = {
  ...TYPE_BASED,
  isInert: (form, c) => (form === 'inj' ? isGround(c.source) : form === 'fun'),
  applyCast(casts, V, c) {
    if (c.form === 'id') return ['id', V];
    return isCross(c) ? castComponents(V, c, casts.components(c)) : throughGround(casts, V, c);
  },
  safety: safeBy(subtypeUD),
  precision: GROUND_PRECISION,
};
