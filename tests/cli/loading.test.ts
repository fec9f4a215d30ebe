/** Loading the library, and a calculus from a folder where castcert is not installed. Node has nothing to warn about. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packageFile } from '../../io/package-files.js';
import { castcert, NODE, scratch } from '../support/cli.js';

const named = (name) =>
  readFileSync('examples/calculi/eager-ud.mjs', 'utf8').replace("name: 'eager-ud'", `name: '${name}'`);

const FILES = {
  'mine.mjs': named('mine'),
  'other.mjs': `import './helper.cjs';\n${named('other')}`,
  'helper.cjs': "require('node:path');",
  'a.gtlc': '((\\x: ?. not x) 4)',
  'b.gtlc': '1',
};

test.each([
  [['run', 'a.gtlc', '-c', './mine.mjs'], ['mine']],
  [
    ['run', 'a.gtlc', '-c', './mine.mjs,./other.mjs,threesomes'],
    ['mine', 'other', 'threesomes'],
  ],
  [
    ['verify', 'a.gtlc', 'b.gtlc', '-c', './mine.mjs', '-j', '2'],
    ['mine', 'mine'],
  ],
])('%j is accepted with no warning', (args, calculi) => {
  expect(castcert([...args, '--json'], { cwd: scratch(FILES) })).toMatchObject({
    status: 0,
    stderr: '',
    json: calculi.map((calculus) => ({ calculus, verdict: 'accepted' })),
  });
});

test('the library loads a calculus with no warning', () => {
  const use = `import { loadCalculus, run } from '${pathToFileURL(packageFile('dist/index.js'))}';
    console.log(run('not true', { calculus: await loadCalculus('mine.mjs') }).value);`;
  const cwd = scratch({ ...FILES, 'use.mjs': use });
  expect(spawnSync(NODE, ['use.mjs'], { cwd, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: 'false\n',
    stderr: '',
  });
});

test.each([
  ['process.exit(0)', 'its top level ends the process'],
  ['await new Promise(() => {})', 'waits for what never comes'],
  ["setTimeout(() => { throw new Error('planted'); })", 'planted'],
  ["import 'castcert-absent'", 'castcert-absent'],
])('a file with `%s` is refused in one line', (text, message) => {
  const cwd = scratch({ ...FILES, 'mine.mjs': `${FILES['mine.mjs']}\n${text}` });
  const { status, stderr } = castcert(['run', 'a.gtlc', '-c', './mine.mjs'], { cwd });
  expect([status, stderr.trim().split('\n')]).toEqual([64, [expect.stringContaining(message)]]);
});

test('CI tests the oldest Node that the package allows', () => {
  const [, oldest] = /^for version in (\S+)/m.exec(readFileSync('.ci/run', 'utf8'));
  expect(oldest).toBe(
    `${JSON.parse(readFileSync('package.json', 'utf8')).engines.node.slice('>='.length)}.0`,
  );
});
