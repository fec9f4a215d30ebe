/** What `--proved` costs: each program at about a million steps, against `check` alone, in CPU time. */
import { deepStrictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CalculusId } from '../certificates/names.js';
import type { Report } from '../runs/report.js';
import type { Reference } from '../scripts/reference.js';
import { rounds } from './arguments.js';
import { EXPECTED, type Measure, report } from './measures.js';
import { printHead, printRow, worst, writeLong } from './throughput.js';
import { CASTCERT, costs } from './timing.js';

const CALCULI = ['lambda-b2', 'lambda-s'] as const;

/** The programs whose terms stay small, in these calculi. */
const SMALL: Readonly<Record<string, readonly CalculusId[]>> = {
  fib: CALCULI,
  church: CALCULI,
  'even-odd': ['lambda-s'],
};

interface Timed {
  readonly steps: number;
  readonly check: number;
  readonly proved: number;
  readonly megabytes: number;
}

function timed(folder: string, reference: Reference, calculus: CalculusId, length: number): Timed {
  const [program, trace] = [join(folder, 'proved.gtlc'), join(folder, 'proved.jsonl')];
  writeLong(reference, calculus, program, length);
  const { steps = 0 } = report(['run', program, '--calculus', calculus, '--out', trace]);
  const args = [CASTCERT, 'check', trace, '--json'];
  const [check, proved] = costs(rounds(), [args, [...args, '--proved']]);
  deepStrictEqual((JSON.parse(proved.output) as Report).proved, { verdict: 'accepted' });
  rmSync(trace);
  return { steps, check: check.cpuSeconds, proved: proved.cpuSeconds, megabytes: proved.megabytes };
}

export const proved: Measure = (folder) => {
  printHead(['program', 'calculus'], ['steps', '`check`, s', '`--proved`, s', 'ratio', '`--proved`, MB']);
  const [ratios, growth]: [number[], number[]] = [[], []];
  for (const reference of EXPECTED)
    for (const calculus of CALCULI) {
      const long = timed(folder, reference, calculus, 1e6);
      ratios.push(long.proved / long.check);
      const figures = [long.check, long.proved, long.proved / long.check, long.megabytes];
      const cells = [long.steps.toLocaleString('en'), ...figures.map((figure) => figure.toFixed(1))];
      printRow(`\`${reference.name}\``, `\`${calculus}\``, ...cells);
      if (SMALL[reference.name]?.includes(calculus) !== true) continue;
      const short = timed(folder, reference, calculus, 1e5);
      growth.push((10 * (long.proved / long.steps)) / (short.proved / short.steps));
    }
  return [
    worst('CPU time of `check --proved` ÷ `check`', ratios, 30, ' ×'),
    worst('its CPU time for ten times the steps, where the term stays small', growth, 12, ' ×'),
  ];
};
