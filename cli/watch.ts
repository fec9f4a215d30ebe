/** `--watch`: checks files again whenever they change, until castcert is interrupted. */
import { setTimeout as sleep } from 'node:timers/promises';
import { statOf } from '../io/paths.js';
import { AgdaJudge } from '../oracle/agda/judge.js';
import { agdaOptionsOf } from './options/agda.js';
import { agdaProgress } from './output/agda-progress.js';
import { counted } from './output/reporting.js';
import { plain, warn } from './output/terminal.js';

/** In milliseconds. Polling, unlike `fs.watch`, works through renames, links and mounts. */
const POLL_INTERVAL = 100;
const MOST_NAMED = 5;

function stampOf(path: string): string {
  const stat = statOf(path);
  return stat === undefined ? '' : `${stat.ino} ${stat.size} ${stat.mtimeNs} ${stat.ctimeNs}`;
}

/** An Agda that stays loaded. It ends with castcert. */
export function persistentAgda(options: { readonly jobs?: number }): AgdaJudge {
  const { onProgress } = agdaProgress({});
  return new AgdaJudge({ ...agdaOptionsOf(options), jobs: options.jobs, onProgress });
}

export interface Watching {
  /** The files that there are now, and the paths that should name some and do not. */
  files(): Promise<readonly string[]> | readonly string[];
  /** A file that every verdict depends on. */
  readonly shared?: string;
  /** Judges at least the files that have changed, or at `first` all of them, and gives those that are not accepted. */
  judge(files: readonly string[], first: boolean): Promise<Iterable<string>>;
}

/** It never returns, so a watch cannot exit 0. */
export async function watch({ files, shared, judge }: Watching): Promise<never> {
  const scan = async (): Promise<Map<string, string>> => {
    const common = shared === undefined ? '' : stampOf(shared);
    return new Map((await files()).map((file) => [file, `${stampOf(file)} ${common}`]));
  };
  let [checked, failing] = [new Map<string, string>(), [] as string[]];
  for (let [seen, first] = [await scan(), true]; ; first = false) {
    const changed = [...seen.keys()].filter((file) => checked.get(file) !== seen.get(file));
    failing = failing.filter((file) => seen.has(file) && !changed.includes(file));
    if (first || changed.length > 0) failing = [...new Set([...failing, ...(await judge(changed, first))])];
    checked = seen;
    const named = [...failing.slice(0, MOST_NAMED), ...(failing.length > MOST_NAMED ? ['…'] : [])].join(', ');
    warn(
      plain(`Watching ${counted(seen.size, 'file')}${named && `; not accepted: ${named}`}. Ctrl-C stops.`),
    );
    // A file that is still being written is left until two scans agree.
    const same = (a: typeof seen, b: typeof seen): boolean =>
      a.size === b.size && [...a].every(([file, stamp]) => b.get(file) === stamp);
    for (let before = seen; same(seen, checked) || !same(seen, before);) {
      await sleep(POLL_INTERVAL);
      [before, seen] = [seen, await scan()];
    }
  }
}
