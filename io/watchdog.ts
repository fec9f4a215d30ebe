/** Runs a user's synchronous code under a timeout. */
import { createRequire } from 'node:module';
import { threadTime } from './thread-time.js';

/** Node can put a timeout only on a script, so the work is called from one. */
interface Caller {
  readonly context: { work?: () => void };
  readonly script: import('node:vm').Script;
}

/** Made on first use, since a run in a built-in calculus never needs it. */
let caller: Caller | undefined;

function makeCaller(): Caller {
  const { createContext, Script } = createRequire(import.meta.url)('node:vm') as typeof import('node:vm');
  return { context: createContext(), script: new Script('work()') };
}

function refuseExit(): never {
  throw new Error('it called process.exit');
}

/** Runs `work` once, and stops it after so many milliseconds by the clock. Says whether it ended first. */
function endsInWallTime(work: () => void, milliseconds: number): boolean {
  const { context, script } = (caller ??= makeCaller());
  const [{ exit }, { log }] = [process, console];
  let hasEnded = false;
  context.work = (): void => {
    work();
    hasEnded = true;
  };
  [process.exit, console.log] = [refuseExit, console.error];
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    [context.work, process.exit, console.log] = [undefined, exit, log];
  }
  return hasEnded;
}

/** An attempt is given this much more time than it should need, since a thread never has all of a core. */
const MARGIN = 1.2;

/** After an attempt that had little of a core, the next is at most this many times as long. */
const MAX_GROWTH = 4;

/** A thread was blocked or suspended if it ran, and waited for a core, for less than these shares of an attempt. */
const IDLE = { running: 0.01, queued: 0.5 };

/** A timeout that comes later than this share of itself shows that the process was probably suspended. */
const LATE_SHARE = 0.02;

/** A system call that cannot be interrupted makes a timeout late too, so only so many late ones are tried again. */
const MAX_SUSPENSIONS = 3;

/**
 * Tries `work` until it ends, or until one attempt has had so many milliseconds of CPU time, or has been blocked for as
 * long. An attempt that lost its time to other processes or to a suspension proves nothing, so it is made again.
 */
function endsInCpuTime(work: () => void, milliseconds: number): boolean {
  for (let [timeout, suspensions] = [MARGIN * milliseconds, 0]; ;) {
    const [before, started] = [threadTime(), performance.now()];
    if (endsInWallTime(work, timeout)) return true;
    const [after, elapsed] = [threadTime(), performance.now() - started];
    const [running, queued] = [after.running - before.running, after.queued - before.queued];
    if (running >= milliseconds) return false;
    if (running >= IDLE.running * timeout || queued >= IDLE.queued * timeout)
      timeout *= Math.min((MARGIN * milliseconds) / running, MAX_GROWTH);
    else if (elapsed < (1 + LATE_SHARE) * timeout || ++suspensions > MAX_SUSPENSIONS) return false;
  }
}

/**
 * Runs `work`, and says whether it ended within so many milliseconds. It may not end the process, nor log to standard
 * output. If a verdict depends on the answer, `isDecisive` leaves out the time that a busy or suspended machine took
 * from the work, which may then be started several times.
 */
export const endsWithin = (work: () => void, milliseconds: number, isDecisive = false): boolean =>
  (isDecisive ? endsInCpuTime : endsInWallTime)(work, milliseconds);
