/** The options for generating programs, with their defaults and limits. */
import type { Feature } from './forms.js';

export interface Shape {
  /** What no program may use. */
  readonly without?: readonly Feature[];
  /** Roughly the most constructs in a program, casts aside. */
  readonly size?: number;
}

export const DEFAULT_SEED = 1;
/** fast-check's seeds have 32 bits. */
export const LARGEST_SEED = 2 ** 31 - 1;

export const DEFAULT_SIZE = 20;
export const LARGEST_SIZE = 1000;

export const MOST_PROGRAMS = 10_000_000;
