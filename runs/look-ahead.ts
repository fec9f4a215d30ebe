/** Runs ahead cheaply to see whether a program ends, so that slow commands can give up early. */
import type { TypedProgram } from '../calculi/gtlc/program.js';
import { type Setting, Tracer } from '../calculi/run.js';
import { FaultError, incomplete } from '../certificates/fault.js';
import type { Line } from '../certificates/lines.js';
import { DEFAULT_FUEL } from './defaults.js';
import type { Lines } from './source.js';

const STEPS_BEFORE_LOOKING = 50_000;

/**
 * Gives `lines`. Some way past step `from`, it takes the `runs` in the engine alone, and throws a `FaultError` if one
 * runs out of fuel. That can only make a verdict `incomplete`, so it needs no checker. With less fuel than the default,
 * the user wants just those steps, so it does not look ahead.
 */
export function* lookingAheadAt(
  runs: () => Iterable<Line>[],
  fuel: number,
  lines: Lines,
  from: number,
): Lines {
  let steps = 0;
  for (const line of lines) {
    yield line;
    if (line === null || !('rule' in line) || ++steps !== from + STEPS_BEFORE_LOOKING || fuel < DEFAULT_FUEL)
      continue;
    for (const run of runs())
      for (const ahead of run) {
        if ('outcome' in ahead && ahead.outcome === 'out-of-fuel') {
          const message = `out of fuel after ${fuel} steps (--fuel), of which the first ${steps} were followed`;
          throw new FaultError(incomplete(message, { code: 'out-of-fuel' }));
        }
        yield null;
      }
  }
}

/** The same, for the runs of some programs. */
export const lookingAhead = (
  lines: Lines,
  from: number,
  { programs, setting, fuel }: { programs: readonly TypedProgram[]; setting: Setting; fuel: number },
): Lines =>
  lookingAheadAt(() => programs.map((program) => new Tracer(program, setting, fuel)), fuel, lines, from);
