/** Distributes the files of `verify` over a pool of worker threads, and collects their cases. */
import { incomplete } from '../../certificates/fault.js';
import { CALCULI } from '../../certificates/names.js';
import { isProgramKind, kindByName } from '../../inputs/input.js';
import { outOfMemory } from '../../io/memory.js';
import { packageFile } from '../../io/package-files.js';
import { isRereadable, statOf } from '../../io/paths.js';
import { subject } from '../../runs/report.js';
import { Ledger, withVerdict } from '../../runs/verdict.js';
import { type Case, failedCase } from './case.js';
import type { TaskResult, SentTask, Settings, Task } from './task.js';

interface WorkerPool {
  run(task: Task): Promise<TaskResult>;
  destroy(): Promise<void>;
}

const serialized = ({ settings, ...task }: Task): SentTask => ({
  ...task,
  settings: {
    ...settings,
    calculi: settings.calculi?.map((each) => (typeof each === 'string' ? each : (each.origin ?? each))),
  },
});

/** With no workers, this thread does the tasks in turn. */
async function spawnPool(count: number): Promise<WorkerPool> {
  if (count === 0) {
    const { default: perform } = await import('./task.js');
    let turn: Promise<TaskResult> | undefined;
    return {
      run: (task) => (turn = Promise.allSettled([turn]).then(() => perform(task))),
      destroy: async () => undefined,
    };
  }
  const [{ Tinypool }, { pathToFileURL }] = await Promise.all([import('tinypool'), import('node:url')]);
  const filename = pathToFileURL(packageFile('dist/verify-worker.js')).href;
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count });
  return { run: (task) => pool.run(serialized(task)) as Promise<TaskResult>, destroy: () => pool.destroy() };
}

/** The case that a worker was running when it died or hit a bug. */
function crashedCase({ file, only }: Task, error: unknown): Case {
  const about = subject(only?.[0] ?? null);
  if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
    return failedCase(file, outOfMemory(), about);
  const message = `internal error, which is a bug in castcert: ${error instanceof Error ? error.message : String(error)}`;
  return { ...failedCase(file, incomplete(message, { code: 'internal-error' }), about), crashed: true };
}

/** If a task of several cases kills its worker, they are retried one by one, so that only the fatal case is lost. */
async function attempt(workers: WorkerPool, task: Task): Promise<TaskResult> {
  try {
    return await workers.run(task);
  } catch (error) {
    if (task.only === undefined && isRereadable(task.file)) return attempt(workers, { ...task, only: [] });
    return { cases: [crashedCase(task, error)], left: [], demands: [], settled: [] };
  }
}

/** The cases of one file. If together they leave out something that the file asks for, they do not pass. */
async function casesOfFile(workers: WorkerPool, task: Task): Promise<Case[]> {
  const first = await attempt(workers, task);
  const ledger = new Ledger(first.demands);
  const parts = [
    first,
    ...(await Promise.all(first.left.map((id) => attempt(workers, { ...task, only: [id] })))),
  ];
  const cases = parts.flatMap((part) => part.cases);
  for (const part of parts) for (const each of part.cases) ledger.discharge(each, part.settled);
  const whole = ledger.close();
  const isReported = cases.some(({ verdict }) => verdict === whole.verdict);
  return isReported
    ? cases
    : [...cases, withVerdict({ file: task.file, ...subject(null), seconds: 0 }, whole)];
}

/** The cases of `files`, in the order of the files, whichever finished first. `onFile` is told how many files are done. */
export async function casesOf(
  files: readonly string[],
  settings: Settings,
  jobs: number,
  onFile?: (done: number) => void,
): Promise<Case[]> {
  // A slow program is split into one task for each calculus.
  const most = files.reduce(
    (tasks, file) => tasks + (isProgramKind(kindByName(file)) ? CALCULI.length : 1),
    0,
  );
  const count = Math.min(jobs, most);
  // With one file and one core, a crash can lose no other file's cases, so no worker has to start.
  const needsNoWorker = files.length <= 1 && count <= 1;
  // No worker could load a record that has no file.
  const hasUnsendableCalculus = settings.calculi?.some(
    (each) => typeof each !== 'string' && each.origin === undefined,
  );
  const workers = await spawnPool(needsNoWorker || hasUnsendableCalculus ? 0 : count);
  const byFile: Case[][] = files.map(() => []);
  let done = 0;
  try {
    // The largest go first, so that no worker is left alone with one at the end.
    const sized = files.map((file, number) => ({ file, number, size: Number(statOf(file)?.size ?? 0) }));
    await Promise.all(
      sized
        .sort((a, b) => b.size - a.size)
        .map(async ({ file, number }) => {
          byFile[number] = await casesOfFile(workers, { file, number, settings });
          onFile?.(++done);
        }),
    );
  } finally {
    await workers.destroy();
  }
  return byFile.flat();
}
