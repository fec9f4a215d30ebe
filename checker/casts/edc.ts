/** Partially-eager D coercions: `SimpleCoercions`. */
import type { Calculus } from '../structures.js';
import { eta, projectConsistent } from './clauses.js';
import { coerceD, COERCIONS, isBasic, isKnown, SAFE_WITHOUT_LABEL } from './coercions.js';

export const EDC: Calculus = {
  ...COERCIONS,
  admits: (c) => isBasic(c, isKnown),
  isInert: (form) => form === 'inj',
  coerce: coerceD,
  applyCast(setting, V, c) {
    if (c.form === 'id') return ['id', V];
    return c.form === 'proj' ? projectConsistent(setting, V, c) : eta(setting, V, c);
  },
  safety: SAFE_WITHOUT_LABEL,
};
