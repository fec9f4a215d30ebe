/** λB with every cross cast inert: `GroundInertX`. */
import { isGround, subtypeUD } from '../syntax/types.js';
import type { Calculus } from './structures.js';
import { GROUND_PRECISION, safeBy, throughGround, TYPE_BASED } from './type-based.js';

export const LAMBDA_B1: Calculus = {
  ...TYPE_BASED,
  isInert: (form, c) => (form === 'inj' ? isGround(c.source) : form !== 'id' && form !== 'proj'),
  applyCast: (casts, V, c) => (c.form === 'id' ? ['id', V] : throughGround(casts, V, c)),
  safety: safeBy(subtypeUD),
  precision: GROUND_PRECISION,
};
