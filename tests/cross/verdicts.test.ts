/** What keeps `cross` from passing, and what a pass says that it rests on. */
import { describe, expect, test } from 'vitest';
import { crossLines } from '../../cli/output/cross-report.js';
import { symptomOf } from '../../oracle/cross/compare.js';
import { cross } from '../../oracle/cross/cross.js';
import { UsageError } from '../../runs/usage.js';
import { inProcess, scratch } from '../support/cli.js';
import { ask, ONE, replying } from './asking.js';
import { implOf } from './faulty/harness.js';

const sound = implOf({ keys: ['value', 'label'] });
const always = (reply) => () => reply;
const declining = (pattern) => (program) =>
  pattern.test(program.text) ? { outcome: 'declined' } : sound(program);
const BLAMES = '((1 : ?) : Bool)@l';

describe('incomplete', () => {
  test.each([
    [
      'our fuel leaves most of the suite unsent',
      { suite: true, without: ['sums', 'pairs'], fuel: 9 },
      'most of the programs of the suite',
    ],
    [
      'or most random programs, beside a file',
      { programs: [{ name: 'p', program: '1' }], random: 9, fuel: 1 },
      'most of the random',
    ],
    [
      'too few are compared',
      { random: 3, minCompared: 4 },
      '3 compared is fewer than the 4 of --min-compared',
    ],
  ])('when %s', async (_, options, message) => {
    const report = await cross({ impl: sound, calculus: 'lambda-b2', ...options });
    expect(report).toMatchObject({
      verdict: 'incomplete',
      error: { message: expect.stringContaining(message) },
    });
    expect(report.compared).toBeGreaterThan(0);
  });

  test.each(['declined', 'out-of-fuel'])('when the reply to a named program is %s', async (outcome) => {
    const report = await ask((program) => (program.text === '2' ? { outcome } : sound(program)), ['1', '2']);
    expect(report).toMatchObject({
      verdict: 'incomplete',
      compared: 1,
      error: { message: expect.stringMatching(/^p1 was not/) },
    });
  });

  test.each([
    [{ random: 3 }],
    [{ suite: true, without: ['int', 'nat', 'unit', 'bool'], fuel: 9 }],
    [{ static: true }],
  ])('when nothing of %j is compared', async (options) => {
    expect(await ask(declining(/@|\\/), ['1'], options)).toMatchObject({
      verdict: 'incomplete',
      compared: 1,
    });
  });

  test.each([
    [{ outcome: 'value', result: '2' }, '1', 'incomplete'],
    [{ outcome: 'value', value: null, Value: '2' }, '1', 'incomplete'],
    [{ outcome: 'value', value: '1', steps: 0 }, '1', 'accepted'],
    [{ outcome: 'value', id: 0, type: 'Bool' }, '1', 'accepted'],
    [{ outcome: 'blame', lable: 'x' }, BLAMES, 'incomplete'],
    [{ outcome: 'blame', label: 'l', polarity: 'negative' }, BLAMES, 'incomplete'],
    [{ outcome: 'blame', position: '1:2' }, BLAMES, 'accepted'],
  ])('or not, for %j to %s: %s', async (reply, program, verdict) => {
    expect(await ask(always(reply), [program])).toMatchObject({ verdict, compared: 1 });
  });

  test('when it is left to find out what the implementation runs, and that is nothing', async () => {
    expect(await cross({ impl: always({ outcome: 'declined' }), calculus: 'lambda-b2' })).toMatchObject({
      verdict: 'incomplete',
      error: { message: 'nothing was compared: the implementation declined every program' },
    });
  });

  test('when the promise of a function is late', async () => {
    const report = await ask(() => new Promise(() => undefined), ['1'], { timeout: 0.01 });
    expect(report).toMatchObject({ verdict: 'incomplete', failures: [{ failure: 'hang' }] });
  });
});

test.each([
  ['crashes', () => JSON.parse('{'), 'rejected'],
  ['hangs', () => new Promise(() => undefined), 'incomplete'],
])('an implementation that %s on one random program, and agrees on the others', async (_, fail, verdict) => {
  let first;
  const impl = (program) => ((first ??= program.text) === program.text ? fail() : sound(program));
  const options = { impl, calculus: 'lambda-b2', random: 3, size: 8, timeout: 0.05, shrink: false };
  expect(await cross(options)).toMatchObject({ verdict, error: { code: 'no-reply' }, compared: 2 });
});

const [NAT, BLAME] = [
  { outcome: 'value', value: '1n', type: 'Nat' },
  { outcome: 'blame', label: 'l', complemented: false },
];

test.each([
  [{ value: '1n', type: '(Nat)' }, NAT, undefined],
  [{ kind: 'number', value: '1' }, NAT, undefined],
  [{ kind: 'number' }, NAT, undefined],
  [{ value: '1' }, NAT, 'wrong-value'],
  [{ kind: 'number', value: '2' }, NAT, 'wrong-value'],
  [{ kind: 'boolean' }, NAT, 'wrong-value'],
  [{ outcome: 'blame' }, NAT, 'false-blame'],
  [{ outcome: 'error' }, NAT, 'error'],
  [{ type: 'Int' }, NAT, 'wrong-type'],
  [{ type: '(' }, NAT, 'wrong-type'],
  [{ labels: ['k', 'l'], complemented: false }, BLAME, undefined],
  [{ outcome: 'value' }, BLAME, 'missed-blame'],
  [{ label: 'k' }, BLAME, 'wrong-label'],
  [{ labels: ['j', 'k'] }, BLAME, 'wrong-label'],
  [{ complemented: true }, BLAME, 'wrong-polarity'],
])('the reply %j, where %j is right, shows %s', (reply, ours, symptom) => {
  expect(symptomOf({ outcome: ours.outcome, ...reply }, ours)).toBe(symptom);
});

test('the line of a pass says how many programs and which keys it rests on', async () => {
  const report = await cross({
    impl: declining(/\\/),
    calculus: 'lambda-b2',
    suite: true,
    without: ['sums', 'pairs'],
    fuel: 999,
  });
  expect(report.declined).toBeGreaterThan(0);
  expect(crossLines(report).at(-1)).toBe(
    `accepted: the implementation agrees with lambda-b2 on ${report.compared} programs (it declined ${report.declined}), by outcome, value and label`,
  );
  expect(crossLines(await ask(always({ outcome: 'value' }))).at(-1)).toMatch(
    /on 3 programs, by outcome alone$/,
  );
});

test('--without applies to the suite', async () => {
  const texts = [];
  const impl = (program) => (texts.push(program.text), sound(program));
  const report = await cross({
    impl,
    calculus: 'lambda-b2',
    suite: true,
    without: ['int', 'mixed-branches'],
    fuel: 999,
  });
  expect([report.verdict, texts.filter((text) => /Int|add/.test(text))]).toEqual(['accepted', []]);
});

test('a file that cannot be read is no pass in the last line either', async () => {
  const cwd = scratch({ 'good.gtlc': '1' });
  const { status, stdout } = await inProcess(['cross', 'none.gtlc', 'good.gtlc', '--impl', replying(ONE)], {
    cwd,
  });
  expect([status, stdout.trim().split('\n').at(-1)]).toEqual([64, 'incomplete: none.gtlc was not compared']);
});

test.each([
  [{ seed: 2 }, '--seed'],
  [{ size: 2, suite: true }, '--size'],
  [{ without: ['sums'] }, '--without'],
  [{ jobs: 2 }, '--jobs'],
  [{ adapter: 'a' }, 'one of --impl and --adapter'],
  [{ impl: undefined }, 'one of --impl and --adapter'],
  [{ minCompared: -1 }, 'whole number'],
])('%j is refused beside named programs', async (options, message) => {
  const asked = ask(sound, ['1'], options);
  await expect(asked).rejects.toThrow(message);
  await expect(asked).rejects.toThrow(UsageError);
});

describe('--static', () => {
  const typed = (type) => (program) => ({ ...sound(program), type });

  test.each([
    ['(Int) → (?->?)', undefined],
    [{ kind: 'fun', left: 'Int', right: { kind: 'fun', left: '?', right: '?' } }, undefined],
    ['(Int -> ?) -> ?', 'wrong-type'],
    ['Int -> ? -> ? junk', 'wrong-type'],
    [['Int'], 'wrong-type'],
  ])('the type %j is found %s', async (type, kind) => {
    const { findings } = await ask(typed(type), ['\\x: Int. \\y. y'], { static: true, shrink: false });
    expect(findings[0]?.kind).toBe(kind);
  });

  test.each([
    ['ill-typed', 'accepted'],
    ['error', 'accepted'],
    ['blame', 'rejected'],
    ['declined', 'incomplete'],
  ])('%s for a named program that is ill typed is %s', async (outcome, verdict) => {
    expect(await ask(always({ outcome }), ['1 2'], { static: true, shrink: false })).toMatchObject({
      verdict,
    });
  });

  test('a named program that is ill typed is sent as it was meant', async () => {
    const sent = [];
    await ask((program) => (sent.push(program.text), sound(program)), ['(not 1)@l'], { static: true });
    expect(sent).toEqual(['(not 1)@l']);
  });

  test('being stuck does not pass for a type error', async () => {
    const impl = implOf({
      faults: ['anything-can-be-applied', 'argument-not-checked', 'unbound-variable-is-unknown'],
    });
    const { findings } = await ask(impl, ['(\\x: Int. x) 1'], { static: true });
    expect(findings).toMatchObject([
      { kind: 'accepts-ill-typed', expected: { typeError: expect.any(String) } },
    ]);
  });

  test('without it, an ill-typed program is not sent, and a well-typed one may not be refused', async () => {
    await expect(ask(sound, ['1 2'])).rejects.toThrow('expected a function');
    expect((await ask(always({ outcome: 'ill-typed' }))).findings[0].kind).toBe('refuses-well-typed');
  });
});

test('a crash is shrunk too', async () => {
  const impl = (program) => {
    if (program.text.includes('fst')) throw new Error('no pairs');
    return sound(program);
  };
  const { findings } = await ask(impl, ['1', 'add 1 (fst (2 + 3, not true))']);
  expect(findings).toMatchObject([{ kind: 'crash', count: 1, nodes: 4, uses: ['pairs'] }]);
});
