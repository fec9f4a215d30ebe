/** The default values of the options of a run, and of the audit of a term list. */
import type { CalculusId } from '../certificates/names.js';

export const DEFAULT_CALCULUS: CalculusId = 'lambda-b2';

export const DEFAULT_FUEL = 10_000_000;

export const DEFAULT_MAX_SEARCH = 20_000_000;

export const DEFAULT_MAX_LISTED_NODES = 200_000;
