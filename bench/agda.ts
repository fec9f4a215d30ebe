/** Benchmarks of Agda's speed: reflection alone, and reflection against a derivation. */
import { readFileSync } from 'node:fs';
import type { Style } from '../agda-export/run-export.js';
import type { CalculusId } from '../certificates/names.js';
import { packageFile } from '../io/package-files.js';
import { agda } from '../oracle/agda/agda.js';
import { doctor } from '../oracle/agda/doctor.js';
import { traceLines } from '../runs/trace-lines.js';
import { asText, childSeconds } from '../scripts/agda-traces.js';
import type { Measure, Row } from './measures.js';
import { printHead, printRow } from './throughput.js';

type Task = readonly [program: string, calculus: CalculusId];

const PROGRAMS = ['church', 'continuation', 'deep-sum', 'even-odd', 'fib', 'pairs-and-sums'];
const TASKS: readonly Task[] = [
  ...PROGRAMS.map((name): Task => [name, 'lambda-b2']),
  ['even-odd', 'lambda-s'],
];
/** Each is enough for a trace to get a module of its own. */
const STEPS: Readonly<Record<Style, number>> = { reflection: 12_001, derivation: 301 };

/** In megabytes. A derivation of that many steps outgrows the usual heap. */
const HEAP = 12_000;

/** Steps a second for each task, in one Agda process. The time of a module with no steps is taken off. */
async function rates(tasks: readonly Task[], style: Style): Promise<number[]> {
  const now = (): number => (Number.isNaN(childSeconds()) ? process.uptime() : childSeconds());
  const input = ([name, calculus]: Task, fuel: number): { name: string; lines: Iterable<string> } => ({
    name,
    lines: asText(
      traceLines(readFileSync(packageFile(`bench/programs/${name}.gtlc`), 'utf8'), { calculus, fuel }),
    ),
  });
  // The empty run before a task loads its calculus, if that is new. The quickest of them is what any module costs.
  const inputs = tasks.flatMap((task) => [input(task, 0), input(task, STEPS[style])]);
  const seconds: number[] = [];
  let before = now();
  for await (const { report } of agda([...inputs, input(tasks.at(-1) as Task, 0)], {
    style,
    timeout: 3600,
    heap: HEAP,
  })) {
    if (report instanceof Error || report.checked === undefined)
      throw new Error(`Agda did not check the steps: ${JSON.stringify(report)}`);
    seconds.push(now() - before);
    before = now();
  }
  const loading = Math.min(...seconds.filter((_, at) => at % 2 === 0));
  return tasks.map((_, at) => STEPS[style] / ((seconds[2 * at + 1] as number) - loading));
}

function ratio(measure: string, ours: number, other: number, target: number): Row {
  const rate = (value: number): string => value.toFixed(value < 100 ? 1 : 0);
  const measured = `${(ours / other).toFixed(1)} × (${rate(ours)} and ${rate(other)} steps a second)`;
  return { measure, measured, target: `≥ ${target} ×`, met: ours / other >= target };
}

const withAgda =
  (measure: () => Promise<Row[]>): Measure =>
  async () =>
    (await doctor()).verdict === 'accepted'
      ? measure()
      : [
          {
            measure: "Agda's speed",
            measured: 'not measured: see `castcert doctor`',
            target: '',
            met: false,
          },
        ];

/** It has no target, since long runs are for `--proved`. */
export const agdaSpeed = withAgda(async () => {
  const measured = await rates(TASKS, 'reflection');
  printHead(['program', 'calculus'], ['steps a second']);
  for (const [at, [name, calculus]] of TASKS.entries())
    printRow(`\`${name}\``, `\`${calculus}\``, (measured[at] as number).toFixed(0));
  return [];
});

export const agdaStyles = withAgda(async () => {
  const fib: Task[] = [['fib', 'lambda-b2']];
  const [[fast = NaN], [slow = NaN]] = [await rates(fib, 'reflection'), await rates(fib, 'derivation')];
  return [ratio("Agda's speed, reflection ÷ derivation", fast, slow, 50)];
});
