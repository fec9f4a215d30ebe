/** What the answers came to. Those of a process that turns out to be out of step are taken back. */
import type { CalculusId } from '../../certificates/names.js';
import type { Expected, Result, Symptom } from './compare.js';
import type { Detail } from './keys.js';
import type { Answer } from './reply.js';
import { type Origin, ORIGINS, type Trial } from './trials.js';

/** What became of a program. It is `outOfFuel` when our own run does not finish, and `untried` when we gave up. */
export const FATES = ['compared', 'declined', 'failed', 'outOfFuel', 'untried'] as const;
export type Fate = (typeof FATES)[number];

/** A failure is held against no calculus. */
type Charge = `${CalculusId | 'none'} ${Symptom}`;

type Counter =
  | `${Origin} ${Fate}`
  | `${'with' | 'without'} ${Detail}`
  | 'with kind'
  | `${'sent' | 'compared'} ${Result}`
  | 'unknown site'
  | `against ${CalculusId}`
  | Charge;

/** A program that went wrong, with what was expected and what came. */
export interface Suspect extends Trial {
  readonly expected: Expected;
  readonly got: Answer;
  /** For one that was declined: a program that contains it, and was not. */
  readonly twin?: { readonly source: string; readonly got: Answer };
}

export interface Suspects {
  readonly symptom: Symptom;
  readonly count: number;
  readonly trials: readonly Suspect[];
}

/** How many programs are kept for each calculus and symptom. As many again are kept for a message that is new. */
const KEPT = 2000;

export class Tally {
  private counts = new Map<Counter, number>();
  /** The counts when the last process ended. */
  private settled = new Map<Counter, number>();
  private readonly suspects = new Map<Charge, Suspect[]>();
  private readonly messages = new Set<string>();

  get(counter: Counter): number {
    return this.counts.get(counter) ?? 0;
  }

  add(counter: Counter, more = 1): void {
    this.counts.set(counter, this.get(counter) + more);
  }

  total(fate: Fate): number {
    return Object.keys(ORIGINS).reduce((sum, origin) => sum + this.get(`${origin as Origin} ${fate}`), 0);
  }

  from(origin: Origin): number {
    return FATES.reduce((sum, fate) => sum + this.get(`${origin} ${fate}`), 0);
  }

  suspect(trial: Suspect, symptom: Symptom, calculus?: CalculusId): void {
    const charge: Charge = `${calculus ?? 'none'} ${symptom}`;
    const trials = this.suspects.get(charge) ?? [];
    if (trials.length < KEPT || this.isNewMessage(charge, trial)) trials.push(trial);
    this.suspects.set(charge, trials);
    this.add(charge);
    if (calculus !== undefined) this.add(`against ${calculus}`);
  }

  private isNewMessage(charge: Charge, { got }: Suspect): boolean {
    const { size } = this.messages;
    return size < KEPT && this.messages.add(`${charge} ${got.message?.replace(/\d+/g, '')}`).size > size;
  }

  against(calculus: CalculusId | 'none'): Suspects[] {
    return [...this.suspects].flatMap(([charge, trials]) => {
      const symptom = charge.slice(charge.lastIndexOf(' ') + 1) as Symptom;
      const holds = charge === `${calculus} ${symptom}` && trials.length > 0;
      return holds ? { symptom, count: this.get(charge), trials } : [];
    });
  }

  /** A process has ended. If it was out of step, any of its replies may have been another's, so they all failed. */
  settle(inStep: boolean): void {
    if (!inStep) {
      const retracted = this.counts;
      this.counts = new Map(this.settled);
      for (const origin of Object.keys(ORIGINS) as Origin[])
        for (const fate of FATES) {
          const since =
            (retracted.get(`${origin} ${fate}`) ?? 0) - (this.settled.get(`${origin} ${fate}`) ?? 0);
          this.add(`${origin} ${fate === 'compared' || fate === 'declined' ? 'failed' : fate}`, since);
        }
      for (const [charge, trials] of this.suspects) trials.splice(this.get(charge));
    }
    this.settled = new Map(this.counts);
  }
}
