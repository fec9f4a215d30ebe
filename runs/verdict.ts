/**
 * Makes and combines verdicts. A lint rule keeps all other code from writing one. The verdict of a case is the gravest
 * result of the checks made of it, and that of a command is the gravest of its cases.
 */
import { type Fault, incomplete } from '../certificates/fault.js';

export type Verdict = 'accepted' | Fault['verdict'];

export interface CheckResult {
  readonly verdict: Verdict;
  /** Why the verdict is not `accepted`. */
  readonly error?: Omit<Fault, 'verdict'>;
}

const MILDEST_FIRST: readonly Verdict[] = ['accepted', 'incomplete', 'rejected'];

/** The result of a check that went to its end and found nothing wrong. */
export const PASS: CheckResult = { verdict: 'accepted' };

const failure = ({ verdict, ...error }: Fault): CheckResult => ({ verdict, error });

/** The worst result: rejected, then incomplete, then accepted. Of equal ones, it is the first. */
export function gravest(first: CheckResult, ...more: readonly CheckResult[]): CheckResult {
  const gravity = ({ verdict }: CheckResult): number => MILDEST_FIRST.indexOf(verdict);
  const { verdict, error } = more.reduce((a, b) => (gravity(b) > gravity(a) ? b : a), first);
  return error === undefined ? { verdict } : { verdict, error };
}

/** `facts` with the result of one more check. If they have a verdict already, it can only grow graver. */
export function withVerdict<Facts extends object>(
  facts: Facts,
  by: CheckResult | Fault,
): Facts & CheckResult {
  const result = 'message' in by ? failure(by) : by;
  return { ...facts, ...gravest('verdict' in facts ? (facts as CheckResult) : result, result) };
}

/**
 * Removes the verdict from a report whose rejection was expected, so that the check of that expectation can give
 * it a new one. Nothing else loses its verdict.
 */
export function rejectedAsExpected<Facts extends CheckResult>(report: Facts): Omit<Facts, keyof CheckResult> {
  const { verdict, error, ...facts } = report;
  return verdict === 'rejected' && error !== undefined ? facts : report;
}

/** Tracks what must be checked and what has been. Anything that is entered and never discharged keeps it from passing. */
export class Ledger {
  private readonly open: Set<string>;
  private sum: CheckResult | undefined;

  /** A demand is known by its description: an input, a case, a flag or an expectation. */
  constructor(demands: Iterable<string> = []) {
    this.open = new Set(demands);
  }

  enter(demands: Iterable<string>): void {
    for (const demand of demands) this.open.add(demand);
  }

  /** Takes a result, which settles these demands. */
  discharge(result: CheckResult, demands: Iterable<string> = []): void {
    this.sum = gravest(this.sum ?? result, result);
    for (const demand of demands) this.open.delete(demand);
  }

  close(): CheckResult {
    const [left] = this.open;
    if (left === undefined && this.sum !== undefined) return this.sum;
    const message = left === undefined ? 'nothing was checked' : `${left} was never checked`;
    const unmet = failure(incomplete(message, { code: 'not-checked' }));
    return gravest(this.sum ?? unmet, unmet);
  }
}
