/**
 * `npm run mutate -- [--budget MS] [TARGET | FILE[:LINE]]...` runs the tests against each of StrykerJS's mutants of the
 * code in `targets.ts`, and lists the survivors. First `npm install --no-save @stryker-mutator/instrumenter`. Each mutant
 * is run only with the tests that reach it, quickest first, so the whole run takes minutes.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startTimer } from '../../io/timer.js';
import { bundle, filesOf, instrument, withoutCoverage, type Mutant } from './mutants.js';
import { type Target, TARGETS } from './targets.js';
import type { Result, Coverage, MutantRun } from './trials.js';

type Status = 'killed' | 'survived' | 'unreached' | 'not run' | 'timed out';

const { values, positionals } = parseArgs({
  options: { budget: { type: 'string', default: '500' } },
  allowPositionals: true,
});
/** The milliseconds of tests that are run for one mutant. A mutant that only a later test would kill is listed as a survivor. */
const budget = Number(values.budget);

/** It lies one folder down, as `io/package-files.ts` needs. */
const outfile = resolve(`reports/mutants-${process.pid}.mjs`);
const TMPDIR = mkdtempSync(join(tmpdir(), 'castcert-mutants-'));
let child: ChildProcess | undefined;

function killChild(): void {
  child?.kill('SIGKILL');
  child = undefined;
}

/** The answer of the process that runs the tests, or why there is none. */
async function ask<Answer>(request: MutantRun | 'coverage'): Promise<Answer | 'died' | 'timed out'> {
  const asked = (child ??= fork('scripts/mutation/trials.ts', [outfile], {
    // A mutant may ask for Agda when nobody has, and a real one takes minutes.
    env: { ...process.env, TMPDIR, CASTCERT_AGDA: join(TMPDIR, 'none') },
    stdio: ['ignore', 'ignore', request === 'coverage' ? 'inherit' : 'ignore', 'ipc'],
  }));
  let cancel: (() => void) | undefined;
  const answer = await new Promise<Answer | 'died' | 'timed out'>((settle) => {
    if (request !== 'coverage') cancel = startTimer(30_000 + 20 * budget, () => settle('timed out'));
    asked.on('message', (message) => settle(message as Answer)).on('exit', () => settle('died'));
    asked.send(request);
  });
  cancel?.();
  asked.removeAllListeners('message').removeAllListeners('exit');
  if (typeof answer === 'string') killChild();
  return answer;
}

/** `queue` has the tests, quickest first. One that kills a mutant moves to the front, since it is likely to kill the next. */
async function statusOf(
  { id, replacement }: Mutant,
  constants: Coverage['constants'],
  queue: Coverage['tests'][number][],
): Promise<Status> {
  const reaching = queue.filter(({ hits }) => id in hits);
  const reload = reaching.length === 0;
  if (reload && !(id in constants)) return 'unreached';
  // A reload is slow. Emptying a whole constant says little: the mutants within it are run.
  if (reload && (replacement === '() => undefined' || replacement === '{}')) return 'not run';
  const tests = (reload ? queue : reaching).map(({ index, hits }) => [index, hits[id] ?? 0] as const);
  for (let tries = 0; tries < 2; tries++) {
    const result = await ask<Result>({ mutant: id, tests, budget, reload });
    if (typeof result === 'string') return result === 'died' ? 'killed' : result;
    const killer = queue.findIndex(({ index }) => index === result.killer);
    if (result.status === 'killed') queue.unshift(...queue.splice(killer, 1));
    if (result.status !== 'polluted') return result.status;
    killChild();
  }
  return 'killed';
}

async function mutate(name: string, target: Target): Promise<void> {
  const isWhole = positionals.length === 0 || positionals.includes(name);
  const paths = filesOf(target).filter(
    (path) => isWhole || positionals.some((place) => place.replace(/:.*/, '') === path),
  );
  if (paths.length === 0) return;
  const instrumented = await instrument(paths, target);
  await bundle(outfile, instrumented, target);
  const coverage = await ask<Coverage>('coverage');
  if (typeof coverage === 'string') throw new Error(`the tests of ${name} do not pass`);
  killChild();
  await bundle(outfile, instrumented, target, withoutCoverage);
  const queue = [...coverage.tests].sort((a, b) => a.time - b.time);
  const counts: Partial<Record<Status, number>> = {};
  for (const mutant of instrumented.mutants) {
    const { place, replacement } = mutant;
    if (!isWhole && !positionals.some((wanted) => `${place}:`.startsWith(`${wanted}:`))) continue;
    const status = await statusOf(mutant, coverage.constants, queue);
    counts[status] = (counts[status] ?? 0) + 1;
    if (status !== 'killed' && status !== 'not run')
      console.log(`${status} ${place} ${replacement.replace(/\s+/g, ' ').slice(0, 70)}`);
  }
  killChild();
  console.log(name, counts);
}

try {
  const known = Object.entries(TARGETS).flatMap(([name, target]) => [name, ...filesOf(target)]);
  const unknown = positionals.find((place) => !known.includes(place.replace(/:.*/, '')));
  if (unknown !== undefined) throw new Error(`${unknown} is not in scripts/mutation/targets.ts`);
  for (const [name, target] of Object.entries(TARGETS)) await mutate(name, target);
} finally {
  killChild();
  for (const path of [outfile, TMPDIR]) rmSync(path, { recursive: true, force: true });
}
