/** The calculi that an implementation may follow, and what its answers say against each. */
import type { CalculusId } from '../../certificates/names.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { type Diagnosis, type Expected, type Symptom } from './compare.js';
import type { Reach } from './reach.js';
import type { Reference, Unfinished } from './reference.js';
import type { Answer } from './reply.js';
import type { Tally } from './tally.js';
import type { Trial } from './trials.js';

/** In a search, a calculus with this many disagreements is skipped for as long as another has none. */
const ENOUGH = 5;

export class Candidates {
  /** The answers that the skipped calculi have not been compared with yet. */
  private deferred: (readonly [Trial, Answer, readonly CalculusId[]])[] = [];

  constructor(
    readonly all: readonly [CalculusId, ...CalculusId[]],
    private readonly tally: Tally,
    private readonly reference: Reference,
    private readonly reach: Reach,
    readonly symptomOf: Diagnosis,
  ) {}

  /** The calculi that no answer has ruled out. */
  get remaining(): CalculusId[] {
    return this.all.filter((id) => this.against(id) === 0);
  }

  /** The calculus that the fewest answers disagree with. */
  get nearest(): CalculusId {
    return this.all.reduce((best, id) => (this.against(id) < this.against(best) ? id : best));
  }

  /**
   * Compares an answer that counts, and gives those of our runs that it agrees with. If one of our runs has no outcome,
   * it gives the reason and holds nothing against any.
   */
  async compare(trial: Trial, answer: Answer, isSearch: boolean): Promise<Unfinished | Expected[]> {
    const skipped =
      isSearch && this.remaining.length > 0 ? this.all.filter((id) => this.against(id) >= ENOUGH) : [];
    const others = this.all.filter((id) => !skipped.includes(id));
    const agreeing = await this.compareWith(trial, answer, others, true);
    if (!('unfinished' in agreeing) && skipped.length > 0) this.deferred.push([trial, answer, skipped]);
    await this.compareDeferred();
    return agreeing;
  }

  /** An answer that does not count can still rule out a calculus. */
  async ruleOut(trial: Trial, answer: Answer): Promise<void> {
    await this.compareWith(trial, answer, this.remaining, false);
    await this.compareDeferred();
  }

  /** Answers were taken back, so none is to be compared later. */
  retract(): void {
    this.deferred = [];
  }

  private against(id: CalculusId): number {
    return this.tally.get(`against ${id}`);
  }

  /** Once every calculus is ruled out, the nearest is reported, and that needs the full count for each. */
  private async compareDeferred(): Promise<void> {
    if (this.remaining.length > 0) return;
    for (const [trial, answer, calculi] of this.deferred.splice(0)) {
      await this.compareWith(trial, answer, calculi, true);
      await yieldToEventLoop();
    }
  }

  private async compareWith(
    trial: Trial,
    answer: Answer,
    calculi: readonly CalculusId[],
    counts: boolean,
  ): Promise<Unfinished | Expected[]> {
    const found: (readonly [CalculusId, Symptom, Expected])[] = [];
    const agreeing: Expected[] = [];
    let { program } = trial;
    for (const id of calculi) {
      const run = counts && this.against(id) === 0 ? 'checked' : 'quick';
      const ours = await this.reference[run](program, id, counts ? this.reach.linesIn(id) : undefined);
      if ('unfinished' in ours) return ours;
      // The checker has found that the text is the tree, and need not read it again for each calculus.
      if (run === 'checked') program = { ...program, text: null };
      const symptom = this.symptomOf(answer, ours);
      if (symptom !== undefined) found.push([id, symptom, ours]);
      else if (this.against(id) === 0 || id === this.nearest) agreeing.push(ours);
    }
    for (const [calculus, symptom, expected] of found)
      this.tally.addMismatch(
        {
          name: trial.name,
          origin: trial.origin,
          program: trial.program,
          family: trial.family,
          expected,
          got: answer,
        },
        symptom,
        calculus,
      );
    return agreeing;
  }
}
