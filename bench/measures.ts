/** Benchmarks of scaling, memory, cores and start-up, and what all benchmarks share. Each gives rows of one table. */
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../runs/report.js';
import { packageFile } from '../io/package-files.js';
import { jsonLines, type Reference } from '../scripts/reference.js';
import { USUAL_CALCULI } from './arguments.js';
import { CASTCERT, node, ONE_CORE, medianSeconds } from './timing.js';

export interface Row {
  readonly measure: string;
  readonly measured: string;
  readonly target: string;
  readonly met: boolean;
}

export type Measure = (folder: string) => Row[] | Promise<Row[]>;

export const EXPECTED = jsonLines('bench/programs/expected.jsonl') as Reference[];

export const programPath = (name: string): string => packageFile(`bench/programs/${name}.gtlc`);

export const atMost = (measure: string, value: number, target: number, unit: string): Row => ({
  measure,
  measured: `${value.toFixed(value < 100 ? 2 : 0)}${unit}`,
  target: `≤ ${target}${unit}`,
  met: value <= target,
});

export const report = (args: readonly string[], nodeFlags: readonly string[] = []): Report =>
  JSON.parse(node([...nodeFlags, CASTCERT, ...args, '--json'])) as Report;

/** The arguments that run a benchmark program with its iteration count changed. */
function scaled(folder: string, name: string, count: number, calculus: string): string[] {
  const path = join(folder, `${name}-${count}.gtlc`);
  writeFileSync(path, readFileSync(programPath(name), 'utf8').replace(/\b[12]000\b/, `${count}`));
  return ['run', path, '--calculus', calculus];
}

/** Both programs have contexts as deep as their iteration count, except `even-odd` in `lambda-s`. */
export const scaling: Measure = (folder) => {
  const ratios = ['even-odd', 'deep-sum'].flatMap((name) =>
    USUAL_CALCULI.map((calculus) => {
      const command = (count: number): string[] => [CASTCERT, ...scaled(folder, name, count, calculus)];
      const [short, long] = medianSeconds(3, [command(4000), command(40_000)]);
      return long / short;
    }),
  );
  const trace = join(folder, 'deep.jsonl');
  const { steps = 0 } = report([...scaled(folder, 'deep-sum', 50_000, 'lambda-s'), '--out', trace]);
  const bytes = statSync(trace).size / steps;
  rmSync(trace);
  return [
    atMost('time for ten times the steps, worst', Math.max(...ratios), 12, ' ×'),
    atMost('bytes a step, 100,000 frames deep', bytes, 300, ''),
  ];
};

export const memory: Measure = (folder) => {
  const trace = join(folder, 'long.jsonl');
  const heap = ['--max-old-space-size=96'];
  const written = report([...scaled(folder, 'even-odd', 52_000, 'lambda-s'), '--out', trace], heap);
  const { steps = 0 } = report(['check', trace], heap);
  rmSync(trace);
  const met = steps >= 2e6 && steps === written.steps;
  const measure = '`even-odd` in `lambda-s`, written and checked in a 96 MB heap';
  return [{ measure, measured: `${steps} steps`, target: '≥ 2000000 steps', met }];
};

export const parallelism: Measure = (folder) => {
  const suite = join(folder, 'suite');
  mkdirSync(suite);
  for (let copy = 0; copy < 8; copy++)
    for (const { name } of EXPECTED)
      writeFileSync(join(suite, `${name}-${copy}.gtlc`), readFileSync(programPath(name)));
  const command = [CASTCERT, 'verify', suite, '--calculus', 'lambda-b2', '--jobs'];
  const [one, two] = medianSeconds(3, [
    [ONE_CORE, ...command, '1'],
    [...command, '2'],
  ]);
  const measure = '`verify`, two cores ÷ one, in speed';
  return [{ measure, measured: `${(one / two).toFixed(2)} ×`, target: '≥ 1.7 ×', met: one / two >= 1.7 }];
};

export const startUp: Measure = (folder) => {
  const program = join(folder, 'trivial.gtlc');
  writeFileSync(program, 'not true');
  const [bare, ours] = medianSeconds(31, [
    ['-e', '0'],
    [CASTCERT, 'run', program],
  ]);
  return [atMost('start-up ÷ `node -e 0`', ours / bare, 3, '')];
};
