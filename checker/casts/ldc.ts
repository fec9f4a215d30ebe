/** Lazy D coercions: `LazyCoercions`. */
import { applyLazy } from './clauses.js';
import { coerceD, COERCIONS, isBasic, isKnown, SAFE_WITHOUT_LABEL } from './coercions.js';
import type { Calculus } from './structures.js';

export const LDC: Calculus = {
  ...COERCIONS,
  admits: (c) => c.kind === 'fail' || isBasic(c, isKnown),
  isInert: (form) => form === 'inj',
  coerce: coerceD,
  applyCast: applyLazy,
  safety: SAFE_WITHOUT_LABEL,
};
