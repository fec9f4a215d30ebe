/** Benchmarks of `run` and `check`, compared with the release and with the floor: the time just to parse the trace. */
import { deepStrictEqual } from 'node:assert';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CalculusId } from '../certificates/names.js';
import { packageFile } from '../io/package-files.js';
import type { Report } from '../runs/report.js';
import type { Reference } from '../scripts/reference.js';
import { chosenCalculi, rounds } from './arguments.js';
import { atMost, EXPECTED, type Measure, programPath, report, type Row } from './measures.js';
import { releaseIn } from './release.js';
import { CASTCERT, type Cost, costs } from './timing.js';

const STEPS = 1e6;

/** The most that each command may take, in floors. */
const TARGETS = { check: 1.5, run: 1 } as const;

/** The most that a slow program may take, in seconds. */
const SLOW_PROGRAM_SECONDS = 5;

const resultOf = ({ outcome, value, steps }: Report): object => ({ outcome, value, steps });

/** The text of a program, changed to take about `factor` times its steps. */
function lengthened(name: string, factor: number): string {
  const text = readFileSync(programPath(name), 'utf8');
  const more = (growth: number): number => Math.round(Math.log(factor) / Math.log(growth));
  if (name === 'fib') return text.replace(/\b17\b/, (n) => `${Number(n) + more((1 + Math.sqrt(5)) / 2)}`);
  if (name === 'church') return text.replace('(z)', `${'(s '.repeat(more(2))}z${')'.repeat(more(2))}`);
  return text.replace(/\b[12]000\b/, (count) => `${Math.round(Number(count) * factor)}`);
}

/** Writes a program of about so many steps to `path`. As it stands, it must give the mechanization's result. */
export function writeLong(
  { name, runs }: Reference,
  calculus: CalculusId,
  path: string,
  steps = STEPS,
): void {
  const short = report(['run', programPath(name), '--calculus', calculus]);
  if (runs?.[calculus] !== undefined) deepStrictEqual(resultOf(short), runs[calculus]);
  writeFileSync(path, lengthened(name, steps / (short.steps as number)));
}

/** The same arguments, for today's build and for the release. */
const oursAndRelease = (folder: string, args: readonly string[]): [string[], string[]] => [
  [CASTCERT, ...args, '--json'],
  [join(releaseIn(folder), 'dist/castcert.js'), ...args, '--json'],
];

/** The report that all these commands printed. */
function commonReport(all: readonly Cost[]): Report {
  const reports = all.map(({ output }) => JSON.parse(output) as Report);
  for (const each of reports) deepStrictEqual(resultOf(each), resultOf(reports[0] as Report));
  return reports[0] as Report;
}

/** Our figure, with the release's in brackets. */
const cell = (ours: number, released: number, target: number, digits: number): string =>
  `${ours.toFixed(digits)} (${released.toFixed(digits)})${ours <= target ? '' : ' **miss**'}`;

const peaks = (ours: Cost, released: Cost): string =>
  cell(ours.megabytes, released.megabytes, released.megabytes, 1);

export const printRow = (...cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);

export function printHead(words: readonly string[], figures: readonly string[]): void {
  printRow(...words, ...figures);
  console.log(`|${'---|'.repeat(words.length)}${'--:|'.repeat(figures.length)}`);
}

/** A target that each of `values` must meet. */
export function worst(measure: string, values: readonly number[], target: number, unit = ''): Row {
  const row = atMost(`${measure}, at worst`, Math.max(...values), target, unit);
  const misses = values.filter((value) => !(value <= target)).length;
  return row.met ? row : { ...row, measured: `${row.measured} (${misses} of ${values.length} miss)` };
}

export const throughput: Measure = (folder) => {
  const [program, trace] = [join(folder, 'long.gtlc'), join(folder, 'long.jsonl')];
  const checks = oursAndRelease(folder, ['check', trace]);
  printHead(
    ['program', 'calculus'],
    ['steps', 'floor, s', '`check` ÷ floor', '`run` ÷ floor', '`check`, MB', '`run`, MB'],
  );
  const results = EXPECTED.flatMap((reference) =>
    chosenCalculi().map((calculus) => {
      writeLong(reference, calculus, program);
      const args = ['run', program, '--calculus', calculus];
      report([...args, '--out', trace]);
      const floorArgs = [packageFile('bench/floor.mjs'), trace];
      const [floor, check, oldCheck, run, oldRun] = costs(rounds(), [
        floorArgs,
        ...checks,
        ...oursAndRelease(folder, args),
      ]);
      const { steps = 0 } = commonReport([check, oldCheck, run, oldRun]);
      const floors = ({ seconds }: Cost): number => seconds / floor.seconds;
      printRow(
        `\`${reference.name}\``,
        `\`${calculus}\``,
        steps.toLocaleString('en'),
        floor.seconds.toFixed(2),
        cell(floors(check), floors(oldCheck), TARGETS.check, 2),
        cell(floors(run), floors(oldRun), TARGETS.run, 2),
        peaks(check, oldCheck),
        peaks(run, oldRun),
      );
      const bytes = statSync(trace).size / steps;
      rmSync(trace);
      const memory = [check.megabytes / oldCheck.megabytes, run.megabytes / oldRun.megabytes];
      return { check: floors(check), run: floors(run), memory, bytes };
    }),
  );
  const all = (key: keyof (typeof results)[number]): number[] => results.flatMap((result) => result[key]);
  return [
    worst('time of `check` ÷ floor', all('check'), TARGETS.check),
    worst('time of `run` ÷ floor', all('run'), TARGETS.run),
    worst("peak memory ÷ the release's", all('memory'), 1),
    worst('bytes a step', all('bytes'), 300),
  ];
};

/** `count` definitions, and then their sum. */
function summedLets(count: number): string {
  const names = Array.from({ length: count }, (_, at) => `x${at}`);
  return `${names.map((name, at) => `let ${name} = ${at} in\n`).join('')}${names.join(' + ')}\n`;
}

/** Two ordinary programs whose steps are large. */
export const slowPrograms: Measure = (folder) => {
  const lets = join(folder, 'lets.gtlc');
  writeFileSync(lets, summedLets(2000));
  const commands = [
    [
      'the factorial of 10,000',
      oursAndRelease(folder, ['run', packageFile('bench/slow/large-integers.gtlc')]),
    ],
    ['2,000 `let`s, all summed', oursAndRelease(folder, ['run', lets])],
  ] as const;
  printHead(['program'], ['steps', '`run`, s', '`run`, MB']);
  return commands.flatMap(([name, pair]) => {
    const [ours, released] = costs(rounds(), pair);
    const { steps = 0 } = commonReport([ours, released]);
    const seconds = cell(ours.seconds, released.seconds, SLOW_PROGRAM_SECONDS, 1);
    printRow(name, steps.toLocaleString('en'), seconds, peaks(ours, released));
    return [
      atMost(`time of ${name}`, ours.seconds, SLOW_PROGRAM_SECONDS, ' s'),
      atMost(`its peak memory ÷ the release's`, ours.megabytes / released.megabytes, 1, ''),
    ];
  });
};
