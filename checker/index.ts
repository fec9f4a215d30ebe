/**
 * The whole trusted surface. `docs/trust.md` says what an `Accepted` means. It rests on these judgements, each of
 * which gives an `Either<Violation, A>`:
 *
 *     header       trace/header.ts        checkHeader      step      trace/run.ts     Run.step, by rules/ and casts/
 *     definitions  trace/definitions.ts   Tables.define    witness   witnesses/       preservedBy, next
 *     program      program/index.ts       checkProgram     end       trace/run.ts     Run.end
 *     first term   trace/closed-term.ts   closedTerm       order     trace/body.ts    single, paired
 */
import { bimap, type Either, isLeft, left, right } from 'fp-ts/lib/Either.js';
import type { Fault } from '../certificates/fault.js';
import type { Header, Line, Start } from '../certificates/lines.js';
import { sameProgram } from './program/index.js';
import { decide, HOLDS, refuse, type Result } from './result.js';
import { type Body, type Findings, isStep } from './trace/body.js';
import { checkHeader, type Demands } from './trace/header.js';
import { Run, type RunFacts } from './trace/run.js';
import { faultFor, sameViolation } from './violation.js';

export { type Demands, isStep, type RunFacts, sameViolation };

export interface Checker {
  /** Takes the next line. After a `Left`, every call gives that `Left`. */
  feed(line: Line): Either<Fault, void>;
  /** The verdict on the lines fed so far, as a whole trace. */
  finish(): Either<Fault, Accepted>;
}

declare const checked: unique symbol;
type Names = Pick<Header, 'calculus' | 'variant' | 'record'>;

/** A trace that is right from its header to a value or blame. Only `finish` makes one. */
export type Accepted = Findings<'run' | 'terms'> & Names & { readonly [checked]: true };

/** Checks only that the `text` of a start line is its `nodes`, and that they are the `program` demanded. */
export const checkProgramText = (line: Start, demands: Demands = {}): Either<Fault, void> =>
  bimap(faultFor, () => undefined)(decide(sameProgram(line, demands)));

function verdictOn(names: Names, findings: Findings): Result<Accepted> {
  const runs = findings.kind === 'pair' ? [findings.less, findings.more] : [findings.run];
  const steps = runs.reduce((sum, run) => sum + run.steps, 0);
  if (findings.kind === 'slice') return refuse('slice');
  if (runs.some((run) => run.outcome === 'out-of-fuel')) return refuse('unended', { steps });
  return right({ ...names, ...findings } as Accepted);
}

/** The lines must have the right shape: they were decoded, or our own code made them. `api/` checks a user's lines first. */
export function startChecking(demands: Demands = {}): Checker {
  let lines = 0;
  let trace: { readonly header: Names; readonly body: Body } | undefined;
  /** The verdict, once the last line has been taken. */
  let verdict: Result<Accepted> | undefined;
  let run: Run | undefined;
  let failed: Either<Fault, never> | undefined;

  function take(line: Line): Result {
    if (run !== undefined && isStep(line) && line.side === undefined) return run.step(line);
    if (verdict !== undefined) return refuse('after-last-line');
    if (isStep(line) || !('format' in line)) {
      if (trace === undefined) return refuse('no-header');
      const { done, value } = trace.body.next(line);
      run = value instanceof Run ? value : undefined;
      if (done === true) verdict = verdictOn(trace.header, value);
      return done === true || value === undefined || value instanceof Run ? HOLDS : value;
    }
    const body = trace === undefined ? checkHeader(line, demands) : refuse('second-header');
    if (isLeft(body)) return body;
    const { calculus, variant, record } = line;
    trace = { header: { calculus, variant, ...(record !== undefined && { record }) }, body: body.right };
    trace.body.next(); // It runs until it asks for a line.
    return HOLDS;
  }

  const placeOf = (line: Line): Partial<Fault> => ({
    line: lines,
    ...(isStep(line) && { step: line.step, rule: line.rule }),
  });

  function feed(line: Line): Either<Fault, void> {
    if (failed !== undefined) return failed;
    lines++;
    try {
      const taken = take(line);
      return isLeft(taken) ? (failed = left(faultFor(taken.left, placeOf(line)))) : taken;
    } catch (error) {
      failed = left(faultFor({ reason: 'bug' }, { line: lines })); // Whoever catches it gets no verdict afterwards.
      throw error;
    }
  }

  function finish(): Either<Fault, Accepted> {
    if (failed !== undefined) return failed;
    const found = verdict ?? refuse(trace === undefined ? 'no-line' : 'no-last-line');
    if (!isLeft(found)) return found;
    return (failed = left(faultFor(found.left, found.left.reason === 'no-last-line' ? { line: lines } : {})));
  }

  return { feed, finish };
}
