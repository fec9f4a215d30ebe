import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test, vi } from 'vitest';
import { affordableJobs } from '../../agda-export/setup/session.js';
import { packageFile } from '../../io/package-files.js';
import { scratch } from '../support/cli.js';
import { agdaModule, session } from './session.js';

const trace = agdaModule('Trace');
const status = (checked) => `echo '${JSON.stringify({ kind: 'Status', status: { checked } })}'`;
const shown = (info) => `echo '${JSON.stringify({ kind: 'DisplayInfo', info })}'`;
const CLEAN = shown({ kind: 'AllGoalsWarnings', errors: [], visibleGoals: [], invisibleGoals: [] });
const PASS = `${status(true)}; ${CLEAN}`;
const answering = (answer) => `printf 'JSON> '; while read -r command; do ${answer}; printf 'JSON> '; done`;

/** A shell script in Agda's place. `$HERE` is its folder. */
function mock(script) {
  const folder = scratch({ agda: `#!/bin/sh\nHERE=$(dirname "$0")\n${script}\n` });
  chmodSync(join(folder, 'agda'), 0o755);
  return { path: join(folder, 'agda'), read: (name) => readFileSync(join(folder, name), 'utf8').trim() };
}

/** Hangs in a child, as an Agda behind a wrapper script would. */
const HANG = 'pwd > "$HERE/cwd"; sleep 600 & echo $$ $! > "$HERE/pids"; wait';

/** A process that has died but has not been reaped counts as gone. */
function running(pid) {
  try {
    process.kill(Number(pid), 0);
    return !/\) Z /.test(existsSync('/proc') ? readFileSync(`/proc/${pid}/stat`, 'utf8') : '');
  } catch {
    return false;
  }
}

const allGone = (agda) =>
  vi.waitFor(() => expect(agda.read('pids').split(' ').filter(running)).toEqual([]), 10_000);

test('a full and clean answer is a pass, and one process gives them all', async () => {
  const agda = mock(`echo "$LC_ALL $*" >> "$HERE/starts"; ${answering(PASS)}`);
  const checking = session(agda.path, { heap: 777 });
  for (let count = 0; count < 3; count++) expect(await checking.check(trace)).toEqual({ kind: 'ok' });
  expect(agda.read('starts')).toMatch(
    /^\S+UTF-8 --interaction-json --no-libraries .* \+RTS -M777m -A49m -RTS$/,
  );
});

test.each([
  ['exits 0 and says nothing', 'exit 0', 'crash', /exited with code 0 before it gave a result/],
  ['only prompts', answering(':'), 'crash', /without a result/],
  ['gives a status and no summary', answering(status(true)), 'crash', /without a result/],
  ['gives a summary and no status', answering(CLEAN), 'crash', /did not say/],
  ['says it is not checked', answering(`${status(false)}; ${CLEAN}`), 'crash', /did not say/],
  [
    'leaves out its errors',
    answering(`${status(true)}; ${shown({ kind: 'AllGoalsWarnings' })}`),
    'crash',
    /form that castcert does not know/,
  ],
  ['dies before its answer ends', answering(`${PASS}; exit 0`), 'crash', /exited with code 0/],
  ['prints rubbish', answering(`echo 'all good'; ${PASS}`), 'crash', /not JSON: all good/],
  ['prints JSON of other shapes', answering('echo null; echo 3; echo "[]"'), 'crash', /does not know: null/],
  [
    'gives an error of another shape',
    answering(`${shown({ kind: 'Error' })}; ${PASS}`),
    'crash',
    /does not know/,
  ],
  ['fails', 'echo "no such flag" >&2; exit 71', 'crash', /exited with code 71 .*no such flag/],
  ['is killed', answering('kill -KILL $$'), 'crash', /by SIGKILL/],
  ['runs out of heap', answering('echo "agda: Heap exhausted;" >&2; exit 251'), 'heap', /--agda-heap/],
  [
    'has an internal error',
    answering(shown({ kind: 'Error', error: { message: 'Internal' } })),
    'setup',
    /Internal/,
  ],
])('an Agda that %s gives no judgement', async (_, script, cause, message) => {
  expect(await session(mock(script).path).check(trace)).toEqual({
    kind: 'no-judgement',
    cause,
    message: expect.stringMatching(message),
  });
});

test('an Agda that cannot be started gives no judgement', async () => {
  expect(await session(join(scratch(), 'agda')).check(trace)).toMatchObject({
    kind: 'no-judgement',
    cause: 'setup',
  });
});

test('a death costs only the module that caused it', async () => {
  const checking = session(mock(answering(`case "$command" in *Fatal*) exit 1;; esac; ${PASS}`)).path);
  const results = await Promise.all(
    [trace, agdaModule('Fatal'), trace].map((module) => checking.check(module)),
  );
  expect(results.map(({ kind }) => kind)).toEqual(['ok', 'no-judgement', 'ok']);
});

test('a heap that earlier modules have filled does not cost a later one its result', async () => {
  const full = '[ -n "$USED" ] && { echo "agda: Heap exhausted;" >&2; exit 251; }; USED=1';
  const checking = session(mock(answering(`${full}; ${PASS}`)).path);
  expect([await checking.check(trace), await checking.check(trace)]).toEqual([
    { kind: 'ok' },
    { kind: 'ok' },
  ]);
});

test('jobs start a process only when the others are busy, and no more than were asked for', async () => {
  const agda = mock(`echo $$ >> "$HERE/starts"; ${answering(PASS)}`);
  const checking = session(agda.path, { jobs: 2, heap: 16 });
  await checking.check(trace);
  await checking.check(trace);
  expect(agda.read('starts').split('\n')).toHaveLength(1);
  await Promise.all([1, 2, 3, 4, 5].map((at) => checking.check(agdaModule(`Trace${at}`))));
  expect(agda.read('starts').split('\n')).toHaveLength(2);
});

test('jobs work at once, though a comment names a module that has no interface', async () => {
  // Each answers only when the other has begun.
  const meet = 'touch "$HERE/$$.began"; until [ $(ls "$HERE" | grep -c began) = 2 ]; do sleep 0.05; done';
  const options = { jobs: 2, heap: 16, timeout: 20, library: [agdaModule('Unused')] };
  const checking = session(mock(answering(`${meet}; ${PASS}`)).path, options);
  const modules = ['A', 'B'].map((name) => agdaModule(name, '{- import Unused -}', '-- import Unused'));
  expect(await Promise.all(modules.map(checking.check))).toEqual([{ kind: 'ok' }, { kind: 'ok' }]);
});

test('there are no more jobs than heaps that fit in the memory, and never none', () => {
  const within = (gigabytes) => affordableJobs({ jobs: 4, heap: 1024 }, gigabytes * 2 ** 30);
  expect([0.5, 2.9, 64].map(within)).toEqual([1, 2, 4]);
});

test('a hang ends at the time-out, with every process', async () => {
  const agda = mock(HANG);
  expect(await session(agda.path, { timeout: 1 }).check(trace)).toMatchObject({ cause: 'timeout' });
  await allGone(agda);
});

test('a name that is not a module name never becomes a path', async () => {
  await expect(session(mock('exit 0').path).check(agdaModule('../Trace'))).rejects.toThrow(
    /not a module name/,
  );
});

describe('no process and no folder is left', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'exit'])('after %s', async (how) => {
    const agda = mock(HANG);
    const program = join(scratch(), 'program.mjs');
    const contents = `
      import { AgdaSession } from './agda-export/setup/session.ts';
      process.stdin.on('data', () => process.exit(70));
      const installation = { executable: process.argv[2], includes: [], cache: '.', stamp: '', libraries: {} };
      await new AgdaSession(installation).use((runner) => runner.check({ name: 'Trace', text: '' }));`;
    const stdin = { contents, resolveDir: packageFile('') };
    buildSync({ stdin, outfile: program, bundle: true, platform: 'node', format: 'esm' });
    const child = spawn(process.execPath, [program, agda.path]);
    await vi.waitFor(() => expect(agda.read('pids').split(' ').filter(running)).toHaveLength(2), 30_000);
    if (how === 'exit') child.stdin.write('\n');
    else child.kill(how);
    expect(await once(child, 'exit')).toEqual(how === 'exit' ? [70, null] : [null, how]);
    await allGone(agda);
    expect(existsSync(agda.read('cwd'))).toBe(false);
  });
});
