/** A calculus from a file, in a folder where castcert is not installed. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { castcert, scratch } from '../support/cli.js';

const MINE = readFileSync('examples/calculi/eager-ud.mjs', 'utf8').replace(
  "name: 'eager-ud'",
  "name: 'mine'",
);
const PROGRAM = '((\\x: ?. (not x)@use) 4)@call';
const OWN = "the calculus file's own";

const composing = (body) => MINE.replace('function compose(c, d) {', `function compose(c, d) {\n${body};`);

test.each([
  ['space', 'p.gtlc'],
  ['safety', 'p.gtlc'],
  ['guarantee', 'p.gtlc'],
  ['show', 'p.gtlc'],
  ['explain', 'p.gtlc'],
  ['audit', 'l.terms'],
  ['view', 'p.gtlc', '--out', 'p.html'],
])('%s takes it, and says whose cast operations they were', (...args) => {
  const cwd = scratch({ 'mine.mjs': MINE, 'p.gtlc': PROGRAM, 'l.terms': '1 ⟨id[Int]⟩\n1' });
  const { status, stdout, stderr } = castcert([...args, '--calculus', './mine.mjs'], { cwd });
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining(OWN)]);
});

test('only the command line loads it, and its trace needs that very file', () => {
  const marking = `import { writeFileSync } from 'node:fs';\nwriteFileSync('loaded', '');\n${MINE}`;
  const files = {
    'p.gtlc': `-- expect mine: blame use\n${PROGRAM}`,
    'q.gtlc': `-- calculus: ./marking.mjs\n1`,
  };
  const cwd = scratch({
    ...files,
    'mine.mjs': MINE,
    'marking.mjs': marking,
    'castcert.config.json': '{"calculus":"./marking.mjs"}',
  });
  const cli = (...args) => castcert([...args, '--json'], { cwd });
  expect(cli('run', 'p.gtlc', '-c', 'mine.mjs', '--out', 't.jsonl').json).toMatchObject([
    { calculus: 'mine', castOperations: 'record' },
  ]);
  expect(cli('verify', 'p.gtlc', 'q.gtlc', 't.jsonl', '-j', '1').json.map(({ verdict }) => verdict)).toEqual([
    'rejected',
    'rejected',
    'incomplete',
  ]);
  expect(existsSync(join(cwd, 'loaded'))).toBe(false);
  expect(cli('check', 't.jsonl', '-c', './marking.mjs').status).toBe(2);
  const gate = cli('verify', 'p.gtlc', 't.jsonl', '-c', 'every,./mine.mjs', '-j', '2');
  expect([gate.status, gate.json.length]).toEqual([0, 14]);
});

test('one that loops in a worker of verify costs its own cases, whatever they expect', () => {
  const cwd = scratch({
    'mine.mjs': composing('for (;;)'),
    'a.gtlc': `-- expect: rejected\n${PROGRAM}`,
    'b.gtlc': '1',
  });
  const { status, json } = castcert(['verify', 'a.gtlc', 'b.gtlc', '-c', './mine.mjs', '-j', '1', '--json'], {
    cwd,
  });
  expect(status).toBe(1);
  expect(json).toMatchObject([
    {
      error: {
        code: 'faulty-record',
        message: expect.stringMatching(/compose\(⟨.*⟩, ⟨.*⟩\) did not return within 2 seconds/),
      },
    },
    { verdict: 'accepted' },
  ]);
});

test('what a record logs stays out of the JSON', () => {
  const cwd = scratch({
    'mine.mjs': `console.log(0);${composing('console.log(c.kind)')}`,
    'p.gtlc': PROGRAM,
  });
  const { json, stderr } = castcert(['run', 'p.gtlc', '-c', './mine.mjs', '--json'], { cwd });
  expect([json.length, stderr]).toEqual([1, expect.stringContaining('inj')]);
});

test.each([
  ['export default {}', [], 64, 'export default defineCalculus'],
  ['export default (', [], 64, '`node --check ./mine.mjs` shows where'],
  ['process.exit(0)', [], 64, 'its top level ends the process'],
  [MINE, ['--out', 'mine.mjs'], 64, '--out would overwrite'],
  [composing('c.none.such'), [], 1, "(reading 'such') (at mine.mjs:"],
])('a faulty file (%#) is no pass, and no bug of ours', (text, flags, status, message) => {
  const cwd = scratch({ 'mine.mjs': text, 'p.gtlc': PROGRAM });
  expect(castcert(['run', 'p.gtlc', '-c', './mine.mjs', ...flags], { cwd })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
