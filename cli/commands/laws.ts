import { existsSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { grouped } from '../../certificates/notation.js';
import {
  DEFAULT_COUNT,
  type LawsReport,
  MOST_CASES,
  OPTIONAL_LAWS,
  testLaws,
} from '../../oracle/laws/laws.js';
import type { Nearest } from '../../oracle/laws/nearest.js';
import type { LawResult } from '../../oracle/laws/results.js';
import { chosenCalculi, type GivenCalculus, nameOf } from '../../runs/setting.js';
import { enter, record } from '../exit.js';
import { calculusOr, givenCalculus } from '../options/calculus.js';
import { jsonOption, wholeNumber, withExamples } from '../options/common.js';
import { someOf } from '../options/programs.js';
import { counted } from '../output/reporting.js';
import { paint, plain, progress, say, sayJson } from '../output/terminal.js';

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly require?: (typeof OPTIONAL_LAWS)[number][];
  readonly json?: boolean;
}

const row = (heading: string, text: string): string => plain(`  ${heading.padEnd(9)}  ${text}`);

/** `names` with commas between, on as many rows as they need. */
function listed(heading: string, names: readonly string[]): string[] {
  const lines = names.join(', ').match(/\S.{0,86}(?:,|$)/g) ?? [];
  return lines.map((line, at) => row(at === 0 ? heading : '', line));
}

function resultLines(results: readonly LawResult[]): string[] {
  const those = (wanted: LawResult['result']): LawResult[] =>
    results.filter(({ result }) => result === wanted);
  const names = (some: readonly LawResult[]): string[] => some.map(({ name }) => name);
  const untested = those('untested');
  return [
    ...listed('passed', names(those('passed'))),
    ...[...new Set(untested.map(({ reason }) => reason))].flatMap((reason) => [
      ...listed('untested', names(untested.filter((each) => each.reason === reason))),
      row('', `  ${reason}`),
    ]),
    ...those('failed').flatMap(({ name, counterexample = '', program, less }) => [
      `  ${paint('red', 'failed')}     ${name}`,
      ...[
        program && `program: ${program}`,
        less && `less precise: ${less}`,
        ...counterexample.split('\n'),
      ].flatMap((text) => (text ? row('', `  ${text}`) : [])),
    ]),
  ];
}

function nearestLines(own: string | null, { calculus, differences, parting }: Nearest): string[] {
  if (parting === undefined)
    return [row('nearest', `${calculus}: no program parts them, by outcome or by steps`)];
  const counts = Object.entries(differences).flatMap(([by, count]) =>
    count === 0 ? [] : `${grouped(count)} by ${by}`,
  );
  return [
    row('nearest', `${calculus}; of the programs that part them: ${counts.join(', ')}`),
    ...[
      `program: ${parting.program}`,
      `in ${own} it ${parting.here}`,
      `in ${calculus} it ${parting.there}`,
    ].map((text) => row('', `  ${text}`)),
  ];
}

function reportLines(report: LawsReport): string[] {
  const { calculus, verdict, error, tested, findings } = report;
  const { associative, nonAssociative, nearest } = findings;
  const cases = [counted(tested.casts, 'cast'), counted(tested.applications, 'application')];
  if (tested.compositions > 0) cases.push(counted(tested.compositions, 'composition'));
  const found = [
    ...(associative === true
      ? [row('compose', `is associative on all ${counted(tested.triples, 'triple')} tried`)]
      : []),
    ...(nonAssociative === undefined || report.laws.some(({ name }) => name === 'associative')
      ? []
      : [
          row('compose', 'is not associative'),
          ...nonAssociative.split('\n').map((text) => row('', `  ${text}`)),
        ]),
    ...(nearest === undefined ? [] : nearestLines(calculus, nearest)),
  ];
  const unjudged = [
    ...(tested.unfinished > 0 ? [`${grouped(tested.unfinished)} did not end`] : []),
    ...(tested.stopped > 0 ? [`${grouped(tested.stopped)} stopped at a failure`] : []),
  ];
  const colour = ({ accepted: 'green', incomplete: 'yellow', rejected: 'red' } as const)[verdict];
  return [
    `laws of ${calculus}, on ${cases.join(', ')}`,
    ...resultLines(report.laws),
    `theorems, on ${counted(tested.programs, 'program')}${unjudged.length > 0 ? ` (${unjudged.join(', ')})` : ''}`,
    ...resultLines(report.theorems),
    ...(found.length === 0 ? [] : ['findings, which are no failures', ...found]),
    `${calculus}: ${paint(colour, verdict)}: ${error?.message ?? 'no counterexample was found'}. This is testing, not proof.`,
  ];
}

async function testCalculi(
  given: string[],
  { count, seed, require, json }: Options,
  { args }: Command,
): Promise<void> {
  const choice: GivenCalculus[] = [];
  for (const text of given) choice.push(await givenCalculus(text));
  const calculi = chosenCalculi(choice);
  enter(calculi.map((calculus) => `the laws of ${nameOf(calculus)}`));
  for (const calculus of calculi) {
    const onProgress = (stage: string): void => progress(`${nameOf(calculus)}: ${stage}`);
    const report = await testLaws(calculus, { count, seed, require, onProgress });
    record(report, `the laws of ${report.calculus}`, ...args);
    if (json === true) sayJson(report);
    else reportLines(report).forEach((line) => say(line));
  }
}

/** The calculi in one argument. The name of a file may have a comma of its own. */
const listIn = (text: string): string[] =>
  text.includes(',') && !existsSync(text) ? text.split(',').map((each) => each.trim()) : [text];

export function define(command: Command): void {
  const one = calculusOr('all', 'every');
  command
    .description(
      "Test a calculus against the paper's laws, on its smallest casts and then at random, and against the theorems, " +
        'on generated programs. This is testing, not proof.',
    )
    .addArgument(
      new Argument(
        '<calculus...>',
        'a file like ./mine.mjs, the name of a calculus, all, every, or several with commas between',
      ).argParser((text, earlier: string[] = []) => [...earlier, ...listIn(text).map(one)]),
    )
    .option(
      '-n, --count <n>',
      'how many random cases, and how many programs',
      wholeNumber(1, MOST_CASES),
      DEFAULT_COUNT,
    )
    .option('--seed <n>', 'the seed for the random cases and the programs', wholeNumber(0, 2 ** 31 - 1), 1)
    .option(
      '--require <laws>',
      `properties that must hold, where otherwise they are only reported: ${OPTIONAL_LAWS.join(', ')}`,
      someOf(OPTIONAL_LAWS),
    )
    .addOption(jsonOption())
    .action(testCalculi);
  withExamples(command, './mine.mjs', 'eager-ud --count 2000 --seed 7');
}
