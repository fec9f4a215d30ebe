/** Cleaning up when the process is told to stop. */

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanups = new Set<() => void>();
let isListening = false;

function cleanUp(): void {
  const due = [...cleanups];
  cleanups.clear();
  listen('off');
  for (const cleanup of due) cleanup();
}

/** Cleans up, and then raises the signal again, unless the host program has a handler of its own. */
function interrupted(signal: NodeJS.Signals): void {
  cleanUp();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function listen(how: 'on' | 'off'): void {
  if (isListening === (how === 'on')) return;
  isListening = !isListening;
  for (const signal of SIGNALS) process[how](signal, interrupted);
  process[how]('exit', cleanUp);
}

/**
 * Runs the synchronous `cleanup` if the process is interrupted or exits before the returned function is called.
 * Signals only arrive through the event loop: meanwhile, long work must call `yieldToEventLoop` now and then.
 */
export function onInterrupt(cleanup: () => void): () => void {
  listen('on');
  cleanups.add(cleanup);
  return () => {
    // Node drops a signal that it has caught, and not yet delivered, when its listener goes.
    if (cleanups.delete(cleanup))
      void deliverPendingSignals().then(() => cleanups.size === 0 && listen('off'));
  };
}

/** Lets pending timers, input and signals be handled. */
export const yieldToEventLoop = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Waits for one whole turn of the event loop. Call it after finishing a file, before long work that never yields. */
export const deliverPendingSignals = (): Promise<void> => yieldToEventLoop().then(yieldToEventLoop);
