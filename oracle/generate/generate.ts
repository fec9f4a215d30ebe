/** Making well-typed programs, and measuring what their runs reach. */
import { incomplete } from '../../certificates/fault.js';
import type { CalculusId } from '../../certificates/names.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import type { ProgramInput } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { nameOf, type RunOptions } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { type CheckResult, gravest, PASS, withVerdict } from '../../runs/verdict.js';
import { cover, type Coverage, emptyCoverage, missedBy } from './coverage.js';
import { lacking } from './fragment.js';
import { DEFAULT_SEED, LARGEST_SEED, LARGEST_SIZE, MOST_PROGRAMS, type Shape } from './options.js';
import type { PrintedProgram } from './test-program.js';

export interface GenerateOptions extends Shape {
  /** 1 unless given. */
  readonly seed?: number;
}

export function demandWhole(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw new UsageError(`the ${what} must be a whole number from ${least} to ${most}`);
}

/** The programs are made as they are asked for. An option that is out of range throws a `RangeError`. */
export async function generate(
  count: number,
  options: GenerateOptions = {},
): Promise<Iterable<PrintedProgram>> {
  const { seed = DEFAULT_SEED, size } = options;
  demandWhole('count', count, 0, MOST_PROGRAMS);
  demandWhole('seed', seed, 0, LARGEST_SEED);
  demandWhole('size', size ?? 1, 1, LARGEST_SIZE);
  const without = lacking(options.without);
  // fast-check is slow to load, so it waits until it is needed.
  const { samplePrograms } = await import('./arbitrary.js');
  return { [Symbol.iterator]: () => samplePrograms(count, seed, { size, without }) };
}

export interface CoverageReport extends Coverage, CheckResult {
  readonly calculus: CalculusId;
  readonly programs: number;
  /** What the engine can reach, and these programs did not. */
  readonly missed: readonly string[];
}

/** Counts the checked steps of each program. The verdict is the gravest of their runs'. */
export function coverage(
  programs: Iterable<ProgramInput>,
  options: Omit<RunOptions, 'variant'> = {},
): CoverageReport {
  const { calculus = DEFAULT_CALCULUS } = options;
  const counts = emptyCoverage(calculus);
  let [count, judgement] = [0, PASS];
  for (const program of programs) {
    judgement = gravest(judgement, run(program, { ...options, onLine: (line) => cover(counts, line) }));
    count++;
  }
  return withVerdict(
    { calculus: nameOf(calculus), programs: count, ...counts, missed: missedBy(counts) },
    count > 0 ? judgement : incomplete('there was no program to run'),
  );
}
