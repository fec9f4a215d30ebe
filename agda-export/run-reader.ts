/** Reads the lines of one run, or of one side of a pair. It rejects only slips of bookkeeping: Agda judges the rest. */
import { type Fault, FaultError, faultOf, incomplete, rejected } from '../certificates/fault.js';
import { type Limits, pastLimit } from '../certificates/limits.js';
import type { End, Header, Start, Step } from '../certificates/lines.js';
import type { Frame, Rule } from '../certificates/names.js';
import { type Context, Replay } from '../certificates/replay.js';
import type { Cast, Term } from '../certificates/syntax.js';
import { Certificate } from './certificate.js';
import { extentOf } from './extent.js';
import { Labels } from './labels.js';

export interface ExportLimits extends Limits {
  /** The most steps in a run. */
  readonly steps: number;
}

export interface ReadStep {
  /** Its line in the trace. */
  readonly line: number;
  readonly step: number;
  readonly rule: Rule;
  readonly frame: Frame | undefined;
  readonly context: Context | null;
  readonly result: Term;
}

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new FaultError(rejected(message));
}

function demandKeys(start: Start, { kind, variant }: Header): void {
  const whole = kind === 'run' || kind === 'pair';
  const called = {
    program: whole,
    safe: whole && variant === 'cc-prime',
    space: whole && variant === 'sc',
    skipped: kind === 'slice',
  };
  for (const [key, wanted] of Object.entries(called))
    demand(
      key in start === wanted,
      `the start of a ${kind} in ${variant} has ${wanted ? 'the' : 'no'} key "${key}"`,
    );
}

export class RunReader {
  readonly labels = new Labels();
  readonly certificate = new Certificate(this.labels);
  readonly replay: Replay;
  readonly first: Term;
  readonly steps: ReadStep[] = [];
  peakSize: number | undefined;
  end: { readonly claim: End; readonly line: number } | undefined;
  /** Set by a step whose frames lead nowhere. Nothing after it can be read, and Agda is to refute it. */
  lost: Fault | undefined;
  private size: number;

  constructor(
    readonly header: Header,
    readonly start: Start,
    readonly startLine: number,
    readonly limits: ExportLimits,
  ) {
    demandKeys(start, header);
    demand(
      !start.program?.nodes.some((node) => node[0] === 'const' && node[2][0] === 'partial'),
      'a program has no partly applied primitive',
    );
    this.replay = new Replay(start, limits);
    this.first = this.replay.focus;
    this.size = this.bounded(extentOf(this.first).size);
    this.peakSize = start.space?.size;
    this.certificate.define(start.define);
    this.certificate.start(start.terms, start.start);
  }

  step(claim: Step, line: number): void {
    const { step, rule, frame } = claim;
    const expected = (this.start.skipped ?? 0) + this.steps.length + 1;
    demand(step === expected, `step ${expected} is due here`);
    if (this.steps.length >= this.limits.steps)
      throw new FaultError(incomplete(`past the limit of ${this.limits.steps} steps for Agda (--max-steps)`));
    try {
      this.replay.step({ ...claim, define: undefined, open: [], terms: [], result: 0 });
    } catch (error) {
      this.lost = { ...faultOf(error), line, step, rule };
      this.certificate.step(claim);
      this.steps.push({ line, step, rule, frame, context: null, result: this.first });
      return;
    }
    const { context, redex, result } = this.replay.step({ ...claim, up: 0, down: [] });
    this.size = this.bounded(this.size - extentOf(redex).size + extentOf(result).size);
    this.certificate.define(claim.define);
    this.certificate.step(claim, redex);
    this.steps.push({ line, step, rule, frame, context, result });
    if (claim.space !== undefined) this.peakSize = Math.max(this.peakSize ?? 0, claim.space.size);
  }

  finish(claim: End, line: number): void {
    const last = (this.start.skipped ?? 0) + this.steps.length;
    demand(claim.steps === last, `the end claims ${claim.steps} steps, but the last step is ${last}`);
    this.end = { claim, line };
  }

  /** The casts that nothing uses. In SC some forms are only ever parts of a cast, and mean nothing to Agda alone. */
  idleCasts(): { readonly whole: Cast[]; readonly parts: Cast[] } {
    const idle = [...this.certificate.idle].map((index) => this.replay.casts[index] as Cast);
    const isPart = ({ kind }: Cast): boolean =>
      this.header.variant === 'sc' && ['inj', 'proj', 'fail'].includes(kind);
    return { whole: idle.filter((cast) => !isPart(cast)), parts: idle.filter(isPart) };
  }

  private bounded(size: number): number {
    if (size > this.limits.termSize) throw new FaultError(pastLimit('termSize', this.limits));
    return size;
  }
}
