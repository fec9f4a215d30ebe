/** Counts of an implementation's answers, and the programs that went wrong. If a process replied to the wrong request, all its answers count as failures. */
import type { CalculusId } from '../../certificates/names.js';
import type { Expected, Result, Symptom } from './compare.js';
import type { Detail } from './keys.js';
import type { Answer } from './reply.js';
import { type Origin, ORIGINS, type Trial } from './trials.js';

/** What became of a program. It is `outOfFuel` when our own run does not finish, and `untried` when we gave up. */
export const STATUSES = ['compared', 'declined', 'failed', 'outOfFuel', 'untried'] as const;
export type Status = (typeof STATUSES)[number];

/** A failure is held against no calculus. */
type MismatchKey = `${CalculusId | 'none'} ${Symptom}`;

type Counter =
  | `${Origin} ${Status}`
  | `${'with' | 'without'} ${Detail}`
  | 'with kind'
  | `${'sent' | 'compared'} ${Result}`
  | 'unknown site'
  | `against ${CalculusId}`
  | MismatchKey;

/** A program that went wrong, with what was expected and what came. */
export interface Mismatch extends Trial {
  readonly expected: Expected;
  readonly got: Answer;
  /** For one that was declined: a program that contains it, and was not. */
  readonly twin?: { readonly source: string; readonly got: Answer };
}

export interface Mismatches {
  readonly symptom: Symptom;
  readonly count: number;
  readonly trials: readonly Mismatch[];
}

/** How many programs are kept for each calculus and symptom. As many again are kept for a message that is new. */
const KEPT = 2000;

export class Tally {
  private counts = new Map<Counter, number>();
  /** The counts when the last process ended. */
  private settled = new Map<Counter, number>();
  private readonly mismatches = new Map<MismatchKey, Mismatch[]>();
  private readonly messages = new Set<string>();

  get(counter: Counter): number {
    return this.counts.get(counter) ?? 0;
  }

  add(counter: Counter, more = 1): void {
    this.counts.set(counter, this.get(counter) + more);
  }

  total(status: Status): number {
    return Object.keys(ORIGINS).reduce((sum, origin) => sum + this.get(`${origin as Origin} ${status}`), 0);
  }

  from(origin: Origin): number {
    return STATUSES.reduce((sum, status) => sum + this.get(`${origin} ${status}`), 0);
  }

  addMismatch(trial: Mismatch, symptom: Symptom, calculus?: CalculusId): void {
    const key: MismatchKey = `${calculus ?? 'none'} ${symptom}`;
    const trials = this.mismatches.get(key) ?? [];
    if (trials.length < KEPT || this.isNewMessage(key, trial)) trials.push(trial);
    this.mismatches.set(key, trials);
    this.add(key);
    if (calculus !== undefined) this.add(`against ${calculus}`);
  }

  private isNewMessage(key: MismatchKey, { got }: Mismatch): boolean {
    const { size } = this.messages;
    return size < KEPT && this.messages.add(`${key} ${got.message?.replace(/\d+/g, '')}`).size > size;
  }

  against(calculus: CalculusId | 'none'): Mismatches[] {
    return [...this.mismatches].flatMap(([key, trials]) => {
      const symptom = key.slice(key.lastIndexOf(' ') + 1) as Symptom;
      const holds = key === `${calculus} ${symptom}` && trials.length > 0;
      return holds ? { symptom, count: this.get(key), trials } : [];
    });
  }

  /** A process has ended. If it was out of step, any of its replies may have been another's, so they all failed. */
  settle(inStep: boolean): void {
    if (!inStep) {
      const retracted = this.counts;
      this.counts = new Map(this.settled);
      for (const origin of Object.keys(ORIGINS) as Origin[])
        for (const status of STATUSES) {
          const since =
            (retracted.get(`${origin} ${status}`) ?? 0) - (this.settled.get(`${origin} ${status}`) ?? 0);
          this.add(`${origin} ${status === 'compared' || status === 'declined' ? 'failed' : status}`, since);
        }
      for (const [key, trials] of this.mismatches) trials.splice(this.get(key));
    }
    this.settled = new Map(this.counts);
  }
}
