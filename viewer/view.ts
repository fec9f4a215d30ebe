/** `castcert view`: checks traces and programs, and builds the page that steps through them. */
import { faultOf } from '../certificates/fault.js';
import { limitsWith } from '../certificates/limits.js';
import { checkRun, type Listeners, type Run } from '../runs/drive.js';
import { type InputOptions, openRuns, type PathOrProgram } from '../inputs/open-run.js';
import type { Report } from '../runs/report.js';
import type { CalculusChoice } from '../runs/setting.js';
import { withVerdict } from '../runs/verdict.js';
import { packed, pageOf } from './packing.js';
import type { PageData, PageTrace } from './page-data.js';
import { Recording } from './recording.js';

export interface ViewOptions extends Omit<InputOptions, 'calculus'> {
  /** `all` runs a program in every calculus, and demands nothing of a trace. */
  readonly calculus?: CalculusChoice;
  /** The most steps of one trace that the page holds. */
  readonly pageSteps?: number;
}

export const DEFAULT_PAGE_STEPS = 250_000;

export interface Viewed {
  readonly html: string;
  readonly reports: readonly { readonly file: string; readonly report: Report }[];
}

/** A browser must hold the lines of one trace as one string. */
const MOST_CHARACTERS = 200e6;

/** Keeps the first `steps`. The rest are checked all the same. */
async function packTrace(
  name: string,
  run: Run,
  steps: number,
  onProgress: Listeners['onProgress'],
): Promise<PageTrace> {
  const room = { steps, characters: MOST_CHARACTERS };
  const recording = new Recording(
    room,
    run.source.demands.limits,
    () => run.program,
    run.source.demands.records,
  );
  const ending = await checkRun(run, { onLine: (line) => recording.take(line), onProgress });
  const trace = recording.finish(name, ending);
  return { ...trace, lines: packed(trace.lines) };
}

/** One page for traces and programs, each with the checker's verdict. An unreadable file throws an `AccessError`. */
export async function view(inputs: readonly PathOrProgram[], options: ViewOptions = {}): Promise<Viewed> {
  const { pageSteps = DEFAULT_PAGE_STEPS, onProgress } = options;
  const limits = limitsWith(options.limits);
  const traces: PageTrace[] = [];
  for (const [at, input] of inputs.entries()) {
    const name = typeof input === 'string' ? input : `program ${at + 1}`;
    try {
      for await (const run of openRuns(input, options))
        traces.push(await packTrace(name, run, pageSteps, onProgress));
    } catch (error) {
      traces.push({
        name,
        report: withVerdict({ calculus: null }, faultOf(error)),
        runs: [],
        lines: '',
        leftOut: 0,
      });
    }
  }
  return {
    html: pageOf('page', { traces, limits } satisfies PageData),
    reports: traces.map(({ name, report }) => ({ file: name, report })),
  };
}
