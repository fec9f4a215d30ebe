/** Partially-eager D casts with active cross casts: `SimpleCast`. */
import { subtypeD } from '../syntax/types.js';
import { applyEager } from './clauses.js';
import type { Calculus } from './structures.js';
import { safeBy, TYPE_BASED } from './type-based.js';

export const EDA: Calculus = {
  ...TYPE_BASED,
  isInert: (form) => form === 'inj',
  applyCast: applyEager,
  safety: safeBy(subtypeD),
};
