/** The candidate slices for one step, smallest first. They differ in how many frames they keep around the redex. */
import { printValue } from '../../calculi/engine/values.js';
import { unlessFault } from '../../certificates/fault.js';
import type { End, Header, Line, Start, Step } from '../../certificates/lines.js';
import type { Frame } from '../../certificates/names.js';
import { blameOutcome } from '../../certificates/record.js';
import { plug, Replay } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { Renumbering } from './renumbering.js';

/** Makes the move of `line` as far as it can be made, and gives what is left of it. */
function move(replay: Replay, line: Step): Pick<Step, 'up' | 'down'> {
  const still = { ...line, up: 0, down: [], define: undefined, open: [], terms: [], result: 0 };
  const up = Math.min(line.up, replay.context?.depth ?? 0);
  unlessFault(() => replay.step({ ...still, define: line.define }));
  replay.step({ ...still, up });
  if (up < line.up) return { up: line.up - up, down: line.down };
  const stuck = line.down.findIndex(
    (frame) => unlessFault(() => replay.step({ ...still, down: [frame] })) === undefined,
  );
  return { up: 0, down: stuck < 0 ? [] : line.down.slice(stuck) };
}

/** The term of the innermost `count` frames, with the way down through them. */
function enclosing({ context, focus }: Replay, count: number): { term: Term; down: Frame[] } {
  const frames: Frame[] = [];
  for (; context !== null && frames.length < count; context = context.outer) {
    focus = plug(context, focus);
    frames.push(context.frame);
  }
  return { term: focus, down: frames.reverse() };
}

/** The end lines that may fit a slice. Only the checker knows what is a value. */
export function* endsOf(start: Start, step: Step, { limits }: Replay): Generator<End> {
  const replay = new Replay(start, limits);
  const term = unlessFault(() => (replay.step(step), replay.term()));
  const steps = step.step;
  if (term?.kind === 'blame') yield { ...blameOutcome(term.data), steps };
  yield { outcome: 'out-of-fuel', steps };
  const value = term && unlessFault(() => printValue(term, limits));
  if (value !== undefined) yield { outcome: 'value', value, steps };
}

export type Candidate = readonly [Header, Start, Step];

/** `replay` stands just before `line`, after `skipped` steps, and is moved on. */
export function* candidatesOf(
  header: Header,
  replay: Replay,
  line: Step,
  skipped: number,
): Generator<Candidate> {
  const [oldTypes, oldCasts] = [[...replay.types], [...replay.casts]];
  const rest = move(replay, line);
  const depth = replay.context?.depth ?? 0;
  const counts = new Set(
    [0, 1, line.down.length, line.down.length + 1, depth].map((n) => Math.min(n, depth)),
  );
  // A fault in the tables themselves shows only when they keep their numbers.
  for (const renumber of [true, false])
    for (const count of [...counts].sort((a, b) => a - b)) {
      const { term, down } = enclosing(replay, count);
      const tables = new Renumbering();
      if (!renumber) {
        oldTypes.forEach((type) => tables.types.indexOf(type));
        oldCasts.forEach((cast) => tables.casts.indexOf(cast));
      }
      const terms = tables.terms(term);
      const start: Start = { ...tables.take(), terms, start: terms.length - 1, skipped };
      const moved: Step = {
        ...line,
        side: undefined,
        space: undefined,
        up: rest.up,
        down: [...down, ...rest.down],
      };
      const step = renumber ? unlessFault(() => tables.step(moved, replay)) : moved;
      if (step !== undefined) yield [{ ...header, kind: 'slice' }, start, step];
    }
}

export const textOf = (lines: readonly Line[]): string =>
  lines.map((line) => `${JSON.stringify(line)}\n`).join('');
