/** Reduces a term, keeping its place in it, and writes a certificate for each step. */
import { FaultError } from '../../certificates/fault.js';
import { pastLimit } from '../../certificates/limits.js';
import type { End, Start, Step } from '../../certificates/lines.js';
import type { Frame } from '../../certificates/names.js';
import { blameOutcome } from '../../certificates/record.js';
import { printValue } from './values.js';
import { leaveFrame, nextFrame } from './frames.js';
import type { Contraction, Semantics } from './semantics.js';
import type { Numbering } from './numbering.js';
import { ListBuffer } from './list-buffer.js';
import { TermWriter } from './term-writer.js';
import { holeIn, isValue, partAt, type Term } from './terms.js';
import { Zipper } from './zipper.js';

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** How many steps and new nodes come between two sweeps. It is small, so that what a sweep frees is still young. */
const SWEEP = 2048;

export class Machine extends Zipper {
  steps = 0;
  /** The move since the last step. */
  private up = 0;
  private readonly down = new ListBuffer<Frame>();
  private unswept = 0;
  private readonly writer: TermWriter;

  /** `witnessesSpace` puts the Size-OK witness on every line. */
  constructor(
    focus: Term,
    readonly semantics: Semantics,
    readonly numbering: Numbering,
    private readonly witnessesSpace: boolean,
  ) {
    super(focus);
    this.writer = new TermWriter(numbering);
  }

  /** The start line, before any move. `about` is what else it says; its types must be in the tables already. */
  start(about: Pick<Start, 'program' | 'safe'> = {}): Start {
    this.writer.begin();
    const terms = this.writer.write(this.focus);
    const define = this.numbering.takeDefinitions();
    const { program, safe } = about;
    const space = this.witnessesSpace ? this.space() : undefined;
    return {
      ...(define && { define }),
      ...(program && { program }),
      terms,
      start: this.focus.entry,
      ...(safe && { safe }),
      ...(space && { space }),
    };
  }

  override enter(frame: Frame): void {
    super.enter(frame);
    this.down.push(frame);
  }

  override leave(): void {
    super.leave();
    if (this.down.length > 0) this.down.length--;
    else this.up++;
  }

  /** Moves to the redex that the mechanization's `progress` picks, and contracts it. Gives `null` if the run has ended. */
  seek(): Contraction | null {
    const { semantics } = this;
    while (
      this.context !== null &&
      (isValue(this.focus) ||
        this.focus.kind === 'blame' ||
        this.forbidsSteps(this.context.frame, this.focus))
    )
      this.leave();
    for (let frame = nextFrame(this.focus); frame !== null; frame = nextFrame(this.focus)) {
      const part = partAt(this.focus, holeIn(this.focus, frame));
      if (part.kind === 'blame') return leaveFrame(semantics, this.focus, frame, part.data);
      if (this.forbidsSteps(frame, part)) break;
      this.enter(frame);
    }
    if (isValue(this.focus) || this.focus.kind === 'blame') return null;
    const contraction = semantics.contract(this.focus);
    if (contraction === null) throw new Error(`a well-typed term is stuck at ${this.focus.kind}`);
    return contraction;
  }

  /** Whether no step may happen at or in `term` when it is in the hole of `frame`. */
  forbidsSteps(frame: Frame, term: Term): boolean {
    return this.semantics.composes && frame === 'cast' && term.kind === 'cast';
  }

  /** Takes a step at the focus, and gives its certificate. */
  fire({ rule, result: reduct, opened, evidence, frame }: Contraction): Step {
    const { up, numbering } = this;
    const open = this.writer.open(this.focus, opened);
    const terms = this.writer.write(reduct);
    const result = reduct.entry;
    const down = this.down.take();
    const step = ++this.steps;
    this.focus = reduct;
    this.up = 0;
    this.unswept += 1 + terms.length;
    if (this.unswept >= SWEEP) {
      this.sweep();
      this.unswept = 0;
    }
    if (this.extent() > numbering.limits.termSize)
      throw new FaultError(pastLimit('termSize', numbering.limits, { step, rule }));
    // Adding a key to an object later costs an allocation, so the common keys are written in the literal.
    const space = this.witnessesSpace ? this.space() : undefined;
    const line: Writable<Step> =
      space === undefined
        ? evidence === undefined
          ? { step, rule, up, down, open, terms, result }
          : { step, rule, up, down, evidence, open, terms, result }
        : evidence === undefined
          ? { step, rule, up, down, open, terms, result, space }
          : { step, rule, up, down, evidence, open, terms, result, space };
    if (frame !== undefined) line.frame = frame;
    const define = numbering.takeDefinitions();
    if (define !== undefined) line.define = define;
    return line;
  }

  /** The end line for the term as it is now. Call `seek` first. */
  end(): End {
    const { focus, steps } = this;
    if (this.context !== null || !(isValue(focus) || focus.kind === 'blame'))
      return { outcome: 'out-of-fuel', steps };
    return focus.kind === 'blame'
      ? { ...blameOutcome(focus.data), steps }
      : { outcome: 'value', value: printValue(focus, this.numbering.limits), steps };
  }
}
