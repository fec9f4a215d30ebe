import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { main } from '../../cli/main.js';
import { packageFile } from '../../io/package-files.js';

export const CASTCERT = packageFile('dist/castcert.js');

/** The Node that runs the built program. It may be one that vitest does not support. */
export const NODE = process.env.CASTCERT_TEST_NODE || process.execPath;

/** `json` is the standard output as JSON Lines. */
const resultOf = (status, stdout, stderr) => ({
  status,
  stdout,
  stderr,
  get json() {
    return stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  },
});

/** Runs the built program under plain Node. It is for tests of the process: its signals, pipes, heap and workers. */
export function castcert(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(NODE, [...(options.node ?? []), CASTCERT, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    cwd: options.cwd,
    timeout: options.timeout,
    killSignal: 'SIGKILL',
    input: options.input,
    env: { ...process.env, ...options.env },
  });
  return resultOf(status, stdout, stderr);
}

/** Runs a command line in this process, with a folder, streams and variables of its own. One runs at a time. */
export async function inProcess(args, { cwd = '.', input = '', env = {} } = {}) {
  const written = [[], []];
  const [stdout, stderr] = written.map(
    (chunks) => new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) }),
  );
  const stdin = Readable.from(input.length === 0 ? [] : [Buffer.from(input)]);
  const [home, own] = [process.cwd(), Object.getOwnPropertyDescriptors(process)];
  const setVariables = (entries) =>
    entries.forEach(([name, value]) =>
      value === undefined ? Reflect.deleteProperty(process.env, name) : (process.env[name] = value),
    );
  const variables = Object.keys(env).map((name) => [name, process.env[name]]);
  process.chdir(cwd);
  setVariables(Object.entries(env));
  for (const [name, value] of Object.entries({ stdin, stdout, stderr }))
    Object.defineProperty(process, name, { value, configurable: true });
  try {
    return resultOf(await main(args), ...written.map((chunks) => Buffer.concat(chunks).toString()));
  } finally {
    Object.defineProperties(process, { stdin: own.stdin, stdout: own.stdout, stderr: own.stderr });
    setVariables(variables);
    process.chdir(home);
  }
}

/** A folder that holds `files` and lasts as long as the test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'castcert-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
