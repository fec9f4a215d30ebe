/** Collects the results that a command records, and computes its exit code from them. */
import { type CheckResult, Ledger } from '../runs/verdict.js';

export const EXIT = { accepted: 0, incomplete: 2, rejected: 1, usage: 64, bug: 70 } as const;

/** A failure that keeps an input from being checked at all, and so has no verdict. */
export type Failure = 'usage' | 'bug';

let ledger = new Ledger();
let failures = new Set<Failure>();

/** Starts a command. */
export function resetResults(): void {
  [ledger, failures] = [new Ledger(), new Set()];
}

/** Notes inputs or cases that the command must judge before it can pass. */
export const enter = (demands: Iterable<string>): void => ledger.enter(demands);

/** Records the result for these inputs or cases. */
export const record = (result: CheckResult, ...demands: readonly string[]): void =>
  ledger.discharge(result, demands);

export const recordFailure = (mishap: Failure): void => void failures.add(mishap);

/** The code for the worst result recorded. `unmet` is the message to print if the reason is that something was never checked. */
export function exitCode(): { readonly code: number; readonly unmet?: string } {
  if (failures.has('bug')) return { code: EXIT.bug };
  if (failures.has('usage')) return { code: EXIT.usage };
  const { verdict, error } = ledger.close();
  return { code: EXIT[verdict], unmet: error?.code === 'not-checked' ? error.message : undefined };
}
