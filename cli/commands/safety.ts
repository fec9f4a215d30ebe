/** `castcert safety` lists the labels of a program that can never be blamed. */
import type { Command } from 'commander';
import { grouped, showLabel } from '../../certificates/notation.js';
import { loadProgram } from '../../inputs/input.js';
import {
  hasBlameTheorem,
  type LabelReport,
  noBlameTheorem,
  safety,
  type SafetyReport,
} from '../../oracle/theorems/safety.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { type CalculusChoice, chosenCalculi, isGroup, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { judgeEach } from '../cases.js';
import { calculusOption } from '../options/calculus.js';
import { type Flags, jsonOption, withExamples, withLimitOptions } from '../options/common.js';
import { byRecord, counted, printReport } from '../output/reporting.js';
import { paint, plain, say, table } from '../output/terminal.js';

type Reasons = readonly [safe: string, unsafe: string];

const bySubtyping = (name: string): Reasons => [
  `each cast goes to a supertype, by ${name}`,
  `these casts go to no supertype, by ${name}`,
];

const REASONS: Readonly<Record<NonNullable<SafetyReport['criterion']>, Reasons>> = {
  'D subtyping': bySubtyping('D subtyping'),
  'UD subtyping': bySubtyping('UD subtyping'),
  record: [
    "each cast is safe, by the calculus file's CastBlameSafe",
    "these casts are not safe, by the calculus file's CastBlameSafe",
  ],
  coercions: [
    'no coercion has a projection or a failure with the label',
    'these coercions have a projection or a failure with the label',
  ],
};

function section(heading: string, rows: readonly string[][]): void {
  if (rows.length === 0) return;
  say(`  ${paint('bold', heading)}`);
  for (const line of table(rows)) say(`    ${line}`);
}

/** The casts that the program wrote, with their places. Of those that are safe, the identities are left to `identityLine`. */
const rowsOf = (file: string, labels: readonly LabelReport[], areSafe: boolean): string[][] =>
  labels.flatMap(({ label, casts }) =>
    casts
      .filter(({ fixedPoint, identity }) => !fixedPoint && !(areSafe && identity))
      .map(({ cast, line, column }, at) => [
        at === 0 ? showLabel(label) : '',
        `${file}:${line}:${column}`,
        cast,
      ]),
  );

/** The most labels that are named in the line on identity casts. */
const MOST_NAMED = 8;

/** One line for all the identity casts of the safe labels. It names the labels that have no other cast. */
function identityLine(safe: readonly LabelReport[]): string | undefined {
  const count = safe.flatMap(({ casts }) => casts.filter(({ identity }) => identity)).length;
  if (count === 0) return undefined;
  const bare = safe.filter(({ casts }) => casts.every(({ identity }) => identity));
  const names = bare.slice(0, MOST_NAMED).map(({ label }) => showLabel(label));
  const more = bare.length > MOST_NAMED ? `, and ${grouped(bare.length - MOST_NAMED)} more` : '';
  const only =
    bare.length === 0
      ? ''
      : `; ${counted(bare.length, 'label')} with no other cast: ${names.join(', ')}${more}`;
  return `never blamed, and listed only by --json: ${counted(count, 'identity cast')}, from a type to itself${only}`;
}

/** One row for each label that a fixed point has, in place of its casts. */
const fixedPointRows = (file: string, labels: readonly LabelReport[]): string[][] =>
  labels.flatMap(({ label, casts }) => {
    const own = casts.filter(({ fixedPoint }) => fixedPoint);
    if (own[0] === undefined) return [];
    const rest =
      own.length === casts.length
        ? 'the label has no other unsafe cast'
        : 'the label has other unsafe casts, above';
    return [[showLabel(label), `${file}:${own[0].line}:${own[0].column}`, rest]];
  });

function printSafety(file: string, report: SafetyReport): void {
  if (report.verdict !== 'accepted') return printReport(file, report);
  const { calculus, criterion = 'coercions', safe = [], unsafe = [] } = report;
  const share = `${grouped(safe.length)} of ${counted(safe.length + unsafe.length, 'label')}`;
  say(
    `${plain(file)}: ${paint('green', 'accepted')} in ${calculus}${byRecord(report)}: ${share} can never be blamed`,
  );
  section(`may be blamed: ${REASONS[criterion][1]}`, rowsOf(file, unsafe, false));
  section(
    "letrec's own: its hidden fixed point passes a function through ?, by casts that the theorem does not cover",
    fixedPointRows(file, unsafe),
  );
  section(`never blamed: ${REASONS[criterion][0]}`, rowsOf(file, safe, true));
  const identities = identityLine(safe);
  if (identities !== undefined) say(`  ${plain(identities)}`);
}

function safetyOfFile(file: string, options: Flags<CalculusChoice>): Promise<void> {
  const { calculus: choice, json, limits } = options;
  const lacking = [choice].flat().find((id) => !isGroup(id) && !hasBlameTheorem(id));
  if (lacking !== undefined) throw new UsageError(noBlameTheorem(nameOf(lacking)));
  return judgeEach([file], {
    calculi: chosenCalculi(choice).filter(hasBlameTheorem),
    json,
    load: () => loadProgram(file, { limits }),
    judge: (program, calculus) => safety(program, { calculus, limits }),
    printAll: (_, reports) => reports.forEach((report) => printSafety(file, report)),
  });
}

export function define(command: Command): void {
  command
    .description(
      'List the casts of a program that may be blamed, and then the labels that the blame theorem says can never be. ' +
        'The checker verifies the second list. The program is not run, except that a calculus file has no proof of ' +
        'the theorem, so one run tests it. There is no blame theorem for lambda-s, hyper and threesomes.',
    )
    .argument('<file>', 'a program, or - for standard input')
    .addOption(calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .addOption(jsonOption())
    .action(safetyOfFile);
  withLimitOptions(command);
  withExamples(command, 'examples/d-versus-ud.gtlc --calculus all');
}
