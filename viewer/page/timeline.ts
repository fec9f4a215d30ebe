/** Replays a trace once and keeps every step. Steps share their terms and contexts, so keeping them is cheap. */
import { readProgram } from '../../calculi/gtlc/program.js';
import { unlessFault } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { Line, Start, Step } from '../../certificates/lines.js';
import type { Context, Replayed } from '../../certificates/replay.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import { FunctionNames } from '../../inspect/printing/function-names.js';
import { castsOf } from '../../inspect/measures.js';
import { NamedReplay } from '../../inspect/printing/naming.js';
import { type Hiding, type HiddenReason, Visibility } from '../../inspect/printing/visibility.js';
import { Replays } from '../../runs/replays.js';
import type { PageRun, PageTrace } from '../page-data.js';
import { yieldToEventLoop } from './event-loop.js';
import { editedBy, type Round } from './precision.js';

export interface Run extends PageRun {
  readonly start: Start;
  readonly first: Term;
  readonly replay: NamedReplay;
  readonly visibilities: Readonly<Record<Hiding, Visibility>>;
  readonly functionNames: FunctionNames;
}

export interface Move {
  readonly run: Run;
  readonly line: Step;
  readonly casts: readonly Cast[];
  /** Missing for a refused step that cannot even be followed. */
  readonly replayed?: Replayed;
  readonly refused?: true;
  /** Why a reader may want to skip it. */
  readonly routine?: HiddenReason;
  /** In a paired trace: the proof of precision that closes the step's round. */
  round?: Round;
}

export interface Timeline {
  readonly trace: PageTrace;
  readonly runs: readonly Run[];
  /** Position 0 is the start, and position `n` is move `n − 1`. */
  readonly moves: readonly Move[];
  readonly firstRound?: Round;
}

function refusedMove(run: Run, line: Step): Move {
  const replayed = unlessFault(() => run.replay.refused(line));
  return { run, line, casts: castsOf(line, run.replay.casts), replayed, refused: true };
}

export const isHidden = ({ routine }: Move, hiding: Hiding): boolean =>
  hiding === 'routine' ? routine !== undefined : hiding === 'identities' && routine === 'identity';

function runFrom(start: Start, page: PageRun, limits: Limits): Run {
  const written = page.hasSugar && page.source !== null ? readProgram(page.source.text, limits) : undefined;
  const identities = page.identities && new Set(page.identities);
  const replay = new NamedReplay(start, limits, written, identities && ((_, index) => identities.has(index)));
  const visibilities = {
    nothing: new Visibility('nothing'),
    identities: new Visibility('identities'),
    routine: new Visibility('routine'),
  };
  const functionNames = new FunctionNames(visibilities.routine, replay.variables);
  return { ...page, start, first: replay.focus, replay, visibilities, functionNames };
}

function checkedMove(step: Replayed & Pick<Move, 'run' | 'line'>): Move {
  const { run, line } = step;
  const routine = run.visibilities.routine.follow(line, step);
  run.functionNames.follow(line.rule, step);
  return { run, line, casts: castsOf(line, run.replay.casts), replayed: step, routine };
}

/** The milliseconds of replaying before the event loop gets a turn. */
const TIME_SLICE = 40;

/** It yields to the event loop now and then, and gives up if the trace is no longer wanted. */
export async function timelineOf(
  trace: PageTrace,
  lines: readonly Line[],
  limits: Limits,
  isWanted: () => boolean,
): Promise<Timeline> {
  const replays = new Replays((start) =>
    runFrom(start, trace.runs.find(({ side }) => side === start.side) as PageRun, limits),
  );
  const moves: Move[] = [];
  let [round, firstRound]: (Round | undefined)[] = [];
  let closed = 0;
  let due = Date.now() + TIME_SLICE;
  for (const line of lines) {
    if (Date.now() > due) {
      await yieldToEventLoop();
      if (!isWanted()) return { trace, runs: [], moves: [] };
      due = Date.now() + TIME_SLICE;
    }
    const step = replays.take(line);
    if (step !== undefined) moves.push(checkedMove(step));
    if ('precision' in line) {
      round = editedBy(line, round, moves.length);
      firstRound ??= round;
      for (; closed < moves.length; closed++) (moves[closed] as Move).round = round;
    }
  }
  const run = trace.refused && replays.of(trace.refused);
  if (trace.refused !== undefined && run !== undefined) moves.push(refusedMove(run, trace.refused));
  return { trace, runs: replays.all, moves, firstRound };
}

export interface State {
  readonly step: number;
  readonly context: Context | null;
  readonly focus: Term;
}

/** Where `run` stands after the checked moves up to `position`. */
export function stateAt({ moves }: Timeline, run: Run, position: number): State {
  for (let at = position - 1; at >= 0; at--) {
    const { run: moved, line, replayed, refused } = moves[at] as Move;
    if (moved === run && replayed !== undefined && refused === undefined)
      return { step: line.step, context: replayed.context, focus: replayed.result };
  }
  return { step: run.skipped, context: null, focus: run.first };
}
