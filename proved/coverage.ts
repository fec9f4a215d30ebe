/** What the soundness theorem covers. A test holds this table to `Castcert/Soundness/Theorem.agda`. */
import type { BuiltInId, Variant } from '../certificates/names.js';

export const COVERED: Readonly<Partial<Record<BuiltInId, readonly Variant[]>>> = {
  eda: ['cc-prime', 'cc'],
  edi: ['cc-prime', 'cc'],
  'lambda-b1': ['cc-prime', 'cc'],
  'lambda-b2': ['cc-prime', 'cc'],
  edc: ['cc-prime', 'cc'],
  ldc: ['cc-prime', 'cc'],
  'lambda-c': ['cc-prime', 'cc'],
  'lambda-s': ['sc'],
  hyper: ['sc'],
  'lazy-cast': ['cc-prime', 'cc'],
};
