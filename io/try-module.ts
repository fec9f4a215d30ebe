/** Imports a user's module in a worker first, to see whether it hangs. In this thread, nothing could stop it. */
import { THIS_THREAD, threadTime } from './thread-time.js';
import { startTimer } from './timer.js';

/** How the import ended. `exited` is a top level that ends the process, or awaits what never comes. */
export type ImportResult =
  { readonly is: 'ended' | 'exited' | 'late' } | { readonly is: 'failed'; readonly error: unknown };

export const asModule = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/** The worker sends the folder that describes its thread when it is ready, and `null` when the module has ended. */
const WORKER_SOURCE = `import { existsSync, realpathSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
if (workerData.setup) await import(workerData.setup);
parentPort.postMessage(existsSync('${THIS_THREAD}') ? realpathSync('${THIS_THREAD}') : '${THIS_THREAD}');
// An await here that never settled would make Node print a warning.
import(workerData.url).catch(() => {}).then(() => process.once('beforeExit', () => parentPort.postMessage(null)));`;

/** The time that the thread waits for a core does not count, unless it has had the whole limit on one. */
function startThreadTimer(thread: string, milliseconds: number, onTimeout: () => void): () => void {
  const before = threadTime(thread);
  return startTimer(milliseconds, onTimeout, () => {
    const { running, queued } = threadTime(thread);
    return running - before.running >= milliseconds ? 0 : queued - before.queued;
  });
}

/** Imports `setup` and then `url`. The top level of `url`, with any timer that it sets, has so many milliseconds. */
export async function tryModule(url: string, milliseconds: number, setup?: string): Promise<ImportResult> {
  const { Worker } = await import('node:worker_threads');
  const options = { workerData: { url, setup }, execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(new URL(asModule(WORKER_SOURCE)), options);
  for (const stream of [worker.stdout, worker.stderr]) stream.resume();
  let cancel: (() => void) | undefined;
  const end = await new Promise<ImportResult>((settle) => {
    worker.once('message', (thread: string) => {
      cancel = startThreadTimer(thread, milliseconds, () => settle({ is: 'late' }));
    });
    worker.on('message', (message) => message === null && settle({ is: 'ended' }));
    worker.on('error', (error) => settle({ is: 'failed', error }));
    worker.on('exit', () => settle({ is: 'exited' }));
  });
  cancel?.();
  await worker.terminate();
  return end;
}
