/** The functions that read a run take a program as well as a path. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as C from '../../api/index.js';
import { inProcess, scratch } from '../support/cli.js';
import { all, BLAMES } from './calls.js';

const READERS = {
  explain: C.explain,
  show: (input, options) => all(C.show(input, options)),
  slice: (input, options) => C.slice(input, { ...options, step: 1 }),
  view: async (input, options) => (await C.view(input, options)).reports.map(({ report }) => report),
};

test.each(Object.entries(READERS))('%s makes of a program what it makes of its file', async (_, read) => {
  for (const text of [
    BLAMES,
    'add 1 2',
    '4/2',
    '-- in a/b.gtlc\nlet x = true in\nnot x',
    'not true -- as in a.gtlc',
  ]) {
    const ofFile = await read(join(scratch({ 'a.gtlc': text }), 'a.gtlc'), { calculus: 'ldc' });
    expect(await read(text, { calculus: 'ldc' })).toEqual(ofFile);
    expect(await read(C.parseProgram(text), { calculus: 'ldc' })).toEqual(ofFile);
  }
});

test('a program is held to the options', async () => {
  const verdictOf = async (options) => (await C.explain(BLAMES, options)).report.verdict;
  expect(await verdictOf({ fuel: 1 })).toBe('incomplete');
  expect(await verdictOf({ program: '1' })).toBe('rejected');
  await expect(verdictOf({ limits: { programSize: 1 } })).rejects.toThrow('past the limit');
  expect((await C.explain(await C.parseGrift('(+ 1 2)'))).report.value).toBe('3');
});

test('view takes programs among paths, and runs each in every chosen calculus', async () => {
  const inputs = ['1', 'examples/blame.gtlc', C.parseProgram('2'), 'not 1'];
  const { reports } = await C.view(inputs, { calculus: ['eda', 'ldc'] });
  expect(reports.map(({ file, report }) => `${file} ${report.calculus} ${report.verdict}`)).toEqual([
    'program 1 eda accepted',
    'program 1 ldc accepted',
    'examples/blame.gtlc eda accepted',
    'examples/blame.gtlc ldc accepted',
    'program 3 eda accepted',
    'program 3 ldc accepted',
    'program 4 null rejected',
  ]);
});

// prettier-ignore
test.each(['', 'missing', 'missing.gtlc', 'no such file', 'not here.jsonl', 'out/trace', './1', '1.gtlc', 'C:\\runs\\trace', 'trace-1'])(
  '%j is a missing file',
  (path) => expect(C.explain(path)).rejects.toThrow(C.AccessError),
);

test.each(['not 1', '1 +', 'add 1 2 3', '(1', '\\x.y', 'true / 2', 'f 1\n'])(
  '%j is an ill-formed program',
  (text) => expect(C.explain(text)).rejects.toThrow(C.FaultError),
);

test('a file comes before a program of the same name, and a command takes only files', async () => {
  const [home, cwd] = [process.cwd(), scratch({ true: 'false' })];
  process.chdir(cwd);
  try {
    expect((await C.explain('true')).report.value).toBe('false');
    expect((await C.explain(C.parseProgram('true'))).report.value).toBe('true');
  } finally {
    process.chdir(home);
  }
  for (const command of ['explain', 'show'])
    expect((await inProcess([command, 'add 1 2'], { cwd })).status).toBe(64);
});
