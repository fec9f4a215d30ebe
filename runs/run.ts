/** The library's `run` and `runAsync`: they run a program, and pass every step through the checker. */
import type { Setting } from '../calculi/run.js';
import { faultOf } from '../certificates/fault.js';
import { checkRun, checkSync, type Listeners, type SyncOptions } from './drive.js';
import { parseProgram, type ProgramInput } from './program.js';
import { programSource } from './program-source.js';
import type { ProvedOption } from './proved.js';
import { type Report, subjectOf } from './report.js';
import { fuelOf, type RunOptions, settingOf } from './setting.js';
import { withVerdict } from './verdict.js';

/** The report on a program that did not get as far as running. A bug is rethrown. */
export const notRun = (setting: Setting, error: unknown): Report =>
  withVerdict(subjectOf(setting), faultOf(error));

/** Type-checks, compiles and reduces a program. */
export function run(program: ProgramInput, options: RunOptions & SyncOptions = {}): Report {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  try {
    return checkSync(programSource(parseProgram(program, options), setting, fuel), [], options);
  } catch (error) {
    return notRun(setting, error);
  }
}

export interface RunAsyncOptions extends RunOptions, Listeners, ProvedOption {}

/** As `run`, but it yields to the event loop, and can write the trace. A file that cannot be written throws an `AccessError`. */
export async function runAsync(program: ProgramInput, options: RunAsyncOptions = {}): Promise<Report> {
  const [setting, fuel] = [settingOf(options), fuelOf(options)];
  try {
    const source = programSource(parseProgram(program, options), setting, fuel);
    return (await checkRun({ source }, options)).report;
  } catch (error) {
    return notRun(setting, error);
  }
}
