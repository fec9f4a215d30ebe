/** Prints reports, in words or as JSON, and records their verdicts for the exit code. */
import { faultOf, incomplete } from '../../certificates/fault.js';
import type { Guarantee } from '../../certificates/names.js';
import { showLabel } from '../../certificates/notation.js';
import { byRecord, counted, filledInText } from '../../inspect/wording.js';
import { AccessError } from '../../io/access.js';
import type { Provenance } from '../../oracle/agda/report.js';
import { noteLines } from '../../oracle/gate/failures.js';
import {
  calculusText,
  CHECKERS_DISAGREE,
  type Report,
  type RunSummary,
  type Subject,
} from '../../runs/report.js';
import { UsageError } from '../../runs/usage.js';
import { type CheckResult, gravest, withVerdict } from '../../runs/verdict.js';
import { record, recordFailure } from '../exit.js';
import { paint, plain, say, sayJson, warn } from './terminal.js';

export { byRecord, counted, filledInText };

/** A run's outcome in a few words. */
export function outcomeText({ outcome, value, label, complemented }: RunSummary): string {
  if (outcome === 'blame' && label === undefined) return 'blame';
  if (outcome === 'blame')
    return `blame ${showLabel(label ?? '')}${complemented === true ? ' (complemented)' : ''}`;
  return outcome === 'value' ? (value ?? '') : 'out of fuel';
}

export function summaryText(summary: RunSummary): string {
  const type = summary.outcome === 'value' && summary.type !== undefined ? ` : ${summary.type}` : '';
  const space =
    summary.peakSize === undefined ? '' : `, peak size ${summary.peakSize}, height ${summary.height}`;
  return `${outcomeText(summary)}${type} (${counted(summary.steps ?? 0, 'step')}${space})`;
}

const GUARANTEE_TEXT: Readonly<Record<Guarantee, string>> = {
  'both-values':
    'the more precise program gives a value, so the less precise one gives a related value (Dynamic Gradual Guarantee, part 1)',
  'more-blames':
    'the less precise program gives a value, so the more precise one gives a related value or, as here, blame (Dynamic Gradual Guarantee, part 3)',
  'both-blame':
    'the less precise program ends in blame, so the more precise one does too (Dynamic Gradual Guarantee, from parts 1 and 2)',
  'out-of-fuel': 'a run is out of fuel',
};

/** What `byRecord` says, once for several reports. */
export function recordLines(reports: readonly Subject[]): string[] {
  const names = new Set(
    reports.flatMap(({ calculus, castOperations }) => (castOperations ? [calculus] : [])),
  );
  return names.size === 0
    ? []
    : [`in ${[...names].join(', ')}, the cast operations were the calculus file's own`];
}

/** What the proved checker accepted, if it was asked. */
export function provedLines(reports: readonly Report[]): string[] {
  if (reports.every(({ proved }) => proved === undefined)) return [];
  const count = reports.filter(({ proved }) => proved?.verdict === 'accepted').length;
  const which =
    count === 1 && reports.length === 1 ? 'it too' : `${count} of the ${counted(reports.length, 'run')}`;
  return [`the proved checker accepted ${which}`];
}

const TOOLCHAIN_PARTS = { agda: 'the program', stdlib: 'the standard library', cache: 'the cache' } as const;

/** The Agda program, library and cache that a verdict relies on, each with the flag or file that chose it. */
export const toolchainLines = ({ toolchain }: Provenance): string[] =>
  Object.entries(toolchain ?? {}).map(
    ([name, { path, from }]) =>
      `${TOOLCHAIN_PARTS[name as keyof typeof TOOLCHAIN_PARTS]} ${path} (from ${from})`,
  );

/** The lines that tell why a report is not accepted: the place, the cause, and the notes. */
export function faultLines(file: string, { verdict, error }: CheckResult): string[] {
  const { line, column, step, rule, message = '', notes = [] } = error ?? {};
  const place = [file, line, line && column].filter((part) => part !== undefined).join(':');
  const at = step === undefined ? '' : `step ${step}${rule === undefined ? '' : ` (${rule})`} `;
  return [
    `${plain(`${place}: ${at}`)}${paint(verdict === 'rejected' ? 'red' : 'yellow', verdict, process.stderr)}: ${plain(message)}`,
    ...noteLines(notes).map(plain),
  ];
}

/** A report as `--json` prints it. The notes of an error are for people, and are left out. */
export function jsonOf(file: string, report: Report): object {
  const { calculus, error, ...rest } = report;
  return {
    file,
    calculus,
    ...gravest({ ...report, error: undefined }),
    ...rest,
    error: error && { ...error, notes: undefined },
  };
}

function acceptedLines(file: string, report: Report): string[] {
  const head = `${plain(file)}: ${paint('green', 'accepted')} in ${calculusText(report)}${byRecord(report)}`;
  const { less, more, guarantee } = report;
  if (less === undefined || more === undefined || guarantee === undefined)
    return [
      `${head}${report.kind === 'terms' ? ', from a term with no source program' : ''}: ${plain(summaryText(report))}`,
      ...(report.filledIn === undefined ? [] : [`  ${filledInText(report.filledIn)}`]),
      ...provedLines([report]).map((line) => `  ${line}`),
    ];
  return [
    `${head}: ${GUARANTEE_TEXT[guarantee]}`,
    plain(`  less  ${summaryText(less)}`),
    plain(`  more  ${summaryText(more)}`),
  ];
}

function refusedLines(file: string, report: Report): string[] {
  const { proved, error } = report;
  const doBothReject = proved?.verdict === 'rejected' && error?.code !== CHECKERS_DISAGREE;
  const at = proved?.step === undefined ? '' : `, at step ${proved.step}`;
  return [
    ...faultLines(file, report),
    ...(doBothReject ? [`  the proved checker rejected it too${at}`] : []),
  ];
}

/** In words, what is accepted goes to standard output, and the rest to standard error. */
export function printReport(file: string, report: Report, json?: boolean): void {
  if (json === true) sayJson(jsonOf(file, report));
  else if (report.verdict === 'accepted') acceptedLines(file, report).forEach((line) => say(line));
  else refusedLines(file, report).forEach(warn);
}

/** Prints a report and records its verdict. */
export function announce(file: string, report: Report, json?: boolean): void {
  record(report, file);
  printReport(file, report, json);
}

/**
 * Announces what was thrown while one input was tried, so that the other inputs still are. A bug is rethrown.
 * `subjects` are the reports that the input would have had: JSON has a line for each.
 */
export function announceThrown(
  file: string,
  error: unknown,
  json?: boolean,
  subjects: readonly Subject[] = [{ calculus: null }],
): void {
  const isUsageFailure = error instanceof AccessError || error instanceof UsageError;
  const code = error instanceof AccessError ? 'unreadable' : 'wrong-usage';
  const fault = isUsageFailure ? incomplete(error.message, { code }) : faultOf(error);
  if (isUsageFailure) {
    recordFailure('usage');
    warn(plain(`castcert: ${error instanceof AccessError ? '' : `${file}: `}${error.message}`));
  }
  for (const about of json === true ? subjects : isUsageFailure ? [] : subjects.slice(0, 1))
    announce(file, withVerdict(about, fault), json);
}
