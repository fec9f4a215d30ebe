import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { traceLines } from '../../api/index.js';
import { LIMITS } from '../../certificates/limits.js';
import { castcert, inProcess, scratch } from '../support/cli.js';

/** A heap this small turns any runaway into a failure of the test. */
const node = ['--max-old-space-size=700'];

const HEADER = JSON.stringify(traceLines('1').next().value);
const doubled = (annotation, times = 60) =>
  `let p${annotation} = 1 in ${`let p${annotation} = (p, p) in `.repeat(times)}p`;
const nestedPairs = (depth) => `${'(1, '.repeat(depth)}1${')'.repeat(depth)}`;

describe('past a limit the verdict is incomplete, and names the flag', () => {
  test.each(
    [
      ['run', 'nested parentheses', `${'('.repeat(200_000)}1${')'.repeat(200_000)}`, '--max-nesting'],
      [
        'run',
        'nested parentheses in a type',
        `\\x: ${'('.repeat(200_000)}?${')'.repeat(200_000)}. x`,
        '--max-nesting',
      ],
      ['run', 'repeated squaring', 'letrec f = \\n: Int. f (n * n) in f 2', '--max-integer-digits'],
      ['run', 'a long literal', '9'.repeat(200_000), '--max-integer-digits'],
      ['run', 'a long application', `\\f. ${'f '.repeat(200_000)}`, '--max-program-size'],
      ['run', 'a long program', `1${' '.repeat(2_000_000)}`, '--max-program-length'],
      ['run', 'a deep type', `\\x: ${'? -> '.repeat(100_000)}?. x`, '--max-type-depth'],
      ['run', 'a doubled pair', doubled(': ?'), '--max-term-size'],
      ['run', 'a doubled pair with its type', doubled(''), '--max-type-size'],
      ['run', 'a pair doubled thirty times', doubled(': ?', 30), '--max-output'],
      [
        'check',
        'a million nested arrays',
        `${HEADER}\n${'['.repeat(1e6)}${']'.repeat(1e6)}`,
        '--max-nesting',
      ],
      ['check', 'a million nested arrays alone', `${'['.repeat(1e6)}${']'.repeat(1e6)}`, '--max-nesting'],
      ['check', 'a long line', `${HEADER}\n{"start":"${'x'.repeat(17e6)}"}`, '--max-line-length'],
    ].map(([command, what, input, flag]) => ({ command, what, input, flag })),
  )('$command: $what', ({ command, input, flag }) => {
    const { status, stderr } = castcert([command, '-'], { input, node });
    expect([status, stderr]).toEqual([2, expect.stringContaining(flag)]);
    expect(stderr.length).toBeLessThan(1000);
  });

  test.each([
    ['run', '--max-program-length'],
    ['check', '--max-line-length'],
  ])('%s: an input with no end', (command, flag) => {
    const { status, stderr } = castcert([command, '/dev/zero'], { node });
    expect([status, stderr]).toEqual([2, expect.stringContaining(flag)]);
  });

  test('too many definitions', async () => {
    const { status, stderr } = await inProcess(['run', '-', '--max-definitions', '3'], { input: 'not true' });
    expect([status, stderr]).toEqual([2, expect.stringContaining('--max-definitions')]);
  });
});

describe('within the limits, depth does not exhaust the stack', () => {
  test('a limit can be raised', () => {
    const input = `${'('.repeat(200_000)}1${')'.repeat(200_000)}`;
    expect(castcert(['run', '-', '--max-nesting', '1e6', '--json'], { input, node }).json).toMatchObject([
      { verdict: 'accepted', value: '1' },
    ]);
  });

  test('a long chain of operators under a binder', () => {
    const input = `(\\x: Int. x${' + x'.repeat(8000)}) 1`;
    expect(castcert(['run', '-', '-c', 'lambda-s', '--json'], { input, node }).json).toMatchObject([
      { verdict: 'accepted', value: '8001' },
    ]);
  });

  test('casts at the ceiling of the type depth, in every calculus', () => {
    const depth = LIMITS.typeDepth.ceiling - 3;
    const input = `fst ((${nestedPairs(depth).replace(/^\(1, /, '(7, \\x. ')} : ?) : Int * (? -> ${'Int * '.repeat(depth - 1)}Int))`;
    const { json } = castcert(
      ['run', '-', '-c', 'all', '--max-type-depth', `${LIMITS.typeDepth.ceiling}`, '--json'],
      { input, node },
    );
    expect(json.map(({ value }) => value)).toEqual(Array(9).fill('7'));
  });

  test.each([
    [LIMITS.typeDepth.usual, 0, /^$/, []],
    // The frames of Node 26 are small enough for the ceiling to fit in its usual stack.
    [LIMITS.typeDepth.ceiling, 2, /incomplete: .*stack.*--max-type-depth/, ['--stack-size=600']],
  ])('casts that compose %i levels deep exit %i', (limit, status, stderr, stack) => {
    const type = `${'Int -> '.repeat(limit - 3)}Int`;
    const input = `((((\\x. x : ?) : ${type}) : ?) : ${type})`;
    // Optimized code has smaller frames, and when it arrives depends on the machine's load.
    const args = ['run', '-', '-c', 'lambda-s,hyper', '--max-type-depth', `${limit}`];
    const result = castcert(args, { input, node: ['--no-opt', ...stack] });
    expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(stderr)]);
  });

  test.each(['lambda-b2', 'lambda-s'])('a context 100,000 frames deep runs and checks in %s', (calculus) => {
    const nested = `${'inl[?] ('.repeat(50)}down (n - 1)${')'.repeat(50)}`;
    const cwd = scratch({
      'p.gtlc': `letrec down = \\n: Int. if n == 0 then 0 else snd (${nested}, n) in down 2000`,
    });
    expect(castcert(['run', 'p.gtlc', '-c', calculus, '--out', 't.jsonl'], { cwd, node }).status).toBe(0);
    let [depth, deepest] = [0, 0];
    for (const [, up, down] of readFileSync(`${cwd}/t.jsonl`, 'latin1').matchAll(
      /"up":(\d+),"down":(\[.*?\])/g,
    ))
      deepest = Math.max(deepest, (depth += JSON.parse(down).length - Number(up)));
    expect(deepest).toBeGreaterThan(100_000);
    expect(castcert(['check', 't.jsonl', '--json'], { cwd, node }).json).toMatchObject([
      { verdict: 'accepted', value: '2000' },
    ]);
  });
});
