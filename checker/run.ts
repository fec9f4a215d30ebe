/** One run, or one side of a pair: its start, its steps and its end. */
import type { End, Outcome, Space, Start, Step, TermEntry } from '../certificates/lines.js';
import type { Kind } from '../certificates/names.js';
import { showType } from '../certificates/notation.js';
import { claims, opened } from './claims.js';
import { closedTerm } from './closed-term.js';
import { Tables } from './definitions.js';
import { atFocus, claimedNote, noteOn } from './notes.js';
import { checkOutcome } from './outcome.js';
import { isNatural, keyIf, premise, reject, within } from './premise.js';
import { checkProgram, type Compiled } from './program/index.js';
import { checkEvidence } from './rules/evidence.js';
import { enter } from './rules/frames.js';
import type { Setting } from './structures.js';
import type { Term } from './terms.js';
import { SafeLabels } from './witnesses/safety.js';
import { SpaceBounds, spaceOf } from './witnesses/space.js';
import { Zipper } from './zipper.js';

export type RunFacts = Outcome & {
  /** The type of every term of the run, printed. */
  readonly type: string;
  readonly steps: number;
  /** For a program in SC: the largest size of any term, the first included, and the cast height of the first. */
  readonly peakSize?: number;
  readonly height?: number;
  /** For a program in SC: every term has real-size ≤ c1 + c2 · ideal-size. */
  readonly bound?: { readonly c1: number; readonly c2: number };
  /** For a program in CC′: the labels that every term is safe for. */
  readonly safe?: readonly string[];
};

/** The steps between two sweeps of the context. */
const SWEEP = 512;

export class Run {
  readonly compiled: Compiled | undefined;
  readonly zipper: Zipper;
  /** The number of the last step. */
  steps: number;
  private readonly tables: Tables;
  private readonly safe: SafeLabels | undefined;
  private readonly space: SpaceBounds | undefined;

  constructor(
    private readonly setting: Setting,
    kind: Kind,
    line: Start,
  ) {
    const { calculus, variant } = setting;
    const hasProgram = kind === 'run' || kind === 'pair';
    const safety = hasProgram && variant.holder === 'wrap' ? calculus.safety : undefined;
    keyIf(hasProgram, 'program', line.program);
    keyIf(safety !== undefined, 'safe', line.safe);
    keyIf(hasProgram && variant.merges, 'space', line.space);
    keyIf(kind === 'slice', 'skipped', line.skipped);
    this.steps = line.skipped ?? 0;
    premise(isNatural(this.steps), '"skipped" is not a natural number');

    this.tables = new Tables(setting);
    if (line.define !== undefined) this.tables.define(line.define);
    this.compiled = line.program && checkProgram(setting, this.tables, line.program);
    const term = this.compiled?.term ?? closedTerm(setting, this.tables, line.terms, line.start);
    this.zipper = new Zipper(term);
    const nodes: Term[] = [];
    this.claim(nodes, line.terms, line.start, term, 'the first term is not the compilation of the program');

    this.safe = safety && new SafeLabels(safety, this.compiled?.labels ?? [], nodes, line.safe ?? []);
    this.space = line.space && new SpaceBounds(spaceOf(this.zipper));
    this.witness(nodes, 0, line.space);
  }

  step(line: Step): void {
    if (line.step !== this.steps + 1) reject(`step ${this.steps + 1} should come here`);
    keyIf(line.rule === 'xi-blame', 'frame', line.frame);
    keyIf(this.space !== undefined, 'space', line.space);
    if (line.define !== undefined) this.tables.define(line.define);
    try {
      this.move(line);
      this.reduce(line);
    } catch (error) {
      throw atFocus(error, this.setting, this.zipper);
    }
    if (++this.steps % SWEEP === 0) this.zipper.sweep();
  }

  end(line: End): RunFacts {
    if (line.steps !== this.steps)
      reject(`the end claims ${line.steps} steps, but the last step is ${this.steps}`);
    const term = this.zipper.subtermAt(0);
    const { safe, space } = this;
    return {
      ...checkOutcome(this.setting, term, line),
      type: showType(term.type),
      steps: this.steps,
      ...(space && { peakSize: space.peakSize, height: space.height, bound: space.bound }),
      ...(safe && { safe: safe.labels }),
    };
  }

  private get underCast(): boolean {
    return this.zipper.context?.around.kind === 'cast';
  }

  private move({ up, down }: Step): void {
    const { zipper, setting } = this;
    premise(isNatural(up), '"up" is not a natural number');
    for (let left = up; left > 0; left--) zipper.up();
    for (const frame of down) zipper.down(enter(setting.variant, frame, zipper.focus, this.underCast));
  }

  private reduce(line: Step): void {
    const { zipper, setting } = this;
    const redex = zipper.focus;
    const rule = setting.variant.rules.get(line.rule);
    premise(rule !== undefined, 'this variant has no such rule');
    const { result, evidence } = rule(setting, redex, this.underCast, line.frame);
    premise(result.type === redex.type, 'the result does not have the type of the redex');
    checkEvidence(line.evidence, evidence, this.tables.casts);
    const table = opened(redex, line.open);
    const firstWritten = table.length;
    this.claim(table, line.terms, line.result, result, 'the result is not the one that the rule gives');
    zipper.focus = result;
    try {
      this.witness(table, firstWritten, line.space);
    } catch (error) {
      zipper.focus = redex; // A rejection shows the redex.
      throw error;
    }
  }

  /** The line's table must have `term`, which is to stand at the position, at `root`. */
  private claim(
    table: Term[],
    entries: readonly TermEntry[],
    root: number,
    term: Term,
    otherwise: string,
  ): void {
    const { tables } = this;
    const { outside } = this.zipper;
    const size = Math.max(outside.size + term.size, outside.real + term.real);
    if (size > tables.limits.termSize) within(tables.limits, 'termSize', size);
    const known = table.length;
    if (!claims(tables, table, entries, root, term))
      reject(otherwise, [
        noteOn('expected', term),
        ...claimedNote(tables, table.slice(0, known), entries, root),
      ]);
  }

  /** The witnesses hold of the term now. Its new nodes are those of `table` from `first` on. */
  private witness(table: readonly Term[], first: number, claimed: Space | undefined): void {
    const { safe, space } = this;
    for (let at = first; at < table.length; at++) {
      safe?.keptBy(table[at] as Term);
      space?.keptBy(table[at] as Term);
    }
    if (claimed !== undefined) space?.next(spaceOf(this.zipper), claimed);
  }
}
