/** Checks one run, or one side of a pair: its start, its steps and its end. */
import { isLeft, left, map, right } from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import type { End, Outcome, Space, Start, Step } from '../../certificates/lines.js';
import type { Kind } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import type { Setting } from '../casts/structures.js';
import { atFocus } from '../notes.js';
import type { Compiled, Program } from '../program/compile.js';
import { checkProgram } from '../program/index.js';
import {
  type Checking,
  decide,
  HOLDS,
  isNatural,
  keyIf,
  premise,
  refuse,
  type Result,
  within,
} from '../result.js';
import { checkEvidence } from '../rules/evidence.js';
import { holeOf, isFrame } from '../rules/frames.js';
import { REDUCTIONS } from '../rules/variants.js';
import type { Term } from '../syntax/terms.js';
import { sameType } from '../syntax/types.js';
import { wellTyped } from '../syntax/typing.js';
import { Zipper } from '../syntax/zipper.js';
import { SafeLabels } from '../witnesses/safety.js';
import { isSizeOk, SpaceBounds, spaceOf } from '../witnesses/space.js';
import { claims, openParts } from './claims.js';
import { closedTerm } from './closed-term.js';
import { Tables } from './definitions.js';
import { checkOutcome } from './outcome.js';

export type RunFacts = Outcome & {
  /** The type of every term of the run, printed. */
  readonly type: string;
  readonly steps: number;
  /** For a program in SC: the largest size of any term, the first included, and the cast height of the first. */
  readonly peakSize?: number;
  readonly height?: number;
  /** For a program in SC: every term has real-size ≤ c1 + c2 · ideal-size. */
  readonly bound?: { readonly c1: number; readonly c2: number };
  /** For a program in CC′, or in SC if its record has blame safety: the labels that every term is safe for. */
  readonly safe?: readonly string[];
};

/** The zipper's holes are cleared after this many steps and written nodes. */
const CLEAR_EVERY = 1024;

/** The first term, and the program that it was compiled from, if any. */
type First = Pick<Compiled, 'term'> & Partial<Compiled>;

export class Run {
  readonly zipper: Zipper;
  /** The program of the run, or a refusal if it has none. */
  readonly program: Result<Program>;
  /** The number of the last step. */
  steps: number;
  private sinceCleared = 0;
  private readonly safe: O.Option<SafeLabels>;
  private readonly space: O.Option<SpaceBounds>;

  private constructor(
    private readonly setting: Setting,
    private readonly tables: Tables,
    { term, program, labels }: First,
    line: Start,
  ) {
    const { unsafeFor, sizeHeight } = setting.calculus;
    this.zipper = new Zipper(term);
    this.program = program ? right(program) : refuse('key-missing', { key: 'program' });
    this.steps = line.skipped ?? 0;
    this.safe = O.fromNullable(line.safe && unsafeFor && new SafeLabels(unsafeFor, labels ?? []));
    this.space = O.fromNullable(
      line.space && sizeHeight && new SpaceBounds(sizeHeight, spaceOf(this.zipper)),
    );
  }

  static *start(setting: Setting, kind: Kind, line: Start): Checking<Run> {
    const { calculus, variant } = setting;
    const hasProgram = kind === 'run' || kind === 'pair';
    const hasSafety = variant !== REDUCTIONS.cc && calculus.unsafeFor !== undefined;
    yield* premise(keyIf(hasProgram, 'program', line.program));
    yield* premise(keyIf(hasProgram && hasSafety, 'safe', line.safe));
    yield* premise(keyIf(hasProgram && variant.merges, 'space', line.space));
    yield* premise(keyIf(kind === 'slice', 'skipped', line.skipped));
    if (!isNatural(line.skipped ?? 0)) yield refuse('not-natural', { key: 'skipped' });
    const tables = new Tables(setting);
    yield* premise(tables.define(line.define));
    const first: First = line.program
      ? yield* premise(decide(checkProgram(tables, line.program)))
      : { term: yield* premise(closedTerm(tables, line)) };
    const run = new Run(setting, tables, first, line);
    const nodes: Term[] = [];
    yield* premise(run.fits(first.term));
    yield* premise(claims(tables, nodes, line, line.start, first.term));
    if (O.isSome(run.safe)) yield* premise(decide(run.safe.value.listed(nodes, line.safe ?? [])));
    yield* premise(run.witness(nodes, 0, line.space));
    return run;
  }

  step(line: Step): Result {
    if (line.step !== this.steps + 1) return refuse('step-number', { due: this.steps + 1 });
    const frame = keyIf(line.rule === 'xi-blame', 'frame', line.frame);
    if (isLeft(frame)) return frame;
    const space = keyIf(O.isSome(this.space), 'space', line.space);
    if (isLeft(space)) return space;
    const defined = this.tables.define(line.define);
    if (isLeft(defined)) return defined;
    const moved = this.move(line);
    const reduced = isLeft(moved) ? moved : this.reduce(line);
    if (isLeft(reduced)) return left(atFocus(reduced.left, this.setting, this.zipper));
    this.steps++;
    this.sinceCleared += 1 + line.terms.length;
    if (this.sinceCleared >= CLEAR_EVERY) {
      this.zipper.clearHoles();
      this.sinceCleared = 0;
    }
    return HOLDS;
  }

  end(line: End): Result<RunFacts> {
    const { safe, space, steps } = this;
    if (line.steps !== steps) return refuse('run-length', { claimed: line.steps, found: steps });
    const term = this.zipper.subtermAt(0);
    const bounds = O.isSome(space) && space.value.facts;
    const labels = O.isSome(safe) && { safe: [...safe.value.labels] };
    const facts = { type: showType(term.type), steps, ...bounds, ...labels };
    return map((outcome: Outcome) => ({ ...outcome, ...facts }))(checkOutcome(this.setting, term, line));
  }

  private move({ up, down }: Step): Result {
    const { zipper, setting } = this;
    if (!isNatural(up)) return refuse('not-natural', { key: 'up' });
    for (let count = up; count > 0; count--) if (!zipper.up()) return refuse('past-root');
    for (const frame of down) {
      const fitting = isFrame(setting.variant, frame, zipper.focus, zipper.underCast);
      if (isLeft(fitting)) return fitting;
      zipper.down(holeOf(frame));
    }
    return HOLDS;
  }

  private reduce(line: Step): Result {
    const { zipper, tables, setting } = this;
    const redex = zipper.focus;
    const rule = setting.variant.rules.get(line.rule);
    const reduct = rule?.(setting, redex, zipper.underCast, line.frame) ?? refuse('no-such-rule');
    if (isLeft(reduct)) return reduct;
    const { result, evidence } = reduct.right;
    if (!sameType.equals(result.type, redex.type)) return refuse('result-type');
    const evident = checkEvidence(line.evidence, evidence, tables.casts);
    if (isLeft(evident)) return evident;
    const table = [redex];
    const opened = openParts(table, line.open);
    if (isLeft(opened)) return opened;
    const fitting = this.fits(result);
    if (isLeft(fitting)) return fitting;
    const firstWritten = table.length;
    const claimed = claims(tables, table, line, line.result, result);
    if (isLeft(claimed)) return claimed;
    zipper.focus = result;
    const witnessed = this.witness(table, firstWritten, line.space);
    if (isLeft(witnessed)) zipper.focus = redex; // A rejection shows the redex.
    return witnessed;
  }

  /** With `term` at the position, the whole term and the casts made so far are within the limits. */
  private fits(term: Term): Result {
    const { limits, calculus } = this.setting;
    const { outside } = this.zipper;
    const size = Math.max(outside.size + term.size, outside.real + term.real);
    if (calculus.store.count > limits.definitions) return within(limits, 'definitions', calculus.store.count);
    return size <= limits.termSize ? HOLDS : within(limits, 'termSize', size);
  }

  /** The term now is well typed, and the witnesses hold of it. Its new nodes are those of `table` from `first` on. */
  private witness(table: readonly Term[], first: number, claimed: Space | undefined): Result {
    const { safe, space, setting } = this;
    for (let at = first; at < table.length; at++) {
      const node = table[at] as Term;
      const typed = wellTyped(setting.limits, node);
      if (isLeft(typed)) return typed;
      const stillSafe = O.isSome(safe) ? safe.value.preservedBy(node) : HOLDS;
      if (isLeft(stillSafe)) return stillSafe;
      const bounded = O.isSome(space) ? space.value.preservedBy(node) : HOLDS;
      if (isLeft(bounded)) return bounded;
    }
    if (O.isNone(space) || claimed === undefined) return HOLDS;
    const ok = isSizeOk(this.zipper);
    return isLeft(ok) ? ok : space.value.next(spaceOf(this.zipper), claimed);
  }
}
