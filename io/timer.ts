/**
 * Time limits that a busy or suspended machine does not use up. A verdict may depend on a limit, and must not depend
 * on whether a laptop slept or this thread was blocked.
 */

/** How often the clock is read, in milliseconds. */
const TICK = 50;

/** A longer gap between two readings means that this thread was not running, so it counts as this much. */
const LONGEST_GAP = 2 * TICK;

/** `excludedTime` is asked at least this often, and at least twice before the time is up. */
const SAMPLING = 1000;

/**
 * Calls `onTimeout` once this thread has been awake and able to handle events for so many milliseconds, and only after
 * it has read what is waiting in its pipes. Returns a function that cancels the timer.
 *
 * `excludedTime` gives the milliseconds so far that are not to count, such as those that a child spent waiting for a core.
 */
export function startTimer(
  milliseconds: number,
  onTimeout: () => void,
  excludedTime?: () => number,
): () => void {
  const started = performance.now();
  let [elapsed, sampled, last, isCancelled] = [0, 0, started, false];
  const ticker = setInterval(
    () => {
      const now = performance.now();
      [elapsed, last] = [elapsed + Math.min(now - last, LONGEST_GAP), now];
      if (elapsed < milliseconds && elapsed < sampled + Math.min(SAMPLING, milliseconds / 3)) return;
      sampled = elapsed;
      // The excluded time is a share of all the time, of which `elapsed` may be a small part.
      if (elapsed * (1 - (excludedTime?.() ?? 0) / (now - started)) < milliseconds) return;
      clearInterval(ticker);
      // Timers run before the event loop polls for input, and immediates after.
      setImmediate(() => isCancelled || onTimeout());
    },
    Math.min(TICK, milliseconds),
  );
  return () => {
    isCancelled = true;
    clearInterval(ticker);
  };
}

/** Gives `work` a way to ask whether so many milliseconds have passed, as `startTimer` counts them. */
export function withDeadline<T>(
  milliseconds: number,
  work: (isOverdue: () => boolean) => Promise<T>,
): Promise<T> {
  let isOverdue = false;
  const cancel = startTimer(milliseconds, () => (isOverdue = true));
  return work(() => isOverdue).finally(cancel);
}
