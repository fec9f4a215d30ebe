/** What the scripts that run Agda share: the reference programs as traces, and Agda's CPU time. */
import { idsIn, statusIn } from '../io/run-queue.js';
import { traceLines } from '../runs/trace-lines.js';
import type { Line } from '../certificates/lines.js';
import type { CalculusId, Variant } from '../certificates/names.js';
import { REFERENCE } from './reference.js';

type ReferenceRun = Readonly<{ name: string; source: string; calculus: CalculusId; steps: number }>;

/** The runs of one calculus that end in a value or in blame. */
export const finishedRuns = (calculus: CalculusId): ReferenceRun[] =>
  REFERENCE.flatMap(({ name, source, runs }) => {
    const { outcome, steps = 0 } = runs?.[calculus] ?? {};
    return outcome === 'value' || outcome === 'blame' ? { name, source, calculus, steps } : [];
  });

export const linesOf = ({ source, calculus }: ReferenceRun, variant?: Variant): Generator<Line> =>
  traceLines(source, { calculus, variant });

export function* asText(lines: Iterable<unknown>): Generator<string> {
  for (const line of lines) yield JSON.stringify(line);
}

const statusOf = (pid: string): number[] => statusIn(`/proc/${pid}`).map(Number);

/** Seconds of CPU that child processes have used, ended or not; `NaN` where the system does not tell. */
export function childSeconds(): number {
  const [user = NaN, system = NaN] = statusOf('self').slice(13);
  const running = idsIn('/proc')
    .map(statusOf)
    .filter(([, parent]) => parent === process.pid);
  return (
    running.flatMap((fields) => fields.slice(11, 13)).reduce((sum, ticks) => sum + ticks, user + system) / 100
  );
}

/** The time since the script began. */
export const timeTaken = (): string =>
  `${process.uptime().toFixed(0)} s by the clock, ${childSeconds().toFixed(0)} s of Agda's CPU time`;
