/** Partially-eager D coercions: `SimpleCoercions`. */
import { applyEager } from './clauses.js';
import { coerceD, COERCIONS, isBasic, isKnown, SAFE_WITHOUT_LABEL } from './coercions.js';
import type { Calculus } from './structures.js';

export const EDC: Calculus = {
  ...COERCIONS,
  admits: (c) => isBasic(c, isKnown),
  isInert: (form) => form === 'inj',
  coerce: coerceD,
  applyCast: applyEager,
  safety: SAFE_WITHOUT_LABEL,
};
