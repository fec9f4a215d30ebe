/** The limits on the size of an input, each with its flag and its default. Past one, there is no judgement. */
import { type Fault, incomplete } from './fault.js';

interface Limit {
  readonly flag: string;
  readonly what: string;
  readonly usual: number;
  /** The most that may be asked for: past it, numbers lose precision or Node runs out of stack or memory. */
  readonly ceiling: number;
}

export const LIMITS = {
  programLength: { flag: '--max-program-length', what: 'characters in a program', usual: 1e6, ceiling: 1e8 },
  programSize: { flag: '--max-program-size', what: 'nodes in a program', usual: 100_000, ceiling: 1e7 },
  nesting: { flag: '--max-nesting', what: 'levels of nesting', usual: 10_000, ceiling: 1e7 },
  lineLength: { flag: '--max-line-length', what: 'characters in a line', usual: 16e6, ceiling: 5e8 },
  integerDigits: { flag: '--max-integer-digits', what: 'digits in an integer', usual: 100_000, ceiling: 1e8 },
  // Code over types and casts recurses natively, to a depth that this ceiling bounds.
  typeDepth: { flag: '--max-type-depth', what: 'levels in a type or cast', usual: 500, ceiling: 700 },
  typeSize: { flag: '--max-type-size', what: 'nodes in a type', usual: 100_000, ceiling: 1e8 },
  termSize: {
    flag: '--max-term-size',
    what: 'nodes in a term, counted without sharing',
    usual: 1e12,
    ceiling: 1e15,
  },
  definitions: { flag: '--max-definitions', what: 'types and casts in a trace', usual: 1e6, ceiling: 1e7 },
  output: { flag: '--max-output', what: 'characters in a printed value or term', usual: 1e7, ceiling: 5e8 },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const LIMIT_NAMES = Object.keys(LIMITS) as readonly LimitName[];

/** The usual limits, with some changed. A change that is out of range throws a `RangeError`. */
export function limitsWith(changes: Partial<Limits> = {}): Limits {
  const entries = LIMIT_NAMES.map((name) => {
    const { usual, ceiling } = LIMITS[name];
    const value = changes[name] ?? usual;
    if (!Number.isInteger(value) || value < 1 || value > ceiling)
      throw new RangeError(`the limit ${name} must be a whole number from 1 to ${ceiling}`);
    return [name, value];
  });
  return Object.fromEntries(entries) as Limits;
}

export const DEFAULT_LIMITS: Limits = limitsWith();

export const pastLimit = (name: LimitName, limits: Limits, where: Partial<Fault> = {}): Fault =>
  incomplete(`past the limit of ${limits[name]} ${LIMITS[name].what} (${LIMITS[name].flag})`, {
    code: 'past-limit',
    ...where,
  });
