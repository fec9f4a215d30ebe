/** From judgements to the exit code. */
import { type CheckResult, Ledger } from '../runs/verdict.js';

export const EXIT = { accepted: 0, incomplete: 2, rejected: 1, usage: 64, bug: 70 } as const;

/** What keeps an input from being judged at all. */
export type Mishap = 'usage' | 'bug';

let ledger = new Ledger();
let mishaps = new Set<Mishap>();

/** Starts a command. */
export function forgetAll(): void {
  [ledger, mishaps] = [new Ledger(), new Set()];
}

/** Notes inputs or cases that the command must judge before it can pass. */
export const enter = (demands: Iterable<string>): void => ledger.enter(demands);

/** Records a judgement of these inputs or cases. */
export const record = (judgement: CheckResult, ...demands: readonly string[]): void =>
  ledger.discharge(judgement, demands);

export const recordMishap = (mishap: Mishap): void => void mishaps.add(mishap);

/** The gravest of all that is recorded. `unmet` says so when the reason is something that was never judged. */
export function exitCode(): { readonly code: number; readonly unmet?: string } {
  if (mishaps.has('bug')) return { code: EXIT.bug };
  if (mishaps.has('usage')) return { code: EXIT.usage };
  const { verdict, error } = ledger.close();
  return { code: EXIT[verdict], unmet: error?.code === 'not-checked' ? error.message : undefined };
}
