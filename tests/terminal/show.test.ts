import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { showTerm } from '../../certificates/notation.js';
import { Replay } from '../../certificates/replay.js';
import { textOf } from '../../inspect/slice/candidates.js';
import { CASTCERT, inProcess } from '../support/cli.js';
import {
  deepTrace,
  doubled,
  example,
  examplePath,
  linesOf,
  listed,
  saved,
  traceFile,
  wrongBlame,
} from './traces.js';

const headings = async (options) =>
  (await listed(examplePath('blame'), options)).filter((line) => !line.startsWith(' '));

describe('--terms', () => {
  const [fun, base] = ['Bool -> Bool ⇒ Bool -> Bool @1:1', '⟨Bool ⇒ Bool @1:1⟩'];
  const terms = [
    `(not ⟨${fun}⟩) (true ${base})`,
    `(not ⟪${fun}⟫) (true ${base})`,
    `(not ⟪${fun}⟫) true`,
    `(not (true ${base})) ${base}`,
    `(not true) ${base}`,
    `false ${base}`,
    'false',
  ];

  test('prints the first term and each result, and nothing else', async () => {
    const { status, stdout, stderr } = await inProcess(['show', '-', '--terms'], {
      input: textOf(linesOf('not true')),
    });
    expect([status, stdout, stderr]).toEqual([0, `${terms.join('\n')}\n`, '']);
  });

  test.each([
    ['UTF-16 and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['gzip', (text) => gzipSync(text)],
    ['blank lines at the end', (text) => `${text}\n\n`],
  ])('tells a trace from a program, with %s', async (_, save) => {
    for (const text of ['not true\n', textOf(linesOf('not true'))])
      expect(await listed(saved('input', save(text)), { format: 'terms' })).toEqual(terms);
  });

  test.each(['eda', 'lambda-s'])('is the notation in full, but for the names, in %s', async (calculus) => {
    const [, start, ...rest] = linesOf(example('even-odd'), { calculus, fuel: 80 });
    const replay = new Replay(start, DEFAULT_LIMITS);
    const now = () => showTerm(replay.term(), Infinity);
    const expected = [now(), ...rest.slice(0, -1).map((line) => replay.step(line) && now())];
    const named = await listed(examplePath('even-odd'), { format: 'terms', calculus, fuel: 80 });
    expect(named[0]).toContain('λeven: Int -> ?.');
    // A term list has no names, so reading it back numbers the variables.
    expect(await listed(saved('run.terms', named.join('\n')), { format: 'terms', calculus })).toEqual(
      expected,
    );
  });

  test('stops before a rejected step, and exits 1', async () => {
    const { status, stdout, stderr } = await inProcess(['show', traceFile(wrongBlame()), '--terms']);
    expect([status, stdout.split('\n').length - 1]).toEqual([1, 7]);
    expect(stderr).toContain(':9: step 7 (cast) rejected');
  });

  test('prints a context 100,000 frames deep', async () => {
    const path = traceFile(deepTrace(100_000));
    const [, result] = await listed(path, { format: 'terms' });
    expect(result).toBe(`${'not ('.repeat(99_999)}not false${')'.repeat(99_999)}`);
    expect(await listed(path, { detail: 'full' })).toContain(
      '  in      not (not (not □))  (and 99,997 more frames)',
    );
  });

  test('a vast term is past the output limit, and is folded for reading', async () => {
    const path = saved('doubled.gtlc', doubled(60));
    const whole = await inProcess(['show', path, '--terms', '--max-output', '100000']);
    expect(whole.status).toBe(2);
    expect(whole.stderr).toContain('--max-output');
    const folded = await inProcess(['show', path]);
    expect(folded.stdout).toContain('…');
    expect(Math.max(...folded.stdout.split('\n').map((line) => line.length))).toBeLessThan(200);
  });
});

test.each([
  [{}, ['start', 'step 2 (wrap)', 'step 5 (beta)', 'step 7 (cast)', 'step 8 (xi-blame)', 'left out']],
  [{ detail: 'brief', from: 4, to: 5 }, ['step 5 (beta)', 'left out']],
  [{ from: 4, to: 5 }, ['step 4 (cast)', 'step 5 (beta)']],
  [{ rules: ['beta', 'xi-blame'] }, ['step 5 (beta)', 'step 8 (xi-blame)', 'step 9 (xi-blame)']],
  [{ label: '3:10' }, ['step 6 (wrap)', 'step 7 (cast)', 'step 8 (xi-blame)', 'step 9 (xi-blame)']],
  [
    { hideIdentities: true },
    ['start', 'step 2 (wrap)', 'step 5 (beta)', 'step 7 (cast)', 'step 8 (xi-blame)'],
  ],
])('chooses steps by %j', async (options, expected) => {
  expect(await headings(options)).toEqual(expected);
});

test('a rejected step outside the range still rejects', async () => {
  const { status, stdout } = await inProcess(['show', traceFile(wrongBlame()), '--to', '1']);
  expect(status).toBe(1);
  expect(stdout).not.toContain('accepted');
});

test('a trace that is cut off is rejected', async () => {
  expect((await inProcess(['show', traceFile(linesOf(example('blame')).slice(0, -1))])).status).toBe(1);
});

test('an empty .jsonl file gets the answer of check', async () => {
  const path = saved('empty.jsonl', '');
  expect(await inProcess(['show', path])).toMatchObject({
    status: 1,
    stderr: (await inProcess(['check', path])).stderr,
  });
});

test.each([
  [['--rule', 'betta'], 'The rules are'],
  [['--from', '3', '--to', '2'], 'is past'],
  [['--side', 'less'], 'only a paired trace'],
  [['--variant', 'sc'], 'not in sc'],
  [['--terms', '--latex'], 'cannot be used with'],
  [['--terms', '--width', '70'], 'cannot be used with'],
  [['--brief', '--full'], 'cannot be used with'],
  [['--standalone'], '--standalone needs --latex'],
  [['--latex', '--width', '80'], 'at least 160 points'],
])('%j is wrong usage', async (args, message) => {
  const { status, stderr } = await inProcess(['show', examplePath('blame'), ...args]);
  expect(status).toBe(64);
  expect(stderr).toContain(message);
});

test('a closed pipe ends the listing quietly, and does not pass', async () => {
  const child = spawn(process.execPath, [CASTCERT, 'show', examplePath('even-odd'), '--terms']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  expect([(await once(child, 'close'))[0], stderr.replace(/^.*does not read `expect:`.*\n/, '')]).toEqual([
    64,
    '',
  ]);
});
