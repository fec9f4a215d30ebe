/** The report that every job returns: what was checked, the verdict, and how the run ended. */
import type { Warning } from '../certificates/fault.js';
import type { Outcome } from '../certificates/lines.js';
import type { CalculusId, Guarantee, Kind, Variant } from '../certificates/names.js';
import type { CheckResult } from './verdict.js';

/** How a run went. */
export interface RunSummary {
  readonly type?: string;
  readonly outcome?: Outcome['outcome'];
  readonly value?: string;
  readonly label?: string;
  readonly complemented?: boolean;
  readonly steps?: number;
  /** In SC: the largest size of any term of the run, and the cast height of the first. */
  readonly peakSize?: number;
  readonly height?: number;
}

/** What a report is about: the calculus, and the kind of trace. */
export interface Subject {
  /** `null` when the input is a trace that does not get as far as naming one. */
  readonly calculus: CalculusId | null;
  /** For a calculus that is a record: its digest. */
  readonly record?: string;
  /** Given when the checker had that record, and trusted it for the result of each operation on casts. */
  readonly castOperations?: 'record';
  /** Given for plain CC only. */
  readonly variant?: Extract<Variant, 'cc'>;
  /** Given for a trace that is not the run of one program. */
  readonly kind?: Exclude<Kind, 'run'>;
}

/** What a loose term list left out: steps of each kind that no line stands for, and casts and labels over all its lines. */
export interface FilledIn {
  readonly wrapSteps: number;
  readonly identitySteps: number;
  /** Steps in which blame leaves a frame. */
  readonly blameSteps: number;
  /** Steps in which an operator takes its first operand. */
  readonly operatorSteps: number;
  /** Those that `maxGap` allowed. */
  readonly otherSteps: number;
  readonly identityCasts: number;
  readonly labels: number;
}

/** The proved checker's own verdict, and the step at which it stopped, if it stopped at one. */
export interface ProvedVerdict extends CheckResult {
  readonly step?: number;
}

/** The code of a rejection that only the proved checker makes. One of the two checkers then has a bug. */
export const CHECKERS_DISAGREE = 'checkers-disagree';

export interface Report extends Subject, CheckResult, RunSummary {
  readonly less?: RunSummary;
  readonly more?: RunSummary;
  readonly guarantee?: Guarantee;
  /** Given for a term list that is accepted under `loose`. */
  readonly filledIn?: FilledIn;
  /** Given under the option `proved`, for an input that got as far as a run. */
  readonly proved?: ProvedVerdict;
  /** What the input allows, but its author probably did not mean. Left out if there is nothing. */
  readonly warnings?: readonly Warning[];
}

export const subject = (calculus: CalculusId | null, variant?: Variant, kind: Kind = 'run'): Subject => ({
  calculus,
  ...(variant === 'cc' && { variant }),
  ...(kind !== 'run' && { kind }),
});

/** What is reported of a run in a setting. */
export const subjectOf = (
  { id, variant, record }: { id: CalculusId; variant?: Variant; record?: { readonly digest: string } },
  kind?: Kind,
): Subject => ({
  ...subject(id, variant, kind),
  ...(record && { record: record.digest, castOperations: 'record' }),
});

const SUMMARY = ['type', 'outcome', 'value', 'label', 'complemented', 'steps', 'peakSize', 'height'] as const;

/** Just the keys of a summary, in their usual order. */
export const summaryOf = (run: RunSummary): RunSummary =>
  Object.fromEntries(SUMMARY.flatMap((key) => (run[key] === undefined ? [] : [[key, run[key]]])));

export const calculusText = ({ calculus, variant }: Subject): string =>
  `${calculus ?? ''}${variant === 'cc' ? ' (plain CC)' : ''}`;
