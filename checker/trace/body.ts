/** Checks the lines that follow the header of a trace, and that they come in the right order. */
import { isLeft, right } from 'fp-ts/lib/Either.js';
import type { Header, Line, Step } from '../../certificates/lines.js';
import type { Guarantee, Side } from '../../certificates/names.js';
import type { Expr } from '../../certificates/syntax.js';
import type { InertPrecision, Setting } from '../casts/structures.js';
import { compare } from '../program/compare.js';
import { decide, keyIf, premise, type Refusal, refuse, type Result } from '../result.js';
import { lessPrecise } from '../syntax/types.js';
import { SidePosition } from '../witnesses/side-position.js';
import { Simulation } from '../witnesses/simulation.js';
import { Run, type RunFacts } from './run.js';

type BodyLine = Exclude<Line, Header> & { readonly side?: Side };

/** What a whole body has shown. */
export type Findings<Single = 'run' | 'terms' | 'slice'> =
  | { readonly kind: Single; readonly run: RunFacts }
  | Readonly<{ kind: 'pair'; less: RunFacts; more: RunFacts; guarantee: Guarantee }>;

/** `yield` asks for the next line, and `yield run` for the first that is not a step of it. A refusal is never resumed. */
export type Body = Generator<Refusal | Run | undefined, Findings, BodyLine>;

/** This is asked of every line, and reading a key is much quicker than testing for it with `in`. */
export const isStep = (line: Line): line is Step => (line as Partial<Step>).rule !== undefined;

const outOfPlace = (expected: string): Refusal => refuse('out-of-place', { expected });

/** A `run`, `terms` or `slice` trace: a start line, steps, and an end line. */
export function* single(setting: Setting, kind: 'run' | 'terms' | 'slice', demanded?: Expr): Body {
  let line = yield;
  yield* premise(keyIf(false, 'side', line.side));
  const run = yield* premise(
    'start' in line ? decide(Run.start(setting, kind, line)) : outOfPlace('the start line'),
  );
  if (demanded) yield* premise(compare(setting, 'other-program', demanded, yield* premise(run.program)));
  line = yield run;
  yield* premise(keyIf(false, 'side', line.side));
  const last = 'outcome' in line ? run.end(line) : outOfPlace('a step or the end line');
  return { kind, run: yield* premise(last) };
}

/** A paired trace: two runs, with a derivation of `⊑ᶜ` after each round. */
export function* paired(
  settings: Record<Side, Setting>,
  inert: InertPrecision,
  demanded?: Record<Side, Expr>,
): Body {
  const setting = settings.less;
  const first = yield* premise(start(setting, 'less', yield));
  const runs = { less: first, more: yield* premise(start(settings.more, 'more', yield)) };
  const [M, N] = [yield* premise(runs.less.program), yield* premise(runs.more.program)];
  if (demanded) yield* premise(compare(setting, 'other-program', demanded.less, M));
  if (demanded) yield* premise(compare(setting, 'other-program', demanded.more, N));
  // `⊑ᴳ` on the programs, and the Static Gradual Guarantee on their types.
  yield* premise(compare(setting, 'unrelated-programs', M, N));
  if (!lessPrecise(M.type, N.type)) yield refuse('unrelated-types');
  const positions = { less: new SidePosition(runs.less.zipper), more: new SidePosition(runs.more.zipper) };
  const simulation = new Simulation(inert, positions);
  let line = yield;
  for (let round = 0; round === 0 || isStep(line); round++, line = yield) {
    for (const before = runs.more.steps; round > 0 && isStep(line); line = yield) {
      const side = yield* premise(line.side ? right(line.side) : refuse('key-missing', { key: 'side' }));
      if (side === 'more' && runs.more.steps !== before) yield refuse('two-steps-of-more');
      yield* premise(runs[side].step(line));
      positions[side].stepped(line);
    }
    if ('precision' in line && line.precision === round) yield* premise(decide(simulation.next(line)));
    else yield outOfPlace(`precision line ${round}`);
  }
  const less = yield* premise(end(runs.less, 'less', line));
  const more = yield* premise(end(runs.more, 'more', yield));
  return { kind: 'pair', less, more, guarantee: yield* premise(lastLine(less, more, yield)) };
}

function start(setting: Setting, side: Side, line: BodyLine): Result<Run> {
  if ('start' in line && line.side === side) return decide(Run.start(setting, 'pair', line));
  return outOfPlace(`the start line of "${side}"`);
}

function end(run: Run, side: Side, line: BodyLine): Result<RunFacts> {
  if ('outcome' in line && line.side === side) return run.end(line);
  return outOfPlace(side === 'less' ? 'a step, or the end line of "less"' : 'the end line of "more"');
}

/** The part of the Dynamic Gradual Guarantee that applies. */
function guaranteeOf({ outcome: less }: RunFacts, { outcome: more }: RunFacts): Result<Guarantee> {
  if (less === 'out-of-fuel' || more === 'out-of-fuel') return right('out-of-fuel');
  if (less === 'value') return right(more === 'value' ? 'both-values' : 'more-blames');
  return more === 'blame' ? right('both-blame') : refuse('less-blames');
}

function lastLine(less: RunFacts, more: RunFacts, line: BodyLine): Result<Guarantee> {
  if (!('guarantee' in line)) return outOfPlace('the last line, with the guarantee');
  const steps = less.steps + more.steps;
  const found = guaranteeOf(less, more);
  if (isLeft(found)) return found;
  if (line.guarantee !== found.right)
    return refuse('other-guarantee', { claimed: line.guarantee, found: found.right });
  return line.steps === steps ? found : refuse('pair-length', { claimed: line.steps, found: steps });
}
