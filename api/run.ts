/** Running a program, with every certificate passed through the checker. */
import { type Setting, tracer } from '../calculi/run.js';
import { encodeLine } from '../certificates/encoder.js';
import { faultOf, incomplete } from '../certificates/fault.js';
import type { Line, Start } from '../certificates/lines.js';
import { showType } from '../certificates/notation.js';
import { breathe } from '../io/interrupt.js';
import { OutputFile } from '../io/output.js';
import { Checking } from './checking.js';
import { parseProgram, type ProgramInput, type TypedProgram } from './program.js';
import { failure, type Report, subject, summaryOf } from './report.js';
import { fuelOf, type RunOptions, settingOf } from './setting.js';

/** How many lines are made between two pauses. */
export const BURST = 8192;

/** The checker has turned down what our own engine made. That is no verdict on the program. */
export const ourBug = (fault: Report['error']): Error =>
  new Error(
    `the checker rejects the engine's own trace${fault?.step === undefined ? '' : ` at step ${fault.step}`}: ${fault?.message}`,
  );

/** Pauses now and then with the number of steps so far. Past a limit it throws a `FaultError`. */
function* certify(
  program: TypedProgram,
  setting: Setting,
  fuel: number,
  take?: (line: Line) => void,
): Generator<number, Report> {
  const next = tracer(program, setting, fuel);
  const checking = new Checking({ limits: setting.limits, calculus: setting.id });
  let [lines, peakSize, height] = [0, 0, undefined as number | undefined];
  const burst = (): boolean => {
    for (let left = BURST; left > 0; left--, lines++) {
      const line = next();
      if (line === null) return false;
      try {
        checking.feed(line);
      } catch (error) {
        throw faultOf(error).verdict === 'rejected' ? ourBug(faultOf(error)) : error;
      }
      take?.(line);
      const { space } = line as Start;
      if (space === undefined) continue;
      peakSize = Math.max(peakSize, space.size);
      height ??= space.height;
    }
    return true;
  };
  while (burst()) yield lines - 2;

  const report = checking.finish();
  if (report.verdict === 'rejected') throw ourBug(report.error);
  if (report.outcome !== 'out-of-fuel') return report;
  const summary = summaryOf({
    ...report,
    type: showType(program.expr.type),
    ...(height !== undefined && { peakSize, height }),
  });
  const { verdict, error } = failure(incomplete(`out of fuel after ${fuel} steps (--fuel)`));
  return { ...subject(setting.id, setting.variant), verdict, ...summary, error };
}

const stopped = ({ id, variant }: Setting, error: unknown): Report => ({
  ...subject(id, variant),
  ...failure(faultOf(error)),
});

/** Type-checks, compiles and reduces a program. `onLine` is given each line of the trace, once it is checked. */
export function run(
  program: ProgramInput,
  options: RunOptions & { readonly onLine?: (line: Line) => void } = {},
): Report {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  try {
    const running = certify(parseProgram(program, options), setting, fuel, options.onLine);
    for (;;) {
      const state = running.next();
      if (state.done === true) return state.value;
    }
  } catch (error) {
    return stopped(setting, error);
  }
}

export interface RunAsyncOptions extends RunOptions {
  /** Where to write the trace. The file appears only when the trace has its last line. */
  readonly out?: string;
  readonly onProgress?: (steps: number) => void;
}

/** As `run`, but it lets the event loop turn, and can write the trace. A file that cannot be written throws an `AccessError`. */
export async function runAsync(program: ProgramInput, options: RunAsyncOptions = {}): Promise<Report> {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  let file: OutputFile | undefined;
  try {
    const parsed = parseProgram(program, options);
    const output = (file = options.out === undefined ? undefined : new OutputFile(options.out));
    const running = certify(
      parsed,
      setting,
      fuel,
      output && ((line) => output.write(encodeLine(line, setting.limits))),
    );
    for (;;) {
      const state = running.next();
      if (state.done === true) {
        output?.commit();
        return state.value;
      }
      options.onProgress?.(state.value);
      await breathe();
    }
  } catch (error) {
    return stopped(setting, error);
  } finally {
    file?.discard();
  }
}
