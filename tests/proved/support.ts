import { COVERED } from '../../proved/coverage.js';
import { check } from '../../runs/check.js';

export const COVERED_SETTINGS = Object.entries(COVERED).flatMap(([calculus, variants]) =>
  variants.map((variant) => ({ calculus, variant })),
);

export const checkBoth = (lines, options = {}) =>
  check(
    lines.map((line) => JSON.stringify(line)),
    { ...options, proved: true },
  );
