/** The report of `verify`, in words, as JSON and as GitHub's annotations. */
import { grouped } from '../../certificates/notation.js';
import type { Case } from '../../oracle/gate/case.js';
import { annotations, escapeLogCommands, warningAnnotations } from '../../oracle/gate/ci-formats.js';
import { failuresOf, warningsOf } from '../../oracle/gate/failures.js';
import type { Shard } from '../../oracle/gate/inputs.js';
import { rejectionText } from '../../oracle/gate/meets-expectations.js';
import type { VerifyReport } from '../../oracle/gate/verify.js';
import { counted, faultLines, filledInText, jsonOf, recordLines, toolchainLines } from './reporting.js';
import { paint, plain, say, warn } from './terminal.js';
import { warningLine } from './unread-comments.js';

export interface GateOutput {
  readonly shard?: Shard;
  readonly agda?: boolean;
  readonly proved?: boolean;
  readonly github?: boolean;
  readonly json?: boolean;
}

const failureLines = (each: Case): string[] =>
  each.unreadable === true
    ? [plain(`castcert: ${each.file}: ${each.error?.message}`)]
    : faultLines(each.file, each);

/** Why each expected rejection came about. A reason that several calculi share is given once. */
function rejectionLines(cases: readonly Case[]): string[] {
  const lines = cases.flatMap(({ file, verdict, rejection }) => {
    if (rejection === undefined || verdict !== 'accepted') return [];
    const place = rejection.line === undefined ? file : `${file}:${rejection.line}`;
    return `${place}: as expected, ${rejectionText(rejection)}`;
  });
  return [...new Set(lines)];
}

function summary({ verdict, files, cases }: VerifyReport, shard: Shard | undefined): string {
  const tally = (['accepted', 'rejected', 'incomplete'] as const)
    .map((kind) => [cases.filter((each) => each.verdict === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count === 0 ? [] : `${grouped(count)} ${kind}`));
  const expecting = grouped(cases.filter(({ expected }) => expected !== undefined).length);
  const head = verdict === 'accepted' ? paint('green', 'passed') : paint('red', 'failed');
  const part = shard === undefined ? '' : ` (shard ${shard.index}/${shard.count})`;
  return `${head}${part}: ${counted(files, 'file')}, ${counted(cases.length, 'case')} (${expecting} with expectations): ${tally.join(', ')}`;
}

/** What Agda checked, and what it did not. */
function agdaLines({ cases }: VerifyReport): string[] {
  const all = (key: 'unchecked' | 'caveats'): string[] => [
    ...new Set(cases.flatMap(({ agda }) => agda?.[key] ?? [])),
  ];
  const unseen = cases.filter(({ unseenByAgda }) => unseenByAgda);
  return [
    `Agda accepted ${counted(cases.filter(({ agda }) => agda?.verdict === 'accepted').length, 'trace')}`,
    ...toolchainLines(cases.find(({ agda }) => agda?.toolchain)?.agda ?? {}).map(
      (item) => `  judged with ${item}`,
    ),
    ...all('unchecked').map((item) => `  not checked by Agda: ${item}`),
    ...all('caveats').map((item) => `  caution: ${item}`),
    ...(unseen.length === 0
      ? []
      : [`Agda never saw ${counted(unseen.length, 'case')} with no accepted trace`]),
    ...unseen.map(
      ({ file, calculus, verdict, expected }) =>
        `  ${file}${calculus === null ? '' : ` in ${calculus}`}: ${verdict === 'accepted' ? `as expected, ${expected?.join(' and ')}` : verdict}`,
    ),
  ];
}

/** What the proved checker accepted. Its theorem is about runs, and says nothing of a rejection. */
function provedLine({ cases }: VerifyReport): string {
  const runs = cases.filter(({ proved }) => proved?.verdict === 'accepted').length;
  const rest = cases.filter(
    ({ verdict, proved }) => verdict === 'accepted' && proved?.verdict !== 'accepted',
  );
  const expected = `; it does not vouch for the ${counted(rest.length, 'expected rejection')}`;
  return `the proved checker accepted ${counted(runs, 'run')}${rest.length === 0 ? '' : expected}`;
}

/** An accepted term list may be a run of any program, which a reader of the report may not expect. */
function sourcelessLines(cases: readonly Case[]): string[] {
  const files = new Set(
    cases
      .filter(
        ({ kind, verdict, rejection }) =>
          kind === 'terms' && verdict === 'accepted' && rejection === undefined,
      )
      .map(({ file }) => file),
  );
  if (files.size === 0) return [];
  return [
    `${counted(files.size, 'file')} started from a term with no source program; \`audit --program\` ties a term list to one`,
  ];
}

export function printGate(
  report: VerifyReport,
  { json = false, github, agda, proved, shard }: GateOutput,
): void {
  const { cases, passedOver } = report;
  const aside = json ? warn : say;
  for (const each of json ? cases : []) {
    const shown = { ...each, seconds: undefined, unreadable: undefined, crashed: undefined };
    say(escapeLogCommands(plain(JSON.stringify(jsonOf(each.file, shown)))));
  }
  if (!json) for (const each of warningsOf(cases)) warn(escapeLogCommands(warningLine(each.file, each)));
  const told = failuresOf(cases).filter((each) => !json || each.unreadable === true || each.crashed === true);
  told.flatMap(failureLines).map(escapeLogCommands).forEach(warn);
  for (const annotate of github === true ? [annotations, warningAnnotations] : [])
    annotate(cases, process.env.GITHUB_WORKSPACE).forEach((line) => aside(line));
  if (passedOver > 0)
    (report.verdict === 'accepted' ? aside : warn)(
      `${counted(passedOver, 'other file')} passed over: hidden, or no program, term list or trace`,
    );
  if (json) return;
  const sayEscaped = (line: string): boolean => say(escapeLogCommands(plain(line)));
  rejectionLines(cases).forEach(sayEscaped);
  for (const { file, filledIn } of cases) if (filledIn) sayEscaped(`${file}: ${filledInText(filledIn)}`);
  sourcelessLines(cases).forEach(sayEscaped);
  if (agda === true) agdaLines(report).forEach(sayEscaped);
  if (proved === true) say(provedLine(report));
  recordLines(cases).forEach((line) => say(line));
  say(summary(report, shard));
}
