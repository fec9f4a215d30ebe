/** `castcert slice`: cuts one step out of a trace, as a small trace of its own. */
import { FaultError, incomplete } from '../../certificates/fault.js';
import type { Header, Line, Step } from '../../certificates/lines.js';
import type { Side } from '../../certificates/names.js';
import { Replay } from '../../certificates/replay.js';
import { sameViolation } from '../../checker/index.js';
import { checkRun } from '../../runs/drive.js';
import { type InputOptions, openRun, type PathOrProgram } from '../../inputs/open-run.js';
import { Replays } from '../../runs/replays.js';
import { SelectionError } from '../../runs/usage.js';
import { candidatesOf, endsOf, textOf } from './candidates.js';
import { check } from '../../runs/check.js';
import type { Report } from '../../runs/report.js';

export interface SliceOptions extends InputOptions {
  /** The step to cut out: the one that is rejected, unless given. */
  readonly step?: number;
  /** The run of a paired trace that `step` counts in. */
  readonly side?: Side;
}

export interface Slice {
  readonly step: number;
  readonly text: string;
  /** For a rejected step: whether the slice is rejected for the same reason. */
  readonly reproduces?: boolean;
}

export interface Sliced {
  /** The verdict on the whole trace. */
  readonly report: Report;
  /** Missing when the trace goes wrong before the step, or in a line that is no well-formed step. */
  readonly slice?: Slice;
}

/** The smallest slice that is rejected as `fault` was, or else the smallest that is not rejected. */
function smallest(header: Header, replay: Replay, line: Step, skipped: number, fault?: Report): Slice {
  let [legal, first]: (string | undefined)[] = [];
  for (const cut of candidatesOf(header, replay, line, skipped))
    for (const end of endsOf(cut[1], cut[2], replay)) {
      const text = textOf([...cut, end]);
      const report = check(text, { limits: replay.limits });
      first ??= text;
      if (report.verdict === 'incomplete') legal ??= text;
      if (fault === undefined ? legal !== undefined : sameViolation.equals(report.error, fault.error))
        return { step: line.step, text, reproduces: fault && true };
    }
  if (fault === undefined)
    throw new FaultError(
      incomplete('no slice of this step can be checked within the limits', { step: line.step }),
    );
  return { step: line.step, text: (legal ?? first) as string, reproduces: false };
}

/** The whole trace is checked. A step that it does not have throws a `SelectionError`. */
export async function slice(input: PathOrProgram, options: SliceOptions = {}): Promise<Sliced> {
  const { step, side, onProgress } = options;
  const run = await openRun(input, options, { slowFrom: step ?? 0 });
  const replays = new Replays((start) => ({
    replay: new Replay(start, run.source.demands.limits),
    steps: start.skipped ?? 0,
  }));
  const isNamed = (line: Step): boolean => line.step === step && line.side === side;
  let chosen: Step | undefined;
  const onLine = (line: Line): void => {
    if ('format' in line && (step !== undefined && line.kind === 'pair') !== (side !== undefined))
      throw new SelectionError('--step needs --side in a paired trace, and --side goes with nothing else');
    if ('rule' in line && isNamed(line)) chosen = line;
    const taken = chosen === undefined ? replays.take(line) : undefined;
    if (taken !== undefined) taken.run.steps = taken.line.step;
  };
  const { report, refused } = await checkRun(run, { onLine, onProgress });
  const isAtFault = report.verdict === 'rejected' && refused !== undefined && 'rule' in refused;
  const line = chosen ?? (isAtFault && (step === undefined || isNamed(refused)) ? refused : undefined);
  const [{ header }, before] = [replays, line && replays.of(line)];
  if (header !== undefined && line !== undefined && before !== undefined)
    return {
      report,
      slice: smallest(header, before.replay, line, before.steps, line === chosen ? undefined : report),
    };
  if (report.verdict !== 'accepted') return { report };
  throw new SelectionError(
    step === undefined ? 'no step is rejected: name one with --step' : `there is no step ${step}`,
  );
}
