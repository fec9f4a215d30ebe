import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textOf } from '../../inspect/slice/candidates.js';
import { inProcess, scratch } from '../support/cli.js';
import { linesOf } from './traces.js';

test('run -e runs its text, before any files, and names its traces eval', async () => {
  const cwd = scratch({ 'a.gtlc': 'true' });
  const { status, json } = await inProcess(['run', 'a.gtlc', '-e', '-1 + 3', '--json', '--out', 'out'], {
    cwd,
  });
  expect([status, ...json.map(({ file, value }) => [file, value])]).toEqual([
    0,
    ['-e', '2'],
    ['a.gtlc', 'true'],
  ]);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['a.lambda-b2.jsonl', 'eval.lambda-b2.jsonl']);
  expect(readFileSync(join(cwd, 'out/eval.lambda-b2.jsonl'), 'utf8')).toBe(textOf(linesOf('-1 + 3')));
});

test.each([
  [['-e', 'not 1'], 1, '-e:1:5: rejected'],
  [['-e', '1 + 1', '--max-program-length', '3'], 2, '--max-program-length'],
  [[], 64, 'a file, or a program after -e'],
  [['-e', '1', '--', '-e'], 64, './-e'],
])('run %j is no pass', async (args, status, message) => {
  expect(await inProcess(['run', ...args])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
