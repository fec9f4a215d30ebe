import { join } from 'node:path';
import type { Command } from 'commander';
import { showType } from '../../certificates/notation.js';
import { yieldToEventLoop, deliverPendingSignals } from '../../io/interrupt.js';
import { writeWhole } from '../../io/output.js';
import { type Group, GROUPS } from '../../oracle/generate/coverage.js';
import {
  coverage,
  type CoverageReport,
  generate,
  type GenerateOptions,
} from '../../oracle/generate/generate.js';
import { DEFAULT_SEED, MOST_PROGRAMS } from '../../oracle/generate/options.js';
import type { PrintedProgram } from '../../oracle/generate/test-program.js';
import { type CalculusChoice, chosenCalculi, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { PASS } from '../../runs/verdict.js';
import { record } from '../exit.js';
import { calculusOption } from '../options/calculus.js';
import { fuelOption, jsonOption, wholeNumber, withExamples } from '../options/common.js';
import { withGenerationOptions } from '../options/generation.js';
import { counted, faultLines } from '../output/reporting.js';
import { drained, plain, progress, say, sayJson, table, warn } from '../output/terminal.js';

interface Options extends GenerateOptions {
  readonly count: number;
  readonly out?: string;
  readonly coverage?: boolean;
  readonly calculus?: CalculusChoice;
  readonly fuel: number;
  readonly json?: boolean;
}

async function deliver(programs: Iterable<PrintedProgram>, options: Options): Promise<void> {
  const { out, json, count, seed = DEFAULT_SEED } = options;
  let number = 0;
  for (const { text, expr } of programs) {
    const name = `seed-${seed}-${String(++number).padStart(5, '0')}`;
    const file = out === undefined ? undefined : join(out, `${name}.gtlc`);
    if (file !== undefined) writeWhole(file, `${text}\n`);
    if (number % 100 === 0) await yieldToEventLoop();
    if (options.coverage === true || (file !== undefined && json !== true)) continue;
    if (!(json === true ? sayJson({ name, file, source: text, type: showType(expr.type) }) : say(text)))
      await drained();
  }
  await deliverPendingSignals();
  if (out !== undefined && json !== true) say(`wrote ${counted(count, 'program')} to ${plain(out)}`);
}

function coverageLines(reports: readonly CoverageReport[]): string[] {
  const rows = (Object.keys(GROUPS) as Group[]).flatMap((group) => {
    const counts = GROUPS[group]
      .map((name) => [
        `  ${name}`,
        ...reports.map((report) => String((report[group] as Record<string, number>)[name] ?? '-')),
      ])
      .filter((row) => row.slice(1).some((cell) => cell !== '-'));
    return counts.length === 0 ? [] : [[group, ...reports.map(({ calculus }) => calculus)], ...counts];
  });
  const missed = reports.flatMap(({ calculus, missed }) =>
    missed.length === 0 ? [] : [`not reached in ${calculus}: ${missed.join(', ')}`],
  );
  return [
    ...table(
      rows,
      reports.map((_, at) => at + 1),
    ),
    ...(missed.length === 0 ? ['reached every rule and case that the engines can reach'] : missed),
  ];
}

async function generatePrograms(options: Options, command: Command): Promise<void> {
  const { calculus: choice, fuel, json, out } = options;
  if (choice !== undefined && options.coverage !== true)
    throw new UsageError('--calculus goes with --coverage: the programs are the same for every calculus');
  if (command.getOptionValueSource('fuel') === 'cli' && options.coverage !== true)
    throw new UsageError('--fuel goes with --coverage: no program is run without it');
  if (out === '' || out === '-') throw new UsageError('--out takes the path of a folder');
  const programs = await generate(options.count, options);
  if (options.coverage !== true || out !== undefined) await deliver(programs, options);
  if (options.coverage === true) {
    const reports = chosenCalculi(choice ?? 'all').map((calculus) => {
      progress(`running in ${nameOf(calculus)}`);
      return coverage(programs, { calculus, fuel });
    });
    if (json === true) reports.forEach(sayJson);
    else coverageLines(reports).forEach(say);
    for (const report of reports) {
      record(report);
      if (report.verdict !== 'accepted' && json !== true) faultLines(report.calculus, report).forEach(warn);
    }
  }
  record(PASS);
}

export function define(command: Command): void {
  command
    .description('Make well-typed programs from a seed, and print them one a line.')
    .option('-n, --count <n>', 'how many programs', wholeNumber(1, MOST_PROGRAMS), 10);
  withGenerationOptions(command)
    .option('-o, --out <folder>', 'write each program to a file in this folder')
    .option('--coverage', 'run the programs, and count the rules and the cases of applyCast and compose')
    .addOption(calculusOption('with --coverage, the calculus (all unless given)', 'all'))
    .addOption(fuelOption())
    .addOption(jsonOption())
    .action(generatePrograms);
  withExamples(command, '--count 100 --without pairs,sums --out programs', '--count 2000 --coverage');
}
