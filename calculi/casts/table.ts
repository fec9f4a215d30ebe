/** The built-in calculi, by name. */
import type { BuiltInId } from '../../certificates/names.js';
import { eda } from './eda.js';
import { edc } from './edc.js';
import { edi } from './edi.js';
import { hyper } from './hyper.js';
import { lambdaB1 } from './lambda-b1.js';
import { lambdaB2 } from './lambda-b2.js';
import { lambdaC } from './lambda-c.js';
import { lambdaS } from './lambda-s.js';
import { lazyCast } from './lazy-cast.js';
import { ldc } from './ldc.js';
import type { Calculus } from './structure.js';

export const CALCULUS_TABLE: Readonly<Record<BuiltInId, Calculus>> = {
  eda,
  edi,
  'lambda-b1': lambdaB1,
  'lambda-b2': lambdaB2,
  edc,
  ldc,
  'lambda-c': lambdaC,
  'lambda-s': lambdaS,
  hyper,
  'lazy-cast': lazyCast,
};
