/** Partially-eager D casts with inert cross casts: `SimpleFunCast`. */
import { subtypeD } from '../syntax/types.js';
import { applyEager } from './clauses.js';
import type { Calculus } from './structures.js';
import { safeBy, TYPE_BASED } from './type-based.js';

export const EDI: Calculus = {
  ...TYPE_BASED,
  isInert: (form) => form !== 'id' && form !== 'proj',
  applyCast: applyEager,
  safety: safeBy(subtypeD),
};
