/** Having Agda judge runs against the mechanization. */
import { basename } from 'node:path';
import { Emitter } from '../../agda-export/emit.js';
import type { SessionOptions, SetupOptions } from '../../agda-export/setup/index.js';
import { incomplete } from '../../certificates/fault.js';
import { AccessError } from '../../io/access.js';
import { UsageError } from '../../runs/usage.js';
import { withVerdict } from '../../runs/verdict.js';
import { AgdaJudge } from './judge.js';
import {
  type AgdaInput,
  type AgdaResult,
  type Exported,
  type ExportOptions,
  nameOf,
  prepare,
  READABLE,
} from './prepare.js';

export type { AgdaInput, AgdaResult };

export interface AgdaOptions extends SetupOptions, SessionOptions, ExportOptions {
  /** A folder. The Agda files are written there, and nothing is checked. */
  readonly emit?: string;
  /** Called with the names of the traces that Agda is about to be given. */
  readonly onBatch?: (names: readonly string[]) => void;
  /** Called when either count changes. Until every input has been read, `total` is an estimate. */
  readonly onSteps?: (done: number, total: number) => void;
  /** An Agda that stays loaded from one call to the next. It has a set-up of its own, and is for the caller to close. */
  readonly judge?: AgdaJudge;
}

/** A module is closed when it has so many traces, or so many steps. */
const BATCH = { traces: 48, steps: 12_000 } as const;
/** What a lemma costs, in steps by reflection. */
const LEMMA_WEIGHT = 40;

type Prepared = Exported | AgdaResult;

const isExported = (trace: Prepared): trace is Exported => 'exported' in trace;

async function emitted(
  input: AgdaInput,
  emitter: Emitter,
  options: AgdaOptions,
  few: boolean,
): Promise<AgdaResult> {
  const module = emitter.nameFor(
    basename(nameOf(input)).replace(/(\.(jsonl|gtlc|grift|terms))?(\.gz)?$/, ''),
  );
  const trace = await prepare(input, module, options, few);
  if (!isExported(trace)) return trace;
  const { name, about, exported } = trace;
  try {
    const path = emitter.emit(module, exported);
    return {
      name,
      report: withVerdict({ ...about, emitted: path }, incomplete(`nothing was checked; wrote ${path}`)),
    };
  } catch (error) {
    if (error instanceof AccessError) return { name, report: error };
    throw error;
  }
}

/** The inputs in order, cut so that each of the `jobs` has some. `onRead` is given the steps that all may have. */
async function* batchesOf(
  inputs: readonly AgdaInput[],
  jobs: number,
  options: AgdaOptions,
  onRead: (steps: number) => void,
): AsyncGenerator<Prepared[]> {
  const most = Math.min(BATCH.traces, Math.ceil(inputs.length / jobs));
  let [batch, weight, steps]: [Prepared[], number, number] = [[], 0, 0];
  for (const [at, input] of inputs.entries()) {
    const trace = await prepare(input, `Run${at + 1}`, options, inputs.length <= READABLE.traces);
    const [own, style] = isExported(trace) ? [trace.steps, trace.about.style] : [0];
    onRead(Math.round(((steps += own) * inputs.length) / (at + 1)));
    const cost = own * (style === 'derivation' ? LEMMA_WEIGHT : 1);
    if (batch.length >= most || (batch.length > 0 && weight + cost > BATCH.steps)) {
      yield batch;
      [batch, weight] = [[], 0];
    }
    batch.push(trace);
    weight += cost;
  }
  yield batch;
}

async function* judgedBy(
  judge: AgdaJudge,
  inputs: readonly AgdaInput[],
  options: AgdaOptions,
): AsyncGenerator<AgdaResult> {
  const jobs = await judge.jobs();
  let [done, total] = [0, 0];
  const advance = (steps: number): void => options.onSteps?.((done += steps), Math.max(done, total));

  async function resultsOf(batch: readonly Prepared[]): Promise<AgdaResult[]> {
    const traces = batch.filter(isExported);
    let [begun, left] = [false, traces.reduce((sum, { steps }) => sum + steps, 0)];
    const results = await judge.judge(traces, {
      onBegin: () => {
        if (!begun) options.onBatch?.(traces.map(({ name }) => name));
        begun = true;
      },
      onSegment: (steps) => ((left -= steps), advance(steps)),
    });
    advance(left);
    return batch.map((trace) => (isExported(trace) ? (results.shift() as AgdaResult) : trace));
  }

  // Results are given in order, so a few more batches than jobs are under way, lest a slow one hold up the rest.
  const underWay: Promise<AgdaResult[]>[] = [];
  for await (const batch of batchesOf(inputs, jobs, options, (steps) => ((total = steps), advance(0)))) {
    const results = resultsOf(batch);
    results.catch(() => undefined); // It is thrown when its turn comes.
    if (underWay.push(results) >= 2 * jobs - 1) yield* await (underWay.shift() as typeof results);
  }
  for (const results of underWay) yield* await results;
}

/** Gives each input a verdict, in order. They share the Agda processes, which end with the iteration. */
export async function* agda(
  inputs: readonly AgdaInput[],
  options: AgdaOptions = {},
): AsyncGenerator<AgdaResult> {
  for (const key of ['jobs', 'maxSteps', 'segmentSteps'] as const)
    if (!Number.isSafeInteger(options[key] ?? 1) || (options[key] ?? 1) < 1)
      throw new UsageError(`${key} must be a whole number, 1 or more`);
  if (options.emit !== undefined) {
    const emitter = new Emitter(options.emit);
    for (const input of inputs)
      yield await emitted(input, emitter, options, inputs.length <= READABLE.traces);
    return;
  }
  const judge = options.judge ?? new AgdaJudge(options);
  try {
    yield* judgedBy(judge, inputs, options);
  } finally {
    if (judge !== options.judge) await judge.close();
  }
}
