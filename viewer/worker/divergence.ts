/**
 * Finds the first step at which the runs in two calculi differ. Calculi write casts differently, so casts are not
 * compared.
 */
import type { Step } from '../../certificates/lines.js';
import { showSignedLabel } from '../../certificates/notation.js';
import type { Term } from '../../certificates/syntax.js';
import { sizeOf } from '../../inspect/measures.js';
import type { Divergence } from '../jobs.js';

/** What can be compared of a step across calculi. */
export interface StepSummary {
  readonly does: string;
  readonly place: string;
  readonly size: number;
}

export function summarize({ rule, up, down }: Step, result: Term): StepSummary {
  const blamed = result.kind === 'blame' ? ` to blame ${showSignedLabel(result.data)}`.trimEnd() : '';
  return { does: `steps by ${rule}${blamed}`, place: `${up} ${down.join()}`, size: sizeOf(result) };
}

export interface SummarizedRun {
  readonly calculus: string;
  readonly summaries: readonly StepSummary[];
  /** Whether the summaries go to the end of a run that is accepted. */
  readonly isWhole: boolean;
}

function describe(own: StepSummary | undefined, other: StepSummary | undefined): string {
  if (own === undefined) return 'has ended';
  if (own.does !== other?.does) return own.does;
  return own.place === other.place
    ? `${own.does}, with a result of size ${own.size}`
    : `${own.does}, in another place`;
}

/** It is `undefined` if the runs are alike as far as both are known. */
export function divergenceOf(a: SummarizedRun, b: SummarizedRun): Divergence | undefined {
  for (let at = 0; ; at++) {
    const [x, y] = [a.summaries[at], b.summaries[at]];
    if ((x === undefined && !a.isWhole) || (y === undefined && !b.isWhole)) return undefined;
    if (x === undefined && y === undefined) return null;
    if (x?.does !== y?.does || x?.place !== y?.place || x?.size !== y?.size)
      return { step: at + 1, does: { [a.calculus]: describe(x, y), [b.calculus]: describe(y, x) } };
  }
}
