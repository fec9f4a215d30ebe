/** Lazy D casts: `LazyCast`. A cast is between any two types, and fails only when their heads meet and differ. */
import { subtypeD, UNKNOWN } from '../syntax/types.js';
import { applyLazy } from './clauses.js';
import type { Calculus } from './structures.js';
import { safeBy, TYPE_BASED } from './type-based.js';

export const LAZY_CAST: Calculus = {
  ...TYPE_BASED,
  admits: ({ kind }) => kind === 'cast',
  // activeErr: ¬ (A ⌣ B)
  form: (c) =>
    c.source === UNKNOWN || c.target === UNKNOWN || c.source.kind === c.target.kind
      ? TYPE_BASED.form(c)
      : 'fail',
  isInert: (form) => form === 'inj',
  applyCast: applyLazy,
  safety: safeBy(subtypeD),
};
