/** A busy or suspended machine uses up no time limit on a user's code, and a true hang still does. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CASTCERT, NODE, scratch } from '../support/cli.js';

/** The time limit in milliseconds, wherever a test can choose it. */
const LIMIT = 200;

const SUSPEND = "process.kill(process.pid, 'SIGSTOP')";
const blockFor = (milliseconds) =>
  `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds})`;
const BLOCK = blockFor(Infinity);

function isSuspended(pid) {
  try {
    return /^State:\s+T/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

/** Runs a process that suspends itself. The nth time, it is left so for the nth of `pauses`. */
async function resumed([command, ...args], cwd, pauses = []) {
  const child = spawn(command, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  let [stdout, suspensions] = ['', 0];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  const closed = once(child, 'close');
  for (; child.exitCode === null && child.signalCode === null; await sleep(10)) {
    if (!isSuspended(child.pid)) continue;
    await sleep(pauses[suspensions++]);
    child.kill('SIGCONT');
  }
  const [status] = await closed;
  return { status, stdout, suspensions };
}

/** A folder with `main.mjs`, a script that has the source's `endsWithin` and `tryModule` at hand. */
function withScript(script, files) {
  const cwd = scratch(files);
  const contents = `import { tryModule } from './try-module.js';
    import { endsWithin } from './watchdog.js';
    ${script}`;
  const stdin = { contents, resolveDir: resolve('io') };
  buildSync({ stdin, bundle: true, platform: 'node', format: 'esm', outfile: join(cwd, 'main.mjs') });
  return cwd;
}

/** Starts processes that keep one core busy, and gives the words that run a command on that same core. */
function onBusyCore() {
  const [, core] = /^Cpus_allowed_list:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'));
  for (let count = 0; count < 3; count++) {
    const rival = spawn('taskset', ['-c', core, 'sh', '-c', 'while kill -0 $PPID; do :; done']);
    onTestFinished(() => void rival.kill('SIGKILL'));
  }
  return ['taskset', '-c', core];
}

/** Takes half the limit in CPU time. With a quarter of a core, that is twice the limit by the clock. */
const COMPUTE = `const running = () => parseInt(fs.readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6;
  for (const end = running() + ${LIMIT / 2}; running() < end; );`;

describe('the watchdog', () => {
  const watching = (work) =>
    withScript(`import fs from 'node:fs';
      let tries = 0;
      console.log(endsWithin(() => { tries++; ${work} }, ${LIMIT}, true));`);

  test('lets work end that is suspended past the limit, twice', async () => {
    // Once resumed, the work waits a little, so that it does not end before an overdue timeout has stopped it.
    const cwd = watching(`if (tries <= 2) { ${SUSPEND}; ${blockFor(50)}; }`);
    const { status, stdout } = await resumed([NODE, 'main.mjs'], cwd, [2 * LIMIT, 2 * LIMIT]);
    expect([status, stdout]).toEqual([0, 'true\n']);
  });

  test('lets work end on a busy core', async () => {
    const cwd = watching(COMPUTE);
    expect((await resumed([...onBusyCore(), NODE, 'main.mjs'], cwd)).stdout).toBe('true\n');
  });

  test.each([
    ['loops', 'for (;;);'],
    ['is blocked', BLOCK],
    ['is suspended, and then loops', `if (tries === 1) ${SUSPEND}; for (;;);`],
  ])('stops work that %s', async (_, work) => {
    expect((await resumed([NODE, 'main.mjs'], watching(work), [2 * LIMIT])).stdout).toBe('false\n');
  });
});

describe('the trial of a module', () => {
  const trying = (text, limit = LIMIT) =>
    withScript(`console.log((await tryModule(new URL('tried.mjs', import.meta.url).href, ${limit})).is);`, {
      'tried.mjs': `import fs from 'node:fs';\n${text}`,
    });

  test('ends though it is suspended past the limit', async () => {
    const cwd = trying(`${SUSPEND}; await new Promise((wake) => setTimeout(wake, 20));`, 1000);
    expect(await resumed([NODE, 'main.mjs'], cwd, [1200])).toEqual({
      status: 0,
      stdout: 'ended\n',
      suspensions: 1,
    });
  });

  test('ends on a busy core', async () => {
    const cwd = trying(`for (const _ of [1, 2, 3]) { ${COMPUTE} }`, 4 * LIMIT);
    expect((await resumed([...onBusyCore(), NODE, 'main.mjs'], cwd)).stdout).toBe('ended\n');
  });

  test.each(['for (;;);', BLOCK, 'setInterval(() => {}, 1000);'])('is late with `%s`', async (text) => {
    expect((await resumed([NODE, 'main.mjs'], trying(text))).stdout).toBe('late\n');
  });
});

test('a right record is accepted though the run is suspended in both tries of an operation', async () => {
  const record = readFileSync('examples/calculi/eager-ud.mjs', 'utf8')
    .replace("name: 'eager-ud'", "name: 'mine'")
    .replace(
      'function compose(c, d) {',
      `let calls = 0;\nfunction compose(c, d) { if (++calls <= 2) { ${SUSPEND}; ${BLOCK}; }`,
    );
  const cwd = scratch({ 'mine.mjs': record, 'p.gtlc': '((\\x: ?. not x) 4)' });
  expect(await resumed([NODE, CASTCERT, 'run', 'p.gtlc', '-c', './mine.mjs'], cwd, [0, 2600])).toEqual({
    status: 0,
    stdout: expect.stringContaining('accepted'),
    suspensions: 2,
  });
});
