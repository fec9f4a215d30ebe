/** A busy or suspended machine changes no verdict, and a long run says how it is going. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loggedProgress } from '../../cli/output/terminal.js';
import { runChild } from '../../io/child.js';
import { startTimer } from '../../io/timer.js';
import { CASTCERT, scratch } from '../support/cli.js';
import { ask, block, loop, ONE } from './asking.js';

test('output is not lost while the parent is blocked', async () => {
  const outputs = [];
  const caller = async () => {
    for (let turn = 0; turn < 6; turn++) {
      const { output, late } = await runChild({ command: 'echo hi' }, { milliseconds: 400, longest: 100 });
      outputs.push([output.toString(), late]);
      block(250);
    }
  };
  await Promise.all([caller(), caller(), caller()]);
  expect(outputs).toEqual(Array(18).fill(['hi\n', false]));
});

test('nor when something that the command left running holds its pipes', async () => {
  const running = runChild({ command: 'sleep 60 & echo hi' }, { milliseconds: 300, longest: 100 });
  block(700);
  expect(await running).toMatchObject({ code: 0, late: false, output: Buffer.from('hi\n') });
});

test('a reply that came while the parent was blocked is in time', async () => {
  const impl = loop(`sleep 0.05; echo '${ONE}'`);
  const blocker = setTimeout(block, 30, 1500);
  onTestFinished(() => clearTimeout(blocker));
  expect((await ask(impl, ['1', '1'], { timeout: 1 })).verdict).toBe('accepted');
});

test('a timer does not count the time that is excused', async () => {
  let [excused, fired] = [Infinity, false];
  startTimer(
    10,
    () => (fired = true),
    () => excused,
  );
  await pause(100);
  expect(fired).toBe(false);
  excused = 0;
  await vi.waitFor(() => expect(fired).toBe(true), 10_000);
});

test.skipIf(!existsSync('/proc/self/schedstat'))(
  'time spent waiting for a core is not held against a command',
  async () => {
    // On one core, and beside a loop with a far higher priority, a twentieth of a second of work takes seconds.
    const core = `taskset -c "$(taskset -pc $$ | sed 's/.*: //; s/[,-].*//')"`;
    const work = 'i=0; while [ $i -lt 20000 ]; do i=$((i+1)); done; echo done';
    const command = `${core} timeout 2 sh -c 'while :; do :; done' >&- 2>&- & ${core} nice -n 19 sh -c '${work}'`;
    const { output, late } = await runChild({ command }, { milliseconds: 1000, longest: 100 });
    expect([output.toString(), late]).toEqual(['done\n', false]);
  },
);

test.each(['while :; do :; done', 'while :; do /bin/true; done', 'sleep 60'])(
  '`%s` is still late',
  async (command) => {
    expect((await runChild({ command }, { milliseconds: 100, longest: 100 })).late).toBe(true);
  },
);

function started(cwd, ...args) {
  const child = spawn(process.execPath, [CASTCERT, 'cross', '-c', 'ldc', ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, stdout: chunks.join('') }));
  const reached = (file) => vi.waitFor(() => expect(existsSync(join(cwd, file))).toBe(true), 60_000);
  return { child, ended, reached };
}

test('a run that is suspended for longer than --timeout passes', async () => {
  const cwd = scratch({ 'p.gtlc': '1' });
  const impl = loop(`touch asked; until [ -e resumed ]; do sleep 0.02; done; echo '${ONE}'`);
  const { child, ended, reached } = started(cwd, 'p.gtlc', '--timeout', '2', '--impl', impl);
  await reached('asked');
  child.kill('SIGSTOP');
  await pause(2500);
  child.kill('SIGCONT');
  await pause(50);
  spawn('touch', [join(cwd, 'resumed')]);
  expect((await ended).code).toBe(0);
});

test.each([
  [[], /gives the wrong value, on 1 program\n {2}program +2\n {2}expected +2\n {2}got +1\n[^]*\nrejected: /],
  [['--json'], /^\{.*"source":"2".*"verdict":"rejected"/],
])('an interrupted run prints what it has found %j', async (flags, shown) => {
  const cwd = scratch({ 'a.gtlc': '2', 'b.gtlc': 'true' });
  const impl = loop(`case "$line" in *true*) touch stuck; sleep 60;; esac; echo '${ONE}'`);
  const { child, ended, reached } = started(
    cwd,
    'a.gtlc',
    'b.gtlc',
    '--timeout',
    '100',
    '--impl',
    impl,
    ...flags,
  );
  await reached('stuck');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ signal: 'SIGINT', stdout: expect.stringMatching(shown) });
});

test('an interrupted run that has found nothing is no pass', async () => {
  const cwd = scratch({ 'a.gtlc': '1' });
  const impl = `${loop(`echo '${ONE}'`)}; touch stuck; sleep 60`;
  const { child, ended, reached } = started(cwd, 'a.gtlc', '--impl', impl);
  await reached('stuck');
  child.kill('SIGTERM');
  expect((await ended).stdout).toMatch(/\nincomplete: interrupted/);
});

test('a log gets a line of progress now and then', () => {
  const [now, write] = [vi.spyOn(Date, 'now'), vi.spyOn(process.stderr, 'write').mockReturnValue(true)];
  onTestFinished(() => void vi.restoreAllMocks());
  now.mockReturnValue(0);
  const progress = loggedProgress();
  for (let second = 0; second <= 20; second++) {
    now.mockReturnValue(second * 1000);
    progress(`${second}`);
  }
  expect(write.mock.calls.flat()).toEqual(['5\n', '15\n']);
});
