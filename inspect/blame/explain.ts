/** `castcert explain`: checks a run, and follows its blame back to the source. */
import type { CalculusId, Side } from '../../certificates/names.js';
import { checkRun } from '../../runs/drive.js';
import { type InputOptions, openRun, type PathOrProgram } from '../../inputs/open-run.js';
import { Replays } from '../../runs/replays.js';
import type { Report } from '../../runs/report.js';
import { type Explanation, explanationOf } from './explanation.js';
import { NamedReplay } from '../printing/naming.js';
import { sourceOf, writtenSource } from './sites.js';

export interface Explained {
  readonly report: Report;
  /** One for each run that ends in blame which a cast gave: at most two, in a paired trace. */
  readonly blames: readonly (Explanation & { readonly side?: Side })[];
}

/** Nothing is explained of a run that the checker rejects. */
export async function explain(input: PathOrProgram, options: InputOptions = {}): Promise<Explained> {
  const run = await openRun(input, options, { slowFrom: 0 });
  const { limits, records } = run.source.demands;
  const replays = new Replays(
    (start, isIdentity) => ({ start, replay: new NamedReplay(start, limits, run.program, isIdentity) }),
    records,
  );
  const { report } = await checkRun(run, {
    onLine: (line) => replays.take(line),
    onProgress: options.onProgress,
  });
  const blames = replays.all.flatMap(({ start: { side, program }, replay }) => {
    if (report.verdict === 'rejected' || replay.context !== null || replay.focus.kind !== 'blame') return [];
    const source = run.program
      ? writtenSource(run.program)
      : sourceOf(replay.program, program?.text ?? null, limits);
    const explanation = explanationOf(report.calculus as CalculusId, replay.focus, source);
    return explanation === undefined ? [] : [{ ...(side && { side }), ...explanation }];
  });
  return { report, blames };
}
