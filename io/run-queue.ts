/** How long a process group has been kept waiting for a core. Linux tells that in `/proc`; elsewhere it counts as none. */
import { readdirSync, readFileSync } from 'node:fs';

/** A read may fail, since a process may end at any time. */
function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const textOf = (path: string): string => orElse(() => readFileSync(path, 'latin1'), '');
export const idsIn = (folder: string): string[] =>
  orElse(() => readdirSync(folder), []).filter((name) => /^\d+$/.test(name));

/** The fields of `stat` that follow the program's name: the state, the parent, the group, and more. */
export const statusIn = (folder: string): string[] =>
  textOf(`${folder}/stat`)
    .replace(/^.*\) /s, '')
    .split(' ');

export class RunQueueDelay {
  /** The processes of other groups, which need not be read again. */
  private readonly others = new Set<string>();
  /** For each thread, the milliseconds that it had run and waited when it was last read. */
  private readonly threads = new Map<string, { readonly ran: number; readonly waited: number }>();

  constructor(private readonly group: number | undefined) {}

  /** Gives a function that tells the milliseconds of delay since this call. A process that ends between two of its calls is missed. */
  fromNow(): () => number {
    let [total, last] = [0, performance.now()];
    return () => {
      const interval = performance.now() - last;
      // Threads wait at the same time, so only the longest wait counts.
      total += Math.min(
        interval,
        Math.max(0, ...this.folders().map((folder) => this.newWait(folder, interval))),
      );
      last += interval;
      return total;
    };
  }

  /** The folder of each thread in the group. */
  private folders(): string[] {
    const pids = idsIn('/proc').filter((pid) => !this.others.has(pid));
    for (const pid of pids) if (Number(statusIn(`/proc/${pid}`)[2]) !== this.group) this.others.add(pid);
    return pids.flatMap((pid) =>
      this.others.has(pid) ? [] : idsIn(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`),
    );
  }

  private newWait(folder: string, interval: number): number {
    const [ran = 0, counted = 0] = textOf(`${folder}/schedstat`)
      .split(' ')
      .map((nanoseconds) => Number(nanoseconds) / 1e6);
    const before = this.threads.get(folder);
    // Linux counts a wait only once it is over.
    const isStillWaiting = before?.ran === ran && ran > 0 && statusIn(folder)[0] === 'R';
    const waited = Math.max(counted, (before?.waited ?? 0) + (isStillWaiting ? interval : 0));
    this.threads.set(folder, { ran, waited });
    return waited - (before?.waited ?? 0);
  }
}
