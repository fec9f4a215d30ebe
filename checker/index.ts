/** The whole trusted surface. `docs/trust.md` says what an `Accepted` means. */
import { type Either, left, right } from 'fp-ts/lib/Either.js';
import { type Fault, faultOf, incomplete, rejected } from '../certificates/fault.js';
import type { Header, Line } from '../certificates/lines.js';
import type { CalculusId, Guarantee, Variant } from '../certificates/names.js';
import type { Body, Findings } from './body.js';
import { bodyAfter, type Demands } from './header.js';
import { premise } from './premise.js';
import type { RunFacts } from './run.js';

export type { Demands, RunFacts };

export interface Checker {
  /** Takes the next line, whose shape has been validated. After a `Left`, every call gives that `Left`. */
  feed(line: Line): Either<Fault, void>;
  /** The verdict on the lines fed so far, as a whole trace. */
  finish(): Either<Fault, Accepted>;
}

declare const checked: unique symbol;

/** A trace that is right from its header to a value or blame. Only `finish` makes one. */
export type Accepted = {
  readonly [checked]: true;
  readonly calculus: CalculusId;
  readonly variant: Variant;
} & (
  | { readonly kind: 'run' | 'terms'; readonly run: RunFacts }
  | { readonly kind: 'pair'; readonly less: RunFacts; readonly more: RunFacts; readonly guarantee: Guarantee }
);

export const startChecking = (demands: Demands = {}): Checker => new TraceChecker(demands);

const FINE: Either<Fault, void> = right(undefined);

function verdictOn({ calculus, variant }: Header, findings: Findings): Either<Fault, Accepted> {
  const runs = findings.kind === 'pair' ? [findings.less, findings.more] : [findings.run];
  const steps = runs.reduce((sum, run) => sum + run.steps, 0);
  if (findings.kind === 'slice')
    return left(incomplete('the trace is a slice: its steps are right, but it does not show a whole run'));
  if (runs.some((run) => run.outcome === 'out-of-fuel'))
    return left(incomplete(`out of fuel after ${steps} steps: each is right, but the run has not ended`));
  return right({ calculus, variant, ...findings } as Accepted);
}

class TraceChecker implements Checker {
  #lines = 0;
  #trace: { readonly header: Header; readonly body: Body } | undefined;
  #findings: Findings | undefined;
  #failed: Either<Fault, never> | undefined;
  readonly #demands: Demands;

  constructor(demands: Demands) {
    this.#demands = demands;
  }

  feed(line: Line): Either<Fault, void> {
    if (this.#failed !== undefined) return this.#failed;
    this.#lines++;
    try {
      this.#take(line);
      return FINE;
    } catch (error) {
      // `faultOf` throws a bug on. Whoever catches that must not get a verdict afterwards.
      this.#failed = left(incomplete('the checker failed on an earlier line', { line: this.#lines }));
      const step = 'rule' in line && { step: line.step, rule: line.rule };
      return (this.#failed = left({ ...faultOf(error), line: this.#lines, ...step }));
    }
  }

  finish(): Either<Fault, Accepted> {
    const verdict = this.#failed ?? this.#verdict();
    if (verdict._tag === 'Left') this.#failed = verdict;
    return verdict;
  }

  #take(line: Line): void {
    premise(this.#findings === undefined, 'a line follows the last line of the trace');
    if (this.#trace === undefined) {
      premise('format' in line, 'the first line is not a header');
      this.#trace = { header: { ...line }, body: bodyAfter(line, this.#demands) };
    } else {
      premise(!('format' in line), 'the trace has a second header');
      this.#findings = this.#trace.body.feed(line);
    }
  }

  #verdict(): Either<Fault, Accepted> {
    if (this.#trace === undefined) return left(rejected('the trace is empty'));
    if (this.#findings === undefined)
      return left(rejected('the trace is cut off: its last line is missing', { line: this.#lines }));
    return verdictOn(this.#trace.header, this.#findings);
  }
}
