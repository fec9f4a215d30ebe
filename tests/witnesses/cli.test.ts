import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inProcess, scratch } from '../support/cli.js';

const [LOOSE, STRICT, EVEN_ODD, D_UD] = ['loose', 'strict', 'even-odd', 'd-versus-ud'].map(
  (name) => `examples/${name}.gtlc`,
);

describe('guarantee', () => {
  test('writes a paired trace that check accepts', async () => {
    const out = join(scratch(), 'pair.jsonl');
    const made = await inProcess(['guarantee', LOOSE, STRICT, '--out', out, '--json']);
    const expected = {
      verdict: 'accepted',
      guarantee: 'more-blames',
      less: { type: '?', value: 'true' },
      more: { type: 'Int', label: 'call' },
    };
    expect(made.status).toBe(0);
    expect(made.json).toMatchObject([{ ...expected, file: LOOSE, moreFile: STRICT, witness: true }]);
    expect((await inProcess(['check', out, '--json'])).json).toMatchObject([expected]);
  });

  test('rejects unrelated programs, names both places, and writes nothing', async () => {
    const out = join(scratch(), 'pair.jsonl');
    const { status, stderr } = await inProcess(['guarantee', STRICT, LOOSE, '--out', out]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/part at examples\/strict.gtlc:3:\d+ and examples\/loose.gtlc:3:\d+/);
    expect(existsSync(out)).toBe(false);
  });

  test('names the file that is ill typed', async () => {
    const cwd = scratch({ 'a.gtlc': '1', 'b.gtlc': 'not 1' });
    expect(await inProcess(['guarantee', 'a.gtlc', 'b.gtlc'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^b.gtlc:1:5/),
    });
  });

  test('samples the lattice below one file', async () => {
    const { status, json } = await inProcess([
      'guarantee',
      'examples/factorial.gtlc',
      '--lattice',
      '3',
      '--seed',
      '7',
      '--json',
    ]);
    expect(status).toBe(0);
    expect(json.map(({ sample, witness, less }) => [sample, witness, less.value])).toEqual(
      [undefined, 1, 2, 3].map((sample) => [sample, true, '3628800']),
    );
  });

  test('says where there is no witness', async () => {
    const { json } = await inProcess(['guarantee', STRICT, '--calculus', 'all', '--json']);
    expect(json.map(({ verdict }) => verdict)).toEqual(Array(9).fill('accepted'));
    expect(json.filter(({ witness }) => witness).map(({ calculus }) => calculus)).toEqual([
      'lambda-b1',
      'lambda-b2',
    ]);
    expect((await inProcess(['guarantee', STRICT, '--calculus', 'hyper'])).stdout).toContain(
      'no witness is given',
    );
  });

  test('out of fuel is incomplete, with both runs', async () => {
    const { status, json } = await inProcess(['guarantee', EVEN_ODD, '--fuel', '50', '--json']);
    const stopped = { outcome: 'out-of-fuel', steps: 50, type: '?' };
    expect([status, json]).toMatchObject([2, [{ verdict: 'incomplete', less: stopped, more: stopped }]]);
  });

  test.each([
    ['a.gtlc', '--calculus', 'eda', '--out', 'pair.jsonl'],
    ['a.gtlc', '--out', 'a.gtlc'],
    ['a.gtlc', '--seed', '1'],
    ['a.gtlc', 'missing.gtlc'],
  ])('wrong usage: %s %s', async (...args) => {
    const cwd = scratch({ 'a.gtlc': '1' });
    expect((await inProcess(['guarantee', ...args], { cwd })).status).toBe(64);
    expect(readFileSync(join(cwd, 'a.gtlc'), 'utf8')).toBe('1');
  });
});

describe('space', () => {
  test('names the leak, and shows the bound', async () => {
    const { status, stdout } = await inProcess(['space', EVEN_ODD, '--calculus', 'lambda-b2,hyper']);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /lambda-b2: accepted.*\n.*first pile up at step \d+ .*even-odd.gtlc:3:25\n {4}3 \| letrec even.*\n +\^+\n/,
    );
    expect(stdout).toMatch(/letrec's own: .*even-odd.gtlc:3:1, Size-OK first fails at step 8/);
    expect(stdout).toMatch(/hyper: accepted.*\n {2}Size-OK holds at every step\n {2}Space Consumption/);
  });

  test('CSV has every step, and agrees with JSON', async () => {
    const args = ['space', EVEN_ODD, '--calculus', 'lambda-s'];
    const [heading, ...rows] = (await inProcess([...args, '--csv'])).stdout
      .trim()
      .split('\n')
      .map((row) => row.split(','));
    const [{ steps, peakSize }] = (await inProcess([...args, '--json'])).json;
    expect(heading).toEqual(['calculus', 'step', 'rule', 'size', 'ideal', 'real', 'height']);
    expect(rows.map((row) => Number(row[1]))).toEqual([...Array(steps + 1).keys()]);
    expect(Math.max(...rows.map((row) => Number(row[3])))).toBe(peakSize);
  });

  test.each([
    [2, '--fuel', '9'],
    [64, '--csv', '--json'],
    [64, '--calculus', 'eda,nope'],
  ])('exits %i with %s %s', async (status, ...args) =>
    expect((await inProcess(['space', EVEN_ODD, ...args])).status).toBe(status),
  );
});

describe('safety', () => {
  test('D and UD differ on a function that goes into ?', async () => {
    const { status, json } = await inProcess(['safety', D_UD, '--calculus', 'all', '--json']);
    const isSafe = ({ safe }) => safe.some(({ label }) => label === 'in');
    expect([status, json.length]).toEqual([0, 7]);
    expect(json.filter(isSafe).map(({ calculus }) => calculus)).toEqual(['eda', 'edi', 'edc', 'ldc']);
  });

  test('places the unsafe cast, and does not run the program', async () => {
    const input = '-- é\r\n(not\r\n  ((\\x: ?. (x x)@b) (\\x: ?. (x x)@b))@c)@a';
    const { status, json } = await inProcess(['safety', '-', '--json'], { input });
    expect(status).toBe(0);
    expect(json[0].unsafe.find(({ label }) => label === 'a').casts).toEqual([
      { cast: '? ⇒ Bool @a', line: 3, column: 3 },
    ]);
  });

  test('lists what may be blamed first, and the identities in one line', async () => {
    const input = '((\\x. (not x)@use) (add 1 2)@sum)@call';
    const lines = (await inProcess(['safety', '-'], { input })).stdout.trim().split('\n');
    expect(lines.slice(1).map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
      'may be blamed: these casts go to no supertype, by UD subtyping',
      'use -:1:12 ? ⇒ Bool @use',
      'never blamed: each cast goes to a supertype, by UD subtyping',
      'call -:1:20 Int ⇒ ? @call',
      'never blamed, and listed only by --json: 5 identity casts, from a type to itself; 2 labels with no other cast: 1:21, sum',
    ]);
  });

  test('there is no blame theorem for SC', async () => {
    expect(await inProcess(['safety', D_UD, '--calculus', 'hyper'])).toMatchObject({
      status: 64,
      stderr: expect.stringContaining('blame theorem'),
    });
  });
});
