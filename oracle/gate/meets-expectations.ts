/** Checks the report on a run against the expectations in its file, which gives the verdict of the case. */
import { rejected } from '../../certificates/fault.js';
import { showLabel } from '../../certificates/notation.js';
import { FAULTY_RECORD } from '../../certificates/record.js';
import { CHECKERS_DISAGREE, type Report } from '../../runs/report.js';
import { PASS, rejectedAsExpected, withVerdict } from '../../runs/verdict.js';
import type { Case } from './case.js';
import type { Claim, Expectation } from './expectations.js';

const fits = <T>(wanted: T | undefined, found: T | undefined): boolean =>
  wanted === undefined || wanted === found;

/** The faults of a line that was read as a term. Any other line may be anything, such as the report of a crash. */
const FAULTS_OF_A_TERM: readonly (string | undefined)[] = [
  'illegal-step',
  'type-error',
  'ill-typed-term',
  'ill-formed-cast',
  'wrong-first-term',
];

/** Whether a list fails at a line that is no term, where `claim` asks for a wrong step or the list has no term before it. */
const isOnlyUnreadable = (claim: Claim, { kind, error }: Report): boolean =>
  claim.is === 'rejected' &&
  claim.code === undefined &&
  kind === 'terms' &&
  !FAULTS_OF_A_TERM.includes(error?.code) &&
  (claim.step !== undefined || error?.step === undefined);

function holds(claim: Claim, report: Report): boolean {
  switch (claim.is) {
    case 'value':
      return report.outcome === 'value' && fits(claim.value, report.value);
    case 'blame':
      return (
        report.outcome === 'blame' &&
        fits(claim.label, report.label) &&
        fits(claim.complemented, report.complemented)
      );
    case 'type':
      return claim.type === report.type;
    case 'ill-typed':
      return report.verdict === 'rejected' && report.error?.code === 'type-error';
    case 'rejected':
      return (
        report.verdict === 'rejected' &&
        fits(claim.step, report.error?.step) &&
        fits(claim.code, report.error?.code) &&
        !isOnlyUnreadable(claim, report)
      );
  }
}

/** A rejection, in the words that would expect it, and its reason. */
export const rejectionText = ({ step, code, message }: NonNullable<Case['rejection']>): string =>
  `rejected${step === undefined ? '' : ` at step ${step}`} with ${code}: ${message}`;

function found(claim: Claim, report: Report): string {
  const { outcome, value = '', label = '', complemented, type, error } = report;
  if (error !== undefined && isOnlyUnreadable(claim, report))
    return `line ${error.line} cannot be read as a term: ${error.message}; if that is meant, expect \`rejected with ${error.code}\``;
  if (error !== undefined) return `it is ${rejectionText(error)}`;
  if (claim.is === 'type') return `the type is ${type}`;
  if (outcome === 'blame' && label === '') return 'the outcome is blame, with no label';
  if (outcome === 'blame')
    return `the outcome is blame ${complemented === true ? '~' : '+'}${showLabel(label)}`;
  return `the outcome is value ${value.length > 200 ? `${value.slice(0, 200)}…` : value}`;
}

/** The result is accepted only if every expectation holds. An incomplete report stays incomplete, whatever is expected. */
export function applyExpectations(
  report: Report,
  expectations: readonly Expectation[],
): Report & Pick<Case, 'expected' | 'rejection'> {
  if (expectations.length === 0 || report.verdict === 'incomplete') return report;
  if (report.error?.code === FAULTY_RECORD || report.error?.code === CHECKERS_DISAGREE) return report;
  const expecting = { ...report, expected: [...new Set(expectations.map(({ text }) => text))] };
  const meantToFail = expectations.some(({ claim }) => claim.is === 'rejected' || claim.is === 'ill-typed');
  if (report.verdict === 'rejected' && !meantToFail) return expecting;
  if (report.error?.code === 'no-term')
    return {
      ...expecting,
      error: {
        ...report.error,
        message: 'the list holds no term, so there is no step to expect anything of',
      },
    };
  const broken = expectations.find(({ claim }) => !holds(claim, report));
  if (broken === undefined) {
    const reason = report.error && { rejection: { ...report.error, notes: undefined } };
    // Under `proved`, not even an expected rejection passes in a calculus that the theorem does not cover.
    const coverage = report.proved?.error?.code === 'not-proved' ? report.proved : PASS;
    return withVerdict({ ...rejectedAsExpected(expecting), ...reason }, coverage);
  }
  const message = `expected ${broken.text.slice(0, 200)}, but ${found(broken.claim, report)}`;
  return withVerdict(
    rejectedAsExpected(expecting),
    rejected(message, { line: broken.line, code: 'unmet-expectation' }),
  );
}
