/** A trace replayed once. Terms and contexts are shared between steps, so any step is then at hand. */
import { readProgram } from '../../calculi/gtlc/program.js';
import { unlessFault } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { Line, Start, Step } from '../../certificates/lines.js';
import type { Context, Replayed } from '../../certificates/replay.js';
import type { Cast, Term } from '../../certificates/syntax.js';
import { Glossary } from '../../inspect/listing/glossary.js';
import { castsOf } from '../../inspect/measures.js';
import { NamedReplay } from '../../inspect/printing/naming.js';
import { type Hiding, type Routine, Sight } from '../../inspect/printing/sight.js';
import { Replays } from '../../runs/replays.js';
import type { PageRun, PageTrace } from '../page-data.js';
import { pause } from './pause.js';
import { editedBy, type Round } from './precision.js';

export interface Run extends PageRun {
  readonly start: Start;
  readonly first: Term;
  readonly replay: NamedReplay;
  readonly sights: Readonly<Record<Hiding, Sight>>;
  readonly glossary: Glossary;
}

export interface Move {
  readonly run: Run;
  readonly line: Step;
  readonly casts: readonly Cast[];
  /** Missing for a refused step that cannot even be followed. */
  readonly replayed?: Replayed;
  readonly refused?: true;
  /** Why a reader may want to skip it. */
  readonly routine?: Routine;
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
  const replay = new NamedReplay(start, limits, written);
  const sights = {
    nothing: new Sight('nothing'),
    identities: new Sight('identities'),
    routine: new Sight('routine'),
  };
  const glossary = new Glossary(sights.routine, replay.variables);
  return { ...page, start, first: replay.focus, replay, sights, glossary };
}

function checkedMove(step: Replayed & Pick<Move, 'run' | 'line'>): Move {
  const { run, line } = step;
  const routine = run.sights.routine.follow(line, step);
  run.glossary.follow(line.rule, step);
  return { run, line, casts: castsOf(line, run.replay.casts), replayed: step, routine };
}

/** The milliseconds of replaying between two pauses. */
const BURST = 40;

/** It pauses now and then, and gives up at a pause if the trace is no longer wanted. */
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
  let due = Date.now() + BURST;
  for (const line of lines) {
    if (Date.now() > due) {
      await pause();
      if (!isWanted()) return { trace, runs: [], moves: [] };
      due = Date.now() + BURST;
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
