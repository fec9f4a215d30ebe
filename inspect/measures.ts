/** The size of a term, the labels of a cast, and the casts that a step acts on. */
import type { Step } from '../certificates/lines.js';
import { type Cast, labelsIn, type Term } from '../certificates/syntax.js';
import { bottomUp } from '../certificates/walk.js';

const sizes = new WeakMap<Term, number>();

/** The nodes of a term, counted without sharing. A cast counts 1, as in the mechanization's `size`. */
export const sizeOf = (root: Term): number =>
  bottomUp<Term, number>(
    root,
    sizes,
    ({ parts }) => parts,
    (_, parts) => parts.reduce((sum, size) => sum + size, 1),
  );

export const labelsOf = (cast: Cast): string[] => [...new Set(labelsIn(cast).map((label) => label.slice(1)))];

/** The casts that a step acts on: none, one, or the two that it composes. */
export const castsOf = ({ evidence }: Step, casts: readonly Cast[]): Cast[] =>
  [evidence?.cast, evidence?.then].flatMap((index) => (index === undefined ? [] : (casts[index] ?? [])));

/** Whether a step acts on a cast with this label, or moves its blame. */
export const concerns = (label: string, casts: readonly Cast[], result: Term): boolean =>
  (result.kind === 'blame' && result.data.slice(1) === label) ||
  casts.some((cast) => labelsOf(cast).includes(label));
