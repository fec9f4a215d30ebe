/** The checker's definition of each built-in calculus, by its name. */
import type { BuiltInId } from '../../certificates/names.js';
import { EDA } from './eda.js';
import { EDC } from './edc.js';
import { EDI } from './edi.js';
import { HYPER } from './hyper.js';
import { LAMBDA_B1 } from './lambda-b1.js';
import { LAMBDA_B2 } from './lambda-b2.js';
import { LAMBDA_C } from './lambda-c.js';
import { LAMBDA_S } from './lambda-s.js';
import { LAZY_CAST } from './lazy-cast.js';
import { LDC } from './ldc.js';
import type { Calculus } from './structures.js';

export const CALCULUS_TABLE: Readonly<Record<BuiltInId, Calculus>> = {
  eda: EDA,
  edi: EDI,
  'lambda-b1': LAMBDA_B1,
  'lambda-b2': LAMBDA_B2,
  edc: EDC,
  ldc: LDC,
  'lambda-c': LAMBDA_C,
  'lambda-s': LAMBDA_S,
  hyper: HYPER,
  'lazy-cast': LAZY_CAST,
};
