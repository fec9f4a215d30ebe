/** One run, or one side of a pair: its start, its steps and its end. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as O from 'fp-ts/lib/Option.js';
import type { End, Outcome, Space, Start, Step } from '../../certificates/lines.js';
import type { Kind } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { claims, opened } from './claims.js';
import { closedTerm } from './closed-term.js';
import { Tables } from './definitions.js';
import { all, HOLDS, isNatural, type Judged, keyIf, refuse, within } from '../judgement.js';
import { atFocus } from '../notes.js';
import { checkOutcome } from './outcome.js';
import type { Compiled, Program } from '../program/compile.js';
import { checkProgram } from '../program/index.js';
import { checkEvidence } from '../rules/evidence.js';
import { holeOf, isFrame } from '../rules/frames.js';
import type { Setting } from '../casts/structures.js';
import type { Term } from '../syntax/terms.js';
import { sameType } from '../syntax/types.js';
import { wellTyped } from '../syntax/typing.js';
import { REDUCTIONS } from '../rules/variants.js';
import { SafeLabels } from '../witnesses/safety.js';
import { isSizeOk, SpaceBounds, spaceOf } from '../witnesses/space.js';
import { Zipper } from '../syntax/zipper.js';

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

/** The work between two sweeps of the context: steps, and the nodes that they write. */
const SWEEP = 1024;

/** The first term, and the program that it was compiled from, if any. */
type First = Pick<Compiled, 'term'> & Partial<Compiled>;

/** The methods for a step run a million times, so they return early and build no chain of functions. */
export class Run {
  readonly zipper: Zipper;
  /** A refusal, to whoever needs the program of a run that has none. */
  readonly program: Judged<Program>;
  /** The number of the last step. */
  steps: number;
  private unswept = 0;
  private readonly safe: O.Option<SafeLabels>;
  private readonly space: O.Option<SpaceBounds>;

  private constructor(
    private readonly setting: Setting,
    private readonly tables: Tables,
    { term, program, labels }: First,
    line: Start,
  ) {
    const { safety, composable } = setting.calculus;
    this.zipper = new Zipper(term);
    this.program = program ? E.right(program) : refuse('key-missing', { key: 'program' });
    this.steps = line.skipped ?? 0;
    this.safe = O.fromNullable(line.safe && safety && new SafeLabels(safety, labels ?? []));
    this.space = O.fromNullable(
      line.space && composable && new SpaceBounds(composable, spaceOf(this.zipper)),
    );
  }

  static start(setting: Setting, kind: Kind, line: Start): Judged<Run> {
    const { calculus, variant } = setting;
    const hasProgram = kind === 'run' || kind === 'pair';
    const tables = new Tables(setting);
    const nodes: Term[] = [];
    const first = (): Judged<First> =>
      line.program ? checkProgram(tables, line.program) : E.bindTo('term')(closedTerm(tables, line));
    return pipe(
      all(
        keyIf(hasProgram, 'program', line.program),
        keyIf(hasProgram && variant !== REDUCTIONS.cc && calculus.safety !== undefined, 'safe', line.safe),
        keyIf(hasProgram && variant.merges, 'space', line.space),
        keyIf(kind === 'slice', 'skipped', line.skipped),
        isNatural(line.skipped ?? 0) ? HOLDS : refuse('not-natural', { key: 'skipped' }),
      ),
      E.flatMap(() => tables.define(line.define)),
      E.flatMap(first),
      E.map((found) => new Run(setting, tables, found, line)),
      E.tap((run) => run.fits(run.zipper.focus)),
      E.tap(({ zipper }) => claims(tables, nodes, line, line.start, zipper.focus)),
      E.tap(({ safe }) => (O.isSome(safe) ? safe.value.listed(nodes, line.safe ?? []) : HOLDS)),
      E.tap((run) => run.witness(nodes, 0, line.space)),
    );
  }

  step(line: Step): Judged {
    if (line.step !== this.steps + 1) return refuse('step-number', { due: this.steps + 1 });
    let judged = keyIf(line.rule === 'xi-blame', 'frame', line.frame);
    if (E.isRight(judged)) judged = keyIf(O.isSome(this.space), 'space', line.space);
    if (E.isRight(judged)) judged = this.tables.define(line.define);
    if (E.isLeft(judged)) return judged;
    judged = this.move(line);
    if (E.isRight(judged)) judged = this.reduce(line);
    if (E.isLeft(judged)) return E.left(atFocus(judged.left, this.setting, this.zipper));
    this.steps++;
    this.unswept += 1 + line.terms.length;
    if (this.unswept >= SWEEP) {
      this.zipper.sweep();
      this.unswept = 0;
    }
    return HOLDS;
  }

  end(line: End): Judged<RunFacts> {
    const { safe, space, steps } = this;
    if (line.steps !== steps) return refuse('run-length', { claimed: line.steps, found: steps });
    const term = this.zipper.subtermAt(0);
    const bounds = O.isSome(space) && space.value.facts;
    const labels = O.isSome(safe) && { safe: [...safe.value.labels] };
    const facts = { type: showType(term.type), steps, ...bounds, ...labels };
    return E.map((outcome: Outcome) => ({ ...outcome, ...facts }))(checkOutcome(this.setting, term, line));
  }

  private move({ up, down }: Step): Judged {
    const { zipper, setting } = this;
    if (!isNatural(up)) return refuse('not-natural', { key: 'up' });
    for (let left = up; left > 0; left--) if (!zipper.up()) return refuse('past-root');
    for (const frame of down) {
      const fitting = isFrame(setting.variant, frame, zipper.focus, zipper.underCast);
      if (E.isLeft(fitting)) return fitting;
      zipper.down(holeOf(frame));
    }
    return HOLDS;
  }

  private reduce(line: Step): Judged {
    const { zipper, tables, setting } = this;
    const redex = zipper.focus;
    const rule = setting.variant.rules.get(line.rule);
    const reduct = rule?.(setting, redex, zipper.underCast, line.frame) ?? refuse('no-such-rule');
    if (E.isLeft(reduct)) return reduct;
    const { result, evidence } = reduct.right;
    if (!sameType.equals(result.type, redex.type)) return refuse('result-type');
    const table = [redex];
    let judged = checkEvidence(line.evidence, evidence, tables.casts);
    if (E.isRight(judged)) judged = opened(table, line.open);
    const firstWritten = table.length;
    if (E.isRight(judged)) judged = this.fits(result);
    if (E.isRight(judged)) judged = claims(tables, table, line, line.result, result);
    zipper.focus = result;
    if (E.isRight(judged)) judged = this.witness(table, firstWritten, line.space);
    if (E.isLeft(judged)) zipper.focus = redex; // A rejection shows the redex.
    return judged;
  }

  /** With `term` at the position, the whole term and the casts made so far are within the limits. */
  private fits(term: Term): Judged {
    const { limits, casts } = this.setting;
    const { outside } = this.zipper;
    const size = Math.max(outside.size + term.size, outside.real + term.real);
    if (size <= limits.termSize && casts.count <= limits.definitions) return HOLDS;
    return all(within(limits, 'definitions', casts.count), within(limits, 'termSize', size));
  }

  /** The term now is well typed, and the witnesses hold of it. Its new nodes are those of `table` from `first` on. */
  private witness(table: readonly Term[], first: number, claimed: Space | undefined): Judged {
    const { safe, space, setting } = this;
    for (let at = first; at < table.length; at++) {
      const node = table[at] as Term;
      let judged = wellTyped(setting.limits, node);
      if (E.isRight(judged) && O.isSome(safe)) judged = safe.value.keptBy(node);
      if (E.isRight(judged) && O.isSome(space)) judged = space.value.keptBy(node);
      if (E.isLeft(judged)) return judged;
    }
    if (O.isNone(space) || claimed === undefined) return HOLDS;
    const ok = isSizeOk(this.zipper);
    return E.isLeft(ok) ? ok : space.value.next(spaceOf(this.zipper), claimed);
  }
}
