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
    "each cast is safe, by the record's CastBlameSafe",
    "these casts are not safe, by the record's CastBlameSafe",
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

/** The casts that the program wrote, with their places. */
const rowsOf = (file: string, labels: readonly LabelReport[]): string[][] =>
  labels.flatMap(({ label, casts }) =>
    casts
      .filter(({ fixedPoint }) => !fixedPoint)
      .map(({ cast, line, column }, at) => [
        at === 0 ? showLabel(label) : '',
        `${file}:${line}:${column}`,
        cast,
      ]),
  );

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
  section(`never blamed: ${REASONS[criterion][0]}`, rowsOf(file, safe));
  section(`may be blamed: ${REASONS[criterion][1]}`, rowsOf(file, unsafe));
  section(
    "letrec's own: its hidden fixed point passes a function through ?, by casts that the theorem does not cover",
    fixedPointRows(file, unsafe),
  );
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
      'List the labels of a program that can never be blamed, as the checker verifies them, and the unsafe casts ' +
        'of the others. The program is not run, unless the calculus is a record. There is no blame theorem for lambda-s, hyper and threesomes.',
    )
    .argument('<file>', 'a program, or - for standard input')
    .addOption(calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .addOption(jsonOption())
    .action(safetyOfFile);
  withLimitOptions(command);
  withExamples(command, 'examples/d-versus-ud.gtlc --calculus all');
}
