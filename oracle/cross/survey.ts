/** Asking an implementation about many programs, and comparing its answers with our runs. */
import type { CalculusId } from '../../certificates/names.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { fits } from '../generate/fragment.js';
import type { TestProgram } from '../generate/test-program.js';
import { Candidates } from './candidates.js';
import { type Diagnosis, type Expected, isShort, isSiteUnknown, resultOf, symptomOf } from './compare.js';
import { hasPartialArithmetic, twinOf } from './declines.js';
import type { Exchange, Implementation } from './implementation.js';
import { type Detail, demandFor, detailsOf } from './keys.js';
import { ReplyTimes } from './reply-times.js';
import { Reach } from './reach.js';
import type { Reference, Unfinished } from './reference.js';
import { type Answer, asAnswer, type Failure, isDeclined, isFailure } from './reply.js';
import { sourceOf } from './request.js';
import { type Status, type Mismatch, Tally } from './tally.js';
import { inChunks, smallestFirst, type Trial } from './trials.js';

export interface NamedFailure extends Failure {
  /** The program that it was asked about, unless the failure came after the last. */
  readonly name?: string;
  /** That program, or else the last that it was asked about, and our run of it. */
  readonly source?: string;
  readonly expected?: Expected;
}

/** The first reply that lacks a key which is demanded. */
export interface MissingKey {
  readonly key: Detail;
  /** The flag, or the line of the adapter. */
  readonly demandedBy: string;
  readonly name: string;
  readonly source: string;
  readonly got: Answer;
}

export interface Listeners {
  readonly onProgress?: (doing: string) => void;
  /** Is given each request, with the output that it brought and what was made of that. */
  readonly onExchange?: (exchange: Exchange) => void;
}

interface SurveyOptions extends Listeners {
  /** Whether the types in replies are compared. */
  readonly withTypes?: boolean;
  /** Whether a reply with any outcome of a run only says that the program is well typed. */
  readonly typesOnly?: boolean;
  readonly require?: readonly Detail[];
  /** What counts as wrong, if not all that can be. */
  readonly diagnosis?: Diagnosis;
  /** The seconds that a reply may take. */
  readonly timeout: number;
}

/** This many failures are kept, and beyond that the first of each kind. */
const SHOWN = 10;
/** An implementation that fails this often before any reply is compared is not started again. */
const MOST_EARLY_FAILURES = 5;
/** Declined programs are examined once so many have gathered, and at the end. */
const DECLINED_BATCH = 2000;

/** A program, our run of it, and the reply. Nothing was sent if that run is unfinished, or if we had given up. */
type Asked =
  | { readonly expected: Expected; readonly answer: Answer | Failure; readonly wasSent: boolean }
  | Unfinished
  | undefined;

export class Survey {
  readonly tally = new Tally();
  readonly reach = new Reach((name) => this.reference.given(name));
  readonly candidates: Candidates;
  readonly failures: NamedFailure[] = [];
  /** How many failures there were of each kind, those not kept in `failures` too. */
  readonly failureCounts = new Map<Failure['failure'], number>();
  /** The named programs that were not compared, each with the reason. */
  readonly notComparedByName: (readonly [name: string, why: string])[] = [];
  readonly missingKeys: MissingKey[] = [];
  /** The seconds spent on waiting for replies that never came. */
  secondsLost = 0;
  /** The first reply with an unknown key that may hold what it left out. */
  stray: (Answer['stray'] & { readonly name: string }) | undefined;
  private readonly replyTimes = new ReplyTimes();
  private readonly declined: Mismatch[] = [];
  private last: { readonly program: TestProgram; readonly expected: Expected } | undefined;

  constructor(
    readonly implementation: Implementation,
    readonly reference: Reference,
    calculi: readonly [CalculusId, ...CalculusId[]],
    readonly options: SurveyOptions,
  ) {
    this.candidates = new Candidates(
      calculi,
      this.tally,
      reference,
      this.reach,
      options.diagnosis ?? symptomOf,
    );
  }

  get cannotPass(): boolean {
    const { failureCounts, candidates, tally, missingKeys } = this;
    return (
      failureCounts.size + tally.against('none').length + missingKeys.length > 0 ||
      candidates.remaining.length === 0
    );
  }

  /**
   * Answers are taken in the order of the programs, however many are asked at a time. A search, in which castcert
   * chooses the programs, takes short cuts once a fault is known.
   */
  async take(
    trials: Iterable<Trial>,
    onStatus?: (trial: Trial, status: Status) => void,
    isSearch = false,
  ): Promise<void> {
    const waiting: (readonly [Trial, Promise<Asked>])[] = [];
    const drain = async (most: number): Promise<void> => {
      for (const [trial, asked] of waiting.splice(0, Math.max(0, waiting.length - most))) {
        const status = await this.record(trial, await asked, isSearch);
        onStatus?.(trial, status);
        this.options.onProgress?.(`${this.tally.total('compared')} compared; now ${trial.name}`);
        await yieldToEventLoop();
      }
    };
    try {
      const { width, batch = 1 } = this.implementation;
      // A batch cannot be stopped midway, so a search starts with small ones, and has none once a program has hung.
      const size = (): number =>
        isSearch
          ? this.failureCounts.has('hang')
            ? 1
            : Math.min(batch, this.tally.total('compared') / 4)
          : batch;
      for (const some of inChunks(trials, size)) {
        const sent = this.sendAll(some, isSearch);
        for (const [at, trial] of some.entries()) waiting.push([trial, sent.then((all) => all[at])]);
        // What it throws is thrown when its turn comes.
        for (const [, asked] of waiting.slice(-some.length)) asked.catch(() => undefined);
        await drain((width - 1) * some.length);
        if (this.declined.length >= DECLINED_BATCH) await this.examineDeclined();
      }
      await drain(0);
    } finally {
      // No process may outlive an error.
      await Promise.allSettled(waiting.map(([, asked]) => asked));
    }
  }

  /** Asks about a program that is not counted, such as one met in shrinking. Its answer can still rule out a calculus. */
  async askUncounted(trial: Trial, expected: Expected, mayShortenTimeout = false): Promise<Answer | Failure> {
    const { answer } = await this.ask(trial.program, expected, mayShortenTimeout);
    if (isFailure(answer)) this.failed(trial, expected, answer, this.failureCounts.has(answer.failure));
    else if (!isDeclined(answer)) await this.candidates.ruleOut(trial, answer);
    else if (this.tally.get('none gives-up') === 0 && (await this.hasGivenUp(trial, answer)))
      this.tally.addMismatch({ ...trial, expected, got: answer }, 'gives-up');
    return answer;
  }

  /** Sends a twin of each declined program that lies inside the fragment, to see whether its outcome was the reason. */
  async examineDeclined(): Promise<void> {
    const without = this.reach.unusedFeatures;
    const inside = this.declined.splice(0).filter(({ program }) => fits(program.expr, without));
    for (const mismatch of smallestFirst(inside)) {
      const twin = twinOf(mismatch.program, mismatch.expected, without);
      const expected = twin && (await this.reference.quick(twin, this.candidates.nearest));
      if (twin === undefined || expected === undefined || 'unfinished' in expected) continue;
      const name = `a twin of ${mismatch.name}`;
      this.options.onProgress?.(`${this.tally.total('compared')} compared; now ${name}`);
      const answer = await this.askUncounted({ ...mismatch, name, program: twin }, expected, true);
      await yieldToEventLoop();
      if (isFailure(answer) || isDeclined(answer) || hasPartialArithmetic(mismatch.program)) continue;
      this.tally.addMismatch(
        { ...mismatch, twin: { source: sourceOf(twin), got: answer } },
        'declines-by-outcome',
      );
    }
  }

  /** Ends the implementation's process. */
  async stop(): Promise<void> {
    const [failure, { last }] = [await this.implementation.stop(), this];
    this.ended(
      failure && { ...failure, ...(last && { source: sourceOf(last.program), expected: last.expected }) },
    );
  }

  /** Notes a request that had no usable reply. */
  failed(
    { name, program }: Pick<Trial, 'name' | 'program'>,
    expected: Expected,
    failure: Failure,
    isRepeat = false,
  ): void {
    this.ended({ ...failure, name, source: sourceOf(program), expected }, isRepeat);
  }

  /** A reply from a batch stands only if it agrees. Any other program is asked alone, where no other can have a part in its reply. */
  private async sendAll(trials: readonly Trial[], mayShortenTimeout: boolean): Promise<Asked[]> {
    const { implementation, reference, candidates, tally } = this;
    if (tally.total('failed') >= MOST_EARLY_FAILURES && tally.total('compared') === 0) return [];
    const runs: (Expected | Unfinished)[] = [];
    // While a calculus remains, the answer will be compared with a checked run, so that run is made now.
    const run = candidates.remaining.length > 0 ? 'prepare' : 'quick';
    for (const { program } of trials) runs.push(await reference[run](program, candidates.nearest));
    const finished = trials
      .filter((_, at) => !('unfinished' in (runs[at] as object)))
      .map(({ program }) => program);
    const replies = (await implementation.askTogether?.(finished, this.options.timeout)) ?? [];
    const all: Asked[] = [];
    for (const [at, { program }] of trials.entries()) {
      const expected = runs[at] as Expected | Unfinished;
      if ('unfinished' in expected) all.push(expected);
      else {
        const batched = replies.shift();
        const exchange = batched && this.asCompared(batched);
        const agrees =
          exchange &&
          !isFailure(exchange.answer) &&
          !isDeclined(exchange.answer) &&
          !symptomOf(exchange.answer, expected);
        if (agrees) this.options.onExchange?.(exchange);
        const { answer, request } = agrees ? exchange : await this.ask(program, expected, mayShortenTimeout);
        all.push({ expected, answer, wasSent: request !== '' || implementation.adapter === undefined });
      }
    }
    return all;
  }

  /** Takes out of a reply what is not to be compared. */
  private asCompared(exchange: Exchange): Exchange {
    const { answer } = exchange;
    if (isFailure(answer)) return exchange;
    if (this.options.typesOnly === true && (answer.outcome === 'value' || answer.outcome === 'blame'))
      return { ...exchange, answer: { outcome: 'well-typed', type: answer.type } };
    const dropsType = answer.type !== undefined && this.options.withTypes !== true;
    return dropsType ? { ...exchange, answer: { ...answer, type: undefined } } : exchange;
  }

  private async ask(program: TestProgram, expected: Expected, mayShortenTimeout: boolean): Promise<Exchange> {
    const { implementation, options, replyTimes } = this;
    const isShortened =
      mayShortenTimeout && this.failureCounts.has('hang') && this.tally.total('compared') > 0;
    const began = performance.now();
    this.last = { program, expected };
    const exchange = await implementation.ask(
      program,
      isShortened ? Math.min(options.timeout, replyTimes.shortTimeout) : options.timeout,
    );
    const [{ answer }, seconds] = [exchange, (performance.now() - began) / 1000];
    if (isFailure(answer) && answer.failure === 'hang') this.secondsLost += seconds / implementation.width;
    else if (exchange.request !== '') replyTimes.note(seconds);
    this.options.onExchange?.(exchange);
    return this.asCompared(exchange);
  }

  /** Our runs in each calculus that the implementation may still follow, the nearest first. */
  private async runsOf({ program }: Trial): Promise<(Expected | Unfinished)[]> {
    const { remaining, nearest } = this.candidates;
    const runs: (Expected | Unfinished)[] = [];
    for (const id of new Set([nearest, ...remaining])) runs.push(await this.reference.quick(program, id));
    return runs;
  }

  private async hasGivenUp(trial: Trial, { outcome }: Answer): Promise<boolean> {
    return (
      outcome === 'out-of-fuel' &&
      (await this.runsOf(trial)).every((run) => !('unfinished' in run) && isShort(run))
    );
  }

  private async record(trial: Trial, asked: Asked, isSearch: boolean): Promise<Status> {
    const { tally } = this;
    const { name, origin, program } = trial;
    const count = (status: Status, why?: string): Status => {
      tally.add(`${origin} ${status}`);
      if (origin === 'named' && why !== undefined) this.notComparedByName.push([name, why]);
      return status;
    };
    if (asked === undefined) return count('untried');
    if ('unfinished' in asked) return count('outOfFuel', asked.unfinished.message);
    const { answer, wasSent } = asked;
    if (wasSent) tally.add(`sent ${resultOf(asked.expected)}`);
    if (!isFailure(answer) && !isDeclined(answer)) {
      const ours = await this.candidates.compare(trial, answer, isSearch);
      if ('unfinished' in ours) return count('outOfFuel', ours.unfinished.message);
      tally.add(`compared ${resultOf(asked.expected)}`);
      this.countKeys(trial, answer, ours);
      this.reach.add(program, answer.outcome !== 'blame');
      return count('compared');
    }
    const runs = wasSent && this.candidates.all.length > 1 ? await this.runsOf(trial) : [asked.expected];
    // In a calculus that it may follow the program does not end, so neither need the implementation.
    const endless = runs.find((run) => 'unfinished' in run);
    if (endless !== undefined && isFailure(answer) && answer.failure === 'hang') {
      this.ended(undefined);
      return count('outOfFuel', endless.unfinished.message);
    }
    const expected = endless === undefined ? (runs[0] as Expected) : asked.expected;
    const mismatch = { ...trial, expected, got: asAnswer(answer) };
    if (isFailure(answer)) {
      const symptom = symptomOf(answer, expected);
      if (symptom !== undefined) tally.addMismatch(mismatch, symptom);
      this.failed(trial, expected, answer);
      return count('failed');
    }
    const isSoonOver = wasSent && endless === undefined && (runs as Expected[]).every(isShort);
    if (isSoonOver && answer.outcome === 'out-of-fuel') tally.addMismatch(mismatch, 'gives-up');
    else if (isSoonOver && origin !== 'named') this.declined.push(mismatch);
    const did = answer.outcome === 'declined' ? 'declined it' : 'ran out of fuel';
    return count('declined', `the implementation ${did}${answer.message ? ` (${answer.message})` : ''}`);
  }

  /** `agreeing` are our runs that the answer does not contradict. */
  private countKeys({ name, program }: Trial, answer: Answer, agreeing: readonly Expected[]): void {
    const { tally, options, missingKeys } = this;
    const isUnknown = agreeing.length > 0 && agreeing.every((ours) => isSiteUnknown(answer, ours));
    if (isUnknown) tally.add('unknown site');
    for (const key of detailsOf(answer, options.withTypes === true)) {
      const has = answer[key] !== undefined && !(key === 'label' && isUnknown);
      tally.add(`${has ? 'with' : 'without'} ${key}`);
      if (has || missingKeys.some((missing) => missing.key === key)) continue;
      const demandedBy = demandFor(
        key,
        answer,
        agreeing[0],
        options.require ?? [],
        this.implementation.adapter,
      );
      if (demandedBy !== undefined)
        missingKeys.push({ key, demandedBy, name, source: sourceOf(program), got: answer });
    }
    if (answer.kind !== undefined && answer.value === undefined) tally.add('with kind');
    this.stray ??= answer.stray && { ...answer.stray, name };
  }

  private ended(failure: NamedFailure | undefined, isRepeat = false): void {
    this.tally.settle(failure?.failure !== 'out-of-step');
    if (failure === undefined) return;
    if (failure.failure === 'out-of-step') this.candidates.retract();
    const earlier = this.failureCounts.get(failure.failure) ?? 0;
    this.failureCounts.set(failure.failure, earlier + 1);
    if (earlier === 0 || (this.failures.length < SHOWN && !isRepeat)) this.failures.push(failure);
  }
}
