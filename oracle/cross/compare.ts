/** How an answer compares with what is right. */
import { Cursor } from '../../calculi/gtlc/cursor.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import { faultOf } from '../../certificates/fault.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { showType } from '../../certificates/notation.js';
import type { RunSummary } from '../../runs/report.js';
import { type Answer, type Failure, isDeclined, isFailure, type ValueKind } from './reply.js';

/** Our run of a program. It has no `outcome` if only types are tested, or if it is ill typed, and then `typeError` says why. */
export interface Expected extends RunSummary {
  readonly typeError?: string;
}

/** The sorts of thing that are right for a program. */
export type Result = 'value' | 'blame' | 'ill-typed';

export const resultOf = ({ typeError, outcome }: Expected): Result =>
  typeError !== undefined ? 'ill-typed' : outcome === 'blame' ? 'blame' : 'value';

/** No implementation has reason to give up on a run of at most this many steps. */
export const SHORT_RUN = 1000;

export const isShort = ({ steps = 0, outcome }: Expected): boolean =>
  outcome !== 'out-of-fuel' && steps <= SHORT_RUN;

/** The ways to go wrong, in the order in which they are reported. */
export const SYMPTOMS = {
  'accepts-ill-typed': 'accepts an ill-typed program',
  'refuses-well-typed': 'refuses a well-typed program',
  crash: 'crashes',
  hang: 'does not reply in time',
  'gives-up': 'gives up on a short program',
  'declines-by-outcome': 'declines a program for its outcome',
  rubbish: 'writes what cannot be read',
  error: 'reports an error that is no blame',
  'not-run': 'only type-checks a program (see --types-only)',
  'wrong-ending': 'ends where the other does not',
  'missed-blame': 'gives a value where blame is due',
  'false-blame': 'blames where a value is due',
  'wrong-value': 'gives the wrong value',
  'wrong-label': 'blames the wrong site',
  'wrong-polarity': 'blames the wrong side',
  'wrong-type': 'gives the wrong type',
  'other-steps': 'takes another number of steps',
} as const;
export type Symptom = keyof typeof SYMPTOMS;

const KINDS: readonly (readonly [RegExp, ValueKind])[] = [
  [/^-?\d/, 'number'],
  [/^(true|false)/, 'boolean'],
  [/^\(\)/, 'unit'],
  [/^</, 'function'],
  [/^\(/, 'pair'],
  [/^inl/, 'inl'],
  [/^inr/, 'inr'],
];

/** Spaces around the punctuation of a value mean nothing. */
const respaced = (value: string): string =>
  value
    .split(/([(),])/)
    .map((piece) => piece.trim())
    .join('');

function hasValue({ kind, value }: Answer, ours: string): boolean {
  if (kind !== undefined && kind !== KINDS.find(([start]) => start.test(ours))?.[1]) return false;
  return (
    value === undefined || respaced(value) === respaced(kind === 'number' ? ours.replace('n', '') : ours)
  );
}

function isType(text: string, ours: string | undefined): boolean {
  if (text === ours) return true;
  try {
    const cursor = new Cursor(text, DEFAULT_LIMITS);
    return showType(parseType(cursor)) === ours && cursor.token.kind === 'end';
  } catch (error) {
    return !faultOf(error);
  }
}

const namesSite = ({ label, labels = label === undefined ? [] : [label] }: Answer, ours: Expected): boolean =>
  labels.some((one) => one.normalize() === ours.label?.normalize());

/** Whether the answer could not have named the site that is blamed in our run. */
export const isSiteUnknown = (answer: Answer, ours: Expected): boolean =>
  answer.unnamed?.includes(ours.label ?? '') === true && !namesSite(answer, ours);

export type Diagnosis = (answer: Answer | Failure, ours: Expected) => Symptom | undefined;

/** What is wrong with an answer. Whatever it leaves out is not held against it here. */
export function symptomOf(answer: Answer | Failure, ours: Expected): Symptom | undefined {
  if (isFailure(answer)) return answer.failure === 'out-of-step' ? undefined : answer.failure;
  const { outcome, label, labels, complemented, type } = answer;
  if (isDeclined(answer)) return outcome === 'out-of-fuel' && isShort(ours) ? 'gives-up' : undefined;
  const refuses = outcome === 'ill-typed' || outcome === 'error';
  if (ours.typeError !== undefined) return refuses ? undefined : 'accepts-ill-typed';
  if (refuses) return outcome === 'error' ? 'error' : 'refuses-well-typed';
  if (outcome === 'well-typed' && ours.outcome !== undefined) return 'not-run';
  if (outcome !== (ours.outcome ?? 'well-typed')) return outcome === 'value' ? 'missed-blame' : 'false-blame';
  if (outcome === 'value' && !hasValue(answer, ours.value ?? '')) return 'wrong-value';
  if ((label ?? labels) !== undefined && !namesSite(answer, ours) && !isSiteUnknown(answer, ours))
    return 'wrong-label';
  if (complemented !== undefined && complemented !== ours.complemented) return 'wrong-polarity';
  return type === undefined || isType(type, ours.type) ? undefined : 'wrong-type';
}
