/** Partially-eager D casts with active cross casts: `SimpleCast`. */
import type { Calculus } from '../structures.js';
import { subtypeD } from '../types.js';
import { eta, projectConsistent } from './clauses.js';
import { safeBy, TYPE_BASED } from './type-based.js';

export const EDA: Calculus = {
  ...TYPE_BASED,
  isInert: (form) => form === 'inj',
  applyCast(setting, V, c) {
    if (c.form === 'id') return ['id', V];
    return c.form === 'proj' ? projectConsistent(setting, V, c) : eta(setting, V, c);
  },
  safety: safeBy(subtypeD),
};
