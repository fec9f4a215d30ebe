/** The library's `traceLines`: the engine's trace of a program, without the checker. */
import { Tracer } from '../calculi/run.js';
import type { Line } from '../certificates/lines.js';
import { parseProgram, type ProgramInput } from './program.js';
import { fuelOf, type RunOptions, settingOf } from './setting.js';

/** The trace of a program, line by line and **unchecked**. A syntax or type error, or a limit, throws a `FaultError`. */
export function* traceLines(program: ProgramInput, options: RunOptions = {}): Generator<Line> {
  yield* new Tracer(parseProgram(program, options), settingOf(options), fuelOf(options));
}
