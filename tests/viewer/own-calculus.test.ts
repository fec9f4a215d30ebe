import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadCalculus, playground } from '../../api/index.js';
import lazyD from '../../examples/calculi/lazy-d.mjs';
import { castcert, scratch } from '../support/cli.js';
import { calculusFile } from './calculus-files.js';

const dataOf = (html) =>
  JSON.parse(gunzipSync(Buffer.from(/id="data">(.*)</.exec(html)![1], 'base64')).toString());

test.each([
  [
    'imports a module of Node',
    calculusFile('mine', { top: "import 'node:fs';" }),
    /mine\.mjs:\d+: it imports node:fs, which Node has and a browser does not/,
  ],
  [
    'reads the environment',
    calculusFile('mine', { applyCast: 'if (process.env.EAGER) return eta();' }),
    /uses process, which Node has/,
  ],
  [
    'imports what it computes',
    calculusFile('mine', { top: 'const later = (name) => import(name); later.name;' }),
    /mine\.mjs:\d+: it imports a module whose name is computed/,
  ],
  ['does not load', 'export default (', /cannot load the calculus/],
  ['has the name of a built-in calculus', calculusFile('ldc'), /the name ldc is taken/],
  [
    'has the name of a shipped calculus',
    calculusFile('threesomes'),
    /two different calculi are both called threesomes/,
  ],
])('a calculus file that %s is refused, and no page is written', (_, text, message) => {
  const cwd = scratch({ 'mine.mjs': text });
  const { status, stderr } = castcert(['playground', '--calculus', './mine.mjs'], { cwd });
  expect([status, stderr]).toEqual([64, expect.stringMatching(message)]);
  expect(existsSync(join(cwd, 'castcert-playground.html'))).toBe(false);
});

test('a name chooses the calculus to open on, and is refused where it would change nothing', () => {
  expect(dataOf(playground())).toMatchObject({ opening: 'lambda-c', files: [] });
  expect(dataOf(playground({ calculus: 'eager-ud' }))).toMatchObject({
    opening: 'eager-ud',
    linked: 'eager-ud',
    files: [],
  });
  expect(dataOf(playground())).not.toHaveProperty('linked');
  for (const calculus of ['all', 'every', ['ldc', 'eda']])
    expect(() => playground({ calculus })).toThrow(/would change nothing here/);
  for (const calculus of [[], 'none', './mine.mjs'])
    expect(() => playground({ calculus })).toThrow(RangeError);
});

test('the library takes a loaded calculus, as it was loaded, and gives away no path', async () => {
  const folder = scratch({
    'mine.mjs': calculusFile('mine', { top: "import './b.cjs';" }).replace(
      'castcert/calculus',
      resolve('dist/calculus.js'),
    ),
    'b.cjs': 'exports.a = 1;',
  });
  const mine = await loadCalculus(join(folder, 'mine.mjs'));
  const data = dataOf(playground({ calculus: ['ldc', mine, mine] }));
  expect(data).toMatchObject({
    opening: 'ldc',
    files: [{ name: 'mine', file: 'mine.mjs', digest: mine.origin.digest }],
  });
  for (const path of [folder, process.cwd().slice(1)]) expect(data.worker).not.toContain(path);
  expect(() => playground({ calculus: lazyD })).toThrow(/give what loadCalculus returns/);
  appendFileSync(join(folder, 'mine.mjs'), '\n');
  expect(() => playground({ calculus: mine })).toThrow(/has changed since it was loaded/);
});

test('the page is never written over the calculus file', () => {
  const cwd = scratch({ 'mine.mjs': calculusFile('mine') });
  expect(castcert(['playground', '-c', 'mine.mjs', '-o', 'mine.mjs'], { cwd }).status).toBe(64);
  expect(readFileSync(join(cwd, 'mine.mjs'), 'utf8')).toBe(calculusFile('mine'));
});
