/** How long a thread has run, and how long it has waited for a core. Unlike the clock, these counts stand still while the process is suspended. */
import { readFileSync } from 'node:fs';

/** Both are in milliseconds. */
export interface ThreadTime {
  /** The time that it has spent on a core. */
  readonly running: number;
  /** The time for which it was ready to run, and had no core. */
  readonly queued: number;
}

/** On Linux, a link to the folder that describes the thread that reads it. */
export const THIS_THREAD = '/proc/thread-self';

/** `folder` describes the thread. Where the system has none, this gives the CPU time of the whole process. */
export function threadTime(folder = THIS_THREAD): ThreadTime {
  try {
    const [running = 0, queued = 0, turns = 0] = readFileSync(`${folder}/schedstat`, 'latin1')
      .split(' ')
      .map(Number);
    // A kernel that does not keep the counts gives zeros.
    if (turns > 0) return { running: running / 1e6, queued: queued / 1e6 };
  } catch {
    // This is not Linux, or the thread has ended.
  }
  const { user, system } = process.cpuUsage();
  return { running: (user + system) / 1000, queued: 0 };
}
