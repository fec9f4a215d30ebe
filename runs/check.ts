/** The library's `check` and `checkFile`: they pass a trace to the checker. */
import { limitsWith } from '../certificates/limits.js';
import type { Variant } from '../certificates/names.js';
import { readLines } from '../io/input.js';
import { checkRun, checkSync, type Listeners } from './drive.js';
import { type LimitOptions, parseProgram, type ProgramInput } from './program.js';
import type { ProvedOption } from './proved.js';
import type { Report } from './report.js';
import { type GivenCalculus, nameOf, recordsOf } from './setting.js';
import { type SourceDemands, textLines, traceSource } from './source.js';

export interface CheckOptions extends LimitOptions, Pick<SourceDemands, 'pair'> {
  /** Demands a trace in this calculus. That of a record cannot be checked without it. */
  readonly calculus?: GivenCalculus;
  readonly variant?: Variant;
  /** Demands a trace of this program. If it is ill formed itself, a `FaultError` is thrown. */
  readonly program?: ProgramInput;
}

export const demandsOf = ({ calculus, variant, program, pair, limits }: CheckOptions): SourceDemands => ({
  calculus: calculus && nameOf(calculus),
  records: calculus === undefined ? undefined : recordsOf([calculus]),
  variant,
  program: program === undefined ? undefined : parseProgram(program, { limits }).expr,
  pair,
  limits: limitsWith(limits),
});

/** Checks a trace given as its text, or as the text of each line. */
export const check = (trace: string | Iterable<string>, options: CheckOptions & ProvedOption = {}): Report =>
  checkSync(traceSource(demandsOf(options)), textLines(trace), { proved: options.proved });

/** Checks a trace as it is read from a file, or from standard input for `-`. An unreadable file throws an `AccessError`. */
export async function checkFile(
  path: string,
  options: CheckOptions & ProvedOption & Pick<Listeners, 'onProgress'> = {},
): Promise<Report> {
  const demands = demandsOf(options);
  const run = { source: traceSource(demands), text: readLines(path, demands.limits) };
  return (await checkRun(run, { onProgress: options.onProgress, proved: options.proved })).report;
}
