/** Shows Agda's progress and the time left. A terminal gets one line that changes, and a log gets a new line now and then. */
import { affordableJobs } from '../../agda-export/setup/session.js';
import { grouped } from '../../certificates/notation.js';
import type { AgdaOptions } from '../../oracle/agda/agda.js';
import { counted } from './reporting.js';
import { plain, progress, warn } from './terminal.js';

/** Loading takes a process as long as `loading` steps do. Until Agda has done some steps, `rate` a second is assumed. */
const USUAL = { loading: 80_000, rate: 4000 } as const;
/** Seconds between two lines of a log. */
const LOG_INTERVAL = 10;

function timeLeft(seconds: number): string {
  if (seconds < 1) return 'time left unknown';
  return `about ${seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`} left`;
}

type Listeners = Pick<AgdaOptions, 'onBatch' | 'onProgress' | 'onRead' | 'onSteps'>;

/** `now` is in seconds. */
export function agdaProgress(
  options: AgdaOptions,
  now = (): number => Date.now() / 1000,
  log = warn,
): Listeners {
  const [jobs, loaded] = [affordableJobs(options), options.judge !== undefined];
  if (jobs < (options.jobs ?? 1))
    log(`The free memory holds the heaps of only ${counted(jobs, 'Agda')} at once (--jobs, --agda-heap)`);
  let build: { readonly since: number; readonly modules: number } | undefined;
  let [since, logged, done, total, due] = [now(), now(), 0, 0, 0];
  let ticker: NodeJS.Timeout | undefined;
  const steps = (): string =>
    `Agda has done ${grouped(done)} of ${counted(total, 'step')}, ${timeLeft(due - now())}`;
  const estimate = (): void => {
    const loading = loaded ? 0 : jobs * USUAL.loading;
    const pace = done === 0 ? 1 / (USUAL.rate * jobs) : (now() - since) / (loading + done);
    due = since + pace * (loading + total);
  };
  const stopTicking = (): void => (clearInterval(ticker), (ticker = undefined));

  return {
    onRead: (name, lines) => progress(`${name}: ${counted(lines, 'line')} exported`),
    onBatch(names) {
      log(`Agda is checking ${counted(names.length, 'trace')}`);
      if (done === 0) [since, logged] = [now(), now()];
      estimate();
    },
    onProgress({ module, library, unbuilt }) {
      if (!library) return;
      if (build === undefined)
        log('Agda is building interfaces, which takes minutes. They are kept for later runs.');
      if (build === undefined || unbuilt > build.modules) build = { since: now(), modules: unbuilt };
      const built = build.modules - unbuilt;
      const left = built === 0 ? '' : `, ${timeLeft(((now() - build.since) * unbuilt) / built)}`;
      log(`  ${plain(module)} (${counted(unbuilt, 'module')} to go${left})`);
      if (done === 0) since = now();
    },
    onSteps(nowDone, nowTotal) {
      const advanced = nowDone > done;
      [done, total] = [nowDone, nowTotal];
      if (advanced || done === 0) estimate();
      if (done === total) return stopTicking();
      ticker ??= setInterval(() => progress(steps()), 500).unref();
      if (!advanced || process.stderr.isTTY || now() - logged < LOG_INTERVAL) return;
      logged = now();
      log(steps());
    },
  };
}
