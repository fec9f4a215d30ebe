/** The gate, `verify`: checks programs, traces and term lists against the expectations in their comments. */
import { availableParallelism } from 'node:os';
import type { TermListOptions } from '../../audit/auditor.js';
import { limitsWith } from '../../certificates/limits.js';
import { workersThatFit } from '../../io/memory.js';
import type { ProvedOption } from '../../runs/proved.js';
import { type CalculusChoice, chosenCalculi, fuelOf, type RunOptions } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { type CheckResult, Ledger, withVerdict } from '../../runs/verdict.js';
import type { AgdaOptions } from '../agda/agda.js';
import { type Case, unreadableCase } from './case.js';
import { findInputs, type Shard, shareOf } from './inputs.js';
import { casesOf } from './pool.js';

export type { Case as VerifyCase };

export interface VerifyOptions
  extends
    Omit<RunOptions, 'calculus'>,
    Pick<TermListOptions, 'maxGap' | 'maxSearch' | 'maxListedNodes' | 'loose'>,
    ProvedOption {
  /** For the programs and term lists that name none, and demanded of traces. Without it, a program runs in `all`. */
  readonly calculus?: CalculusChoice;
  /** How many workers to use. Unless given, one for each core, or as many as the free memory holds the heaps of. */
  readonly jobs?: number;
  readonly shard?: Shard;
  /** Has Agda judge the trace of every case too. */
  readonly agda?: Omit<AgdaOptions, 'emit'>;
  readonly onProgress?: (done: number, files: number) => void;
}

/** The verdict is `accepted` when there are cases, and every one is accepted. */
export interface VerifyReport extends Pick<CheckResult, 'verdict'> {
  readonly files: number;
  /** How many other files the paths hold: hidden ones, and those that are no program, term list or trace. */
  readonly passedOver: number;
  readonly cases: readonly Case[];
}

/** `paths` are files, folders and globs. An option that is out of range throws a `RangeError`. */
export async function verify(paths: readonly string[], options: VerifyOptions = {}): Promise<VerifyReport> {
  const { calculus, variant, shard = { index: 1, count: 1 } } = options;
  const jobs = options.jobs ?? Math.min(availableParallelism(), workersThatFit());
  if (paths.length === 0) throw new UsageError('there must be a path to verify');
  const areCounts = [jobs, shard.index, shard.count].every((n) => Number.isSafeInteger(n) && n >= 1);
  if (!areCounts || shard.index > shard.count)
    throw new UsageError('jobs and shards count from 1, and the index of a shard is at most their count');
  const calculi = chosenCalculi(calculus ?? 'all', variant);
  const settings = {
    calculi: calculus === undefined || calculus === 'all' ? undefined : calculi,
    demandsAll: calculus === 'all',
    variant,
    maxGap: options.maxGap,
    maxSearch: options.maxSearch,
    maxListedNodes: options.maxListedNodes,
    loose: options.loose,
    proved: options.proved,
    fuel: fuelOf(options),
    limits: limitsWith(options.limits),
  };

  const { files, misses, passedOver } = await findInputs(paths);
  const share = shareOf(files, shard);
  const ledger = new Ledger(share);
  const cases = misses.map(({ path, message }) => unreadableCase(path, message));
  if (share.length === 0 && files.length > 0) {
    const message = `the shard is empty: there are more shards than files, which number ${files.length}`;
    cases.push(unreadableCase(`shard ${shard.index}/${shard.count}`, message));
  }
  const work = (traces?: string): Promise<Case[]> =>
    casesOf(share, { ...settings, traces }, jobs, (done) => options.onProgress?.(done, share.length));
  const found = await (options.agda === undefined
    ? work()
    : (await import('./with-agda.js')).withAgda(work, options.agda));
  const all = [...cases, ...found];
  for (const each of all) ledger.discharge(each, [each.file]);
  return withVerdict(
    { files: share.length, passedOver, cases: all },
    { ...ledger.close(), error: undefined },
  );
}
