/** What generation can be asked for. */

/** The parts of the language that generation can leave out. Functions, `?`, `Int` and `Bool` always stay. */
export const FEATURES = ['pairs', 'sums', 'nat', 'unit', 'if', 'primitives'] as const;
export type Feature = (typeof FEATURES)[number];

export const DEFAULT_SIZE = 20;
export const LARGEST_SIZE = 1000;

/** fast-check's seeds have 32 bits. */
export const LARGEST_SEED = 2 ** 31 - 1;

export const MOST_PROGRAMS = 10_000_000;
