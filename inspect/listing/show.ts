/** `castcert show`: checks a run, and lists its steps. */
import type { Line } from '../../certificates/lines.js';
import { checkWithPauses } from '../../runs/drive.js';
import { type InputOptions, openRun, type PathOrProgram } from '../../inputs/open-run.js';
import type { Report } from '../../runs/report.js';
import { Lister, type ListOptions } from './lister.js';

export interface ShowOptions extends InputOptions, ListOptions {}

/**
 * Yields the lines that list a trace or the run of a program, and returns the checker's report on the whole of it.
 * Only steps that the checker has passed are listed. A term past the output limit throws a `FaultError`.
 */
export async function* show(input: PathOrProgram, options: ShowOptions = {}): AsyncGenerator<string, Report> {
  const run = await openRun(input, options, { slowFrom: options.to ?? options.from ?? 0 });
  const { limits, records } = run.source.demands;
  const lister = new Lister(options, limits, run.program, records);
  const passed: Line[] = [];
  const pauses = checkWithPauses(run, {
    onLine: (line) => passed.push(line),
    onProgress: options.onProgress,
  });
  try {
    for (;;) {
      const next = await pauses.next();
      for (const line of passed.splice(0)) for (const text of lister.take(line)) yield text;
      if (next.done !== true) continue;
      yield* lister.end();
      return next.value.report;
    }
  } finally {
    await pauses.return(undefined as never);
  }
}
