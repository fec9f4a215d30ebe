/** Reads the lines of one run, or of one side of a pair. It rejects only slips of bookkeeping: Agda judges the rest. */
import { type Fault, FaultError, faultOf, incomplete } from '../certificates/fault.js';
import { type Limits, pastLimit } from '../certificates/limits.js';
import type { End, Header, Start, Step } from '../certificates/lines.js';
import type { Frame, Rule } from '../certificates/names.js';
import { type Context, Replay, type Replayed } from '../certificates/replay.js';
import type { Term } from '../certificates/syntax.js';
import { demand, demandKeys, TableUse } from './bookkeeping.js';
import { Certificate, type Segment } from './certificate.js';
import { extentOf } from './extent.js';
import { Labels } from './labels.js';

export interface ExportLimits extends Limits {
  /** The most steps in a run. */
  readonly steps: number;
  /** The most steps whose terms are kept, for a derivation. */
  readonly keptSteps: number;
  /** The fewest steps in a segment that is not the last. */
  readonly segmentSteps: number;
}

/** A cut costs Agda the size of the term there. Past this size, segments grow in proportion. */
const CHEAP_CUT = 2000;

/** A line of the input. A program's run has none. */
export type LineNumber = number | undefined;

export interface ReadStep {
  readonly line: LineNumber;
  readonly step: number;
  readonly rule: Rule;
}

export interface KeptStep extends ReadStep, Replayed {
  readonly frame: Frame | undefined;
}

function framesOf(context: Context | null): Frame[] {
  const frames: Frame[] = [];
  for (; context !== null; context = context.outer) frames.push(context.frame);
  return frames.reverse();
}

export class RunReader {
  readonly labels = new Labels();
  readonly replay: Replay;
  readonly use: TableUse;
  readonly first: Term;
  readonly steps: ReadStep[] = [];
  readonly kept: KeptStep[] = [];
  /** All of them, once the run has its `end` or is `lost`. */
  readonly segments: Segment[] = [];
  peakSize: number | undefined;
  end: { readonly claim: End; readonly line: LineNumber } | undefined;
  /** Set by a step whose frames lead nowhere. Nothing after it can be read, and Agda is to refute it. */
  lost: Fault | undefined;
  private certificate: Certificate;
  private size: number;

  constructor(
    readonly header: Header,
    readonly start: Start,
    readonly startLine: LineNumber,
    readonly limits: ExportLimits,
  ) {
    demandKeys(start, header);
    this.replay = new Replay(start, limits);
    this.first = this.replay.focus;
    this.size = this.bounded(extentOf(this.first).size);
    this.peakSize = start.space?.size;
    (this.use = new TableUse(this.replay)).take(start);
    this.certificate = new Certificate(this.first, this.replay, this.labels);
  }

  step(claim: Step, line: LineNumber): void {
    const { replay, limits } = this;
    const { step, rule, frame } = claim;
    const expected = (this.start.skipped ?? 0) + this.steps.length + 1;
    if (step !== expected) demand(false, `step ${expected} is due here`);
    demand(
      (rule === 'xi-blame') === (frame !== undefined),
      'a step has the key "frame" just if it is by xi-blame',
    );
    if (this.steps.push({ line, step, rule }) > limits.steps)
      throw new FaultError(
        incomplete(`past the limit of ${limits.steps} steps for Agda (--max-steps)`, { code: 'past-limit' }),
      );
    try {
      replay.move(claim);
    } catch (error) {
      this.lost = { ...faultOf(error), line, step, rule };
      this.certificate.step(claim, true);
      return void this.cut();
    }
    // The rounds of a pair are checked in one module with its two runs.
    const cuts =
      this.header.kind !== 'pair' &&
      this.certificate.steps >= limits.segmentSteps * Math.max(1, this.size / CHEAP_CUT);
    if (cuts) this.certificate = new Certificate(this.cut(), replay, this.labels);
    const replayed = replay.contract(claim);
    this.size = this.bounded(this.size - extentOf(replayed.redex).size + extentOf(replayed.result).size);
    this.use.take(claim);
    this.certificate.step(cuts ? { ...claim, up: undefined, down: framesOf(replay.context) } : claim);
    if (this.kept.length < limits.keptSteps) this.kept.push({ line, step, rule, frame, ...replayed });
    if (claim.space !== undefined) this.peakSize = Math.max(this.peakSize ?? 0, claim.space.size);
  }

  finish(claim: End, line: LineNumber): void {
    const last = (this.start.skipped ?? 0) + this.steps.length;
    demand(claim.steps === last, `the end claims ${claim.steps} steps, but the last step is ${last}`);
    this.end = { claim, line };
    this.cut();
  }

  /** Closes a segment, and gives the term that it ends at. */
  private cut(): Term {
    const term = this.replay.term();
    this.segments.push(this.certificate.close(term));
    return term;
  }

  private bounded(size: number): number {
    if (size > this.limits.termSize) throw new FaultError(pastLimit('termSize', this.limits));
    return size;
  }
}
