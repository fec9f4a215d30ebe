/** Lists every step that a term can take. In CC and SC there may be several. */
import { leaveFrame, nextFrame } from '../../calculi/engine/frames.js';
import type { Machine } from '../../calculi/engine/machine.js';
import type { Contraction } from '../../calculi/engine/semantics.js';
import { isValue, partAt, type Term, withPart } from '../../calculi/engine/terms.js';
import type { Step } from '../../certificates/lines.js';
import type { Frame, Variant } from '../../certificates/names.js';
import { holeOf } from '../../certificates/replay.js';

/** A step, as the place of its redex. */
export interface Move {
  readonly frames: readonly Frame[];
  /** The frame that blame leaves, if that is what happens. */
  readonly leaves: Frame | null;
}

export interface Successor {
  readonly move: Move;
  readonly redex: Term;
  readonly contraction: Contraction;
  /** The whole term after the step. */
  readonly term: Term;
}

/** The reduction relation, as a machine has it. */
export interface Relation {
  readonly machine: Machine;
  readonly variant: Variant;
}

/** The frame of `term` to try after `frame`. Only CC has a second: it may step the right of a pair before the left. */
const frameAfter = (term: Term, frame: Frame, variant: Variant): Frame | null =>
  variant === 'cc' && frame === 'pair-left' && !isValue(term.second) ? 'pair-right' : null;

function contractionAt({ semantics }: Machine, redex: Term, leaves: Frame | null): Contraction | null {
  if (leaves === null) return semantics.contract(redex);
  return leaveFrame(semantics, redex, leaves, partAt(redex, holeOf(leaves)).data as string);
}

/** A move whose place is given relative to that of the move before, as a trace gives it. */
export interface RelativeMove extends Pick<Move, 'leaves'> {
  readonly up: number;
  readonly down: readonly Frame[];
}

export function relativeMove(from: readonly Frame[], { frames, leaves }: Move): RelativeMove {
  let shared = 0;
  while (shared < frames.length && frames[shared] === from[shared]) shared++;
  return { up: from.length - shared, down: frames.slice(shared), leaves };
}

export function makeMove(machine: Machine, { up, down, leaves }: RelativeMove): Step {
  for (let left = up; left > 0; left--) machine.leave();
  for (const frame of down) machine.enter(frame);
  return machine.fire(contractionAt(machine, machine.focus, leaves) as Contraction);
}

/** The steps of `root`, starting with the one that the mechanization's `progress` picks. */
export function* successors(root: Term, { machine, variant }: Relation): Generator<Successor> {
  const [parents, frames]: [Term[], Frame[]] = [[], []];
  for (let here = root, frame = nextFrame(root); ;) {
    const part = frame && partAt(here, holeOf(frame));
    if (frame === null || part?.kind === 'blame') {
      const contraction = contractionAt(machine, here, frame);
      if (contraction !== null) {
        const term = frames.reduceRight(
          (inner, around, depth) => withPart(parents[depth] as Term, holeOf(around), inner),
          contraction.result,
        );
        yield { move: { frames: frames.slice(), leaves: frame }, redex: here, contraction, term };
      }
    } else if (part !== null && !machine.forbidsSteps(frame, part)) {
      parents.push(here);
      frames.push(frame);
      here = part;
      frame = nextFrame(part);
      continue;
    }
    if (frame === null) {
      if (parents.length === 0) return;
      here = parents.pop() as Term;
      frame = frames.pop() as Frame;
    }
    frame = frameAfter(here, frame, variant);
  }
}
