import { describe, expect, test } from 'vitest';
import { packageFile } from '../../io/package-files.js';
import { inProcess, scratch } from '../support/cli.js';
import { traceText } from '../support/gate.js';

const IMPLEMENTATION = ['--impl', `node ${packageFile('examples/implementations/interpreter.mjs')}`];

const OF_ANY_INPUT = [
  ['run'],
  ['show'],
  ['explain'],
  ['view', '-o', 'page.html'],
  ['slice', '--step', '1', '-o', 'cut.jsonl'],
];
const OF_PROGRAMS = [['space'], ['safety'], ['guarantee'], ['cross', ...IMPLEMENTATION, '-c', 'lambda-b2']];

describe('a term list under another name', () => {
  const steps = (last) => `-- calculus: lambda-b2\n(\\x: Int. x + 1) 2\n--> 2 + 1\n--> ${last}\n`;

  test.each(OF_ANY_INPUT)('is audited by %s', async (...command) => {
    const cwd = scratch({ 'wrong.txt': steps('99'), 'right.txt': steps('3') });
    expect(await inProcess([...command, 'wrong.txt', '--loose'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('wrong.txt:4: step 2 (delta) rejected'),
    });
    expect((await inProcess([...command, 'wrong.txt'], { cwd })).status).toBe(1);
    expect((await inProcess([...command, 'right.txt', '--loose'], { cwd })).status).toBe(0);
  });

  test.each([...OF_PROGRAMS, ['check', 't.jsonl', '--program']])(
    'is no program to %s',
    async (...command) => {
      const cwd = scratch({ 'steps.txt': steps('3'), 'steps.jsonl': steps('3'), 't.jsonl': traceText('1') });
      for (const file of ['steps.txt', 'steps.jsonl'])
        expect(await inProcess([...command, file], { cwd })).toMatchObject({
          status: 1,
          stderr: expect.stringContaining('this is a list of terms'),
        });
    },
  );

  test.each([
    '1 + 2\n  ---> 4',
    '1 + 2\n--delta--> 4',
    '1 + 2\n-- E-Add --> 4',
    '1 + 2\n-- E-Add -> 4',
    '1 + 2\n--> 4 -- the result',
    '1 + 2\n--> 3 +',
    '1 + 2\n--> blame out',
    '1 + 2\n--> ["const",["int","4"]]',
    '(\\y: Int. y + 1)\n  2\n--> y + 1',
    '(\\n: Int. \\m: Int. n) 1\n--> \\other: Int. other',
    'not -->\ntrue',
    'not\n-->\ntrue',
    '--> 1 + 2\n4',
    `${'-- a long heading\n'.repeat(9000)}1 + 2\n${'-- more\n'.repeat(9000)}--> 4`,
  ])('is known on standard input, in case %#', async (input) => {
    const { json } = await inProcess(['run', '-', '--loose', '--json'], { input });
    expect(json).toMatchObject([{ verdict: 'rejected', kind: 'terms' }]);
  });

  test('may have any arrow', async () =>
    expect((await inProcess(['run', '-', '--loose'], { input: '1 + 2\n⟶ 3' })).status).toBe(0));
});

describe('a program keeps its comments', () => {
  test.each([
    '1 + 2\n--> the answer is three',
    '--> a heading\n1 + 2',
    '1 + 2\n------------>',
    '1 + 2\n--> Int',
    '1 + 2 --> 3',
    '1 + 2\n(*\n--> 4\n*)',
    'let x = 1 in x + 2\n--> 3',
    '(fun x\n  -> x) 3',
    '-- Int -> Int\n(\\x: Int\n  -> Int. x 2) (add 1)',
  ])('under any name, as %j does', async (input) => {
    const { json } = await inProcess(['run', '-', '--json'], { input });
    expect(json).toMatchObject([{ verdict: 'accepted', value: '3' }]);
    expect(json[0]).not.toHaveProperty('kind');
  });

  test('and its arrows, with a note, if it is said to be a program', async () => {
    const text = '1 + 2\n--> 99';
    const { status, stderr } = await inProcess(['run', '-e', text, 'p.gtlc'], {
      cwd: scratch({ 'p.gtlc': text }),
    });
    const note =
      ':2: note: in a program this arrow starts a comment; only `audit` would check it as a step\n';
    expect([status, stderr]).toEqual([0, `-e${note}p.gtlc${note}`]);
  });
});

describe('a command that does not read an expectation says so', () => {
  const FILES = {
    'p.gtlc': 'not true\n-- expect: value true\n-- expect ldc: blame',
    'p.grift': '(not #t)\n; expect: value true',
    'l.terms': '-- calculus: eda\n-- Expect eda: value true\nnot true\nfalse',
    't.jsonl': traceText('not true'),
  };
  const noteOf = (command, file) =>
    `${file}:2: note: \`${command}\` does not read \`expect:\` comments; \`verify\` does`;
  const notesIn = ({ stderr }) => stderr.split('\n').filter((line) => line.includes('note:'));

  test.each([
    ...[...OF_ANY_INPUT, ...OF_PROGRAMS, ['check', 't.jsonl', '-p'], ['run', '--json']].map((args) => [
      args,
      'p.gtlc',
    ]),
    ...[...OF_ANY_INPUT, ['audit'], ['audit', '-c', 'eda'], ['run', '-c', 'eda,edi']].map((args) => [
      args,
      'l.terms',
    ]),
    [['run'], 'p.grift'],
  ])('once, as %j does of %s', async (args, file) => {
    const result = await inProcess([...args, file], { cwd: scratch(FILES) });
    expect([result.status, ...notesIn(result)]).toEqual([0, noteOf(args[0], file)]);
  });

  test('on standard input too', async () =>
    expect(notesIn(await inProcess(['audit', '-'], { input: FILES['l.terms'] }))).toEqual([
      noteOf('audit', '-'),
    ]));

  test("and likewise of a program's calculus", async () =>
    expect(notesIn(await inProcess(['run', '-e', '1 -- calculus: ldc']))).toEqual([
      '-e:1: note: `run` does not read `calculus:` comments in a program; `verify` does',
    ]));

  test('but not of prose, and the gate has nothing to say', async () => {
    expect((await inProcess(['run', '-e', '1 -- expected to be quick: it is'])).stderr).toBe('');
    expect(notesIn(await inProcess(['verify', 'l.terms', '-j', '1'], { cwd: scratch(FILES) }))).toEqual([]);
  });
});

test.each([
  ['--> stuck', false],
  ['--> 2 oops', false],
  ['--> Error: no rule applies here\n-- calculus: lambda-b2', false],
  ['--> this is only a remark', true],
])('a term followed by %j under another name is a program: %s', async (rest, isProgram) => {
  const cwd = scratch({ 'steps.txt': `(\\x: Int. x) 2\n${rest}\n` });
  expect((await inProcess(['run', 'steps.txt', '--loose'], { cwd })).status).toBe(isProgram ? 0 : 1);
});
