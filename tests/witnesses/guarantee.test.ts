import { describe, expect, test } from 'vitest';
import { check } from '../../runs/check.js';
import { guarantee, programsBetween, untyped } from '../../oracle/theorems/guarantee.js';
import { compareOutcomes } from '../../oracle/theorems/pair.js';
import { parseProgram } from '../../runs/program.js';
import { run } from '../../runs/run.js';
import { settingOf } from '../../runs/setting.js';
import { pairedTrace, PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { firstMismatch } from '../../calculi/precision/sources.js';
import { jsonLines } from '../support/reference.js';

const PAIRS = jsonLines('tests/reference/precision-pairs.jsonl');
const OMEGA = '(\\x: ?. x x) (\\x: ?. x x)';
const sum = (n) => `letrec sum: Int -> Int = \\n: Int. if n == 0 then 0 else n + sum (n - 1) in sum ${n}`;

const linesOf = (less, more, calculus = 'lambda-b2') =>
  [...pairedTrace(parseProgram(less), parseProgram(more), settingOf({ calculus }), 1e6)].map((line) =>
    JSON.stringify(line),
  );

describe.each(PAIRED_CALCULI)('in %s', (calculus) => {
  test('all 72 reference pairs are certified with the recorded outcomes and steps', async () => {
    expect(PAIRS).toHaveLength(72);
    for (const { less, more, runs } of PAIRS)
      expect(await guarantee(less, more, { calculus }), more).toMatchObject({
        verdict: 'accepted',
        witness: true,
        ...runs[calculus],
      });
  });

  test('a paired trace is accepted as text too', () => {
    for (const { less, more, runs } of PAIRS.slice(0, 8))
      expect(check(linesOf(less, more, calculus)), more).toMatchObject({
        verdict: 'accepted',
        kind: 'pair',
        ...runs[calculus],
      });
  });

  test('whatever the fuel, each side reports what it does when run alone', async () => {
    const more = '((\\p: Int * (Int -> Int). (snd p) (fst p)) ((1, \\x: Int. (true : ?)) : ?) : Int)';
    const less = untyped(more);
    const verdicts = new Set();
    for (let fuel = 0; fuel < 70; fuel++) {
      const report = await guarantee(less, more, { calculus, fuel });
      const alone = [less, more].map((program) => run(program, { calculus, fuel }));
      expect(alone[0]).toMatchObject(report.less);
      expect(alone[1]).toMatchObject(report.more);
      expect(report.verdict).toBe(
        alone.every(({ verdict }) => verdict === 'accepted') ? 'accepted' : 'incomplete',
      );
      verdicts.add(report.verdict);
    }
    expect(verdicts.size).toBe(2);
  });
});

test('a precision line does not grow with the depth of the context', () => {
  const longest = (n) =>
    linesOf(untyped(sum(n)), sum(n))
      .filter((line) => line.startsWith('{"precision"'))
      .slice(1)
      .reduce((most, line) => Math.max(most, line.replace(/\d+/, '').length), 0);
  expect(longest(100)).toBe(longest(3));
});

test('a deeply nested program does not overflow the stack', async () => {
  const more = `${'inl[Int] ('.repeat(100)}${'not ('.repeat(4000)}true${')'.repeat(4100)}`;
  const limits = { nesting: 100_000 };
  expect(await guarantee(untyped(more, { limits }), more, { limits })).toMatchObject({ verdict: 'accepted' });
});

test('the less precise program may diverge after the more precise one is blamed', async () => {
  const more = `(\\x: Int. ${OMEGA}) (true : ?)`;
  expect(await guarantee(untyped(more), more, { fuel: 500 })).toMatchObject({
    verdict: 'incomplete',
    witness: false,
    guarantee: 'out-of-fuel',
    less: { outcome: 'out-of-fuel', steps: 500 },
    more: { outcome: 'blame' },
  });
});

test.each([
  [
    '\\x: Int. x',
    '\\x: ?. x',
    /less:1:1 and more:1:1: the type Int is not less precise than \?; give the less precise one first/,
  ],
  ['(1, 2)', '(1,\n 3)', /less:1:5 and more:2:2: the constants differ/],
  ['(1, 2)', '(1, 2n)', /the constants differ/],
  ['\\x. \\y. x', '\\y. \\x. x', /less:1:9 and more:1:9: the variables have different binders/],
  ['inl[Int] 1', 'inr[Int] 1', /an inl where the other has an inr/],
  ['inl[Int] 1', 'inl[Bool] 1', /Int is not less precise than Bool$/],
  ['let x = 1 in x', 'let x = true in x', /less:1:9 and more:1:9: the constants differ/],
  [
    'case (1 : ?) of inl x: ? => 1 | inr y: Int => 2',
    'case (1 : ?) of inl x: Int => 1 | inr y: ? => 2',
    /Int is not less precise than \?$/,
  ],
])('%s and %s are not related', async (less, more, message) => {
  const report = await guarantee(less, more);
  expect(report).toMatchObject({ verdict: 'rejected', witness: false });
  expect(report.error.message).toMatch(message);
});

test('labels and bound names may differ', async () => {
  expect(await guarantee('((\\a. a) 1)@p', '((\\b: Int. b) 1)@q')).toMatchObject({
    verdict: 'accepted',
    guarantee: 'both-values',
  });
});

test('untyped erases inferred and inserted types too, and keeps labels', () => {
  expect(untyped('let x = 1 in (inl[Bool] x : Int + Bool)@a').text).toBe(
    '((\\x: ?. ((inl[?] x) : ?)@a) 1)@1:1',
  );
  expect(untyped(sum(1)).text).not.toMatch(/Int/);
});

test('samples lie between the two programs, vary, and follow the seed', () => {
  const [less, more] = [parseProgram(PAIRS[1].less), parseProgram(PAIRS[1].more)];
  const texts = (seed) => [...programsBetween(less, more, 30, { seed })].map(({ text }) => text);
  for (const text of texts(1)) {
    expect(firstMismatch(less.expr, parseProgram(text).expr)).toBeNull();
    expect(firstMismatch(parseProgram(text).expr, more.expr)).toBeNull();
  }
  expect(new Set(texts(1)).size).toBeGreaterThan(15);
  expect(texts(1)).toEqual(texts(1));
  expect(texts(2)).not.toEqual(texts(1));
});

const [one, two, blamed] = [
  { outcome: 'value', value: '1' },
  { outcome: 'value', value: '2' },
  { outcome: 'blame', label: 'l' },
];

test.each([
  [one, one, 'accepted', 'both-values'],
  [one, blamed, 'accepted', 'more-blames'],
  [blamed, blamed, 'accepted', 'both-blame'],
  [blamed, one, 'rejected', undefined],
  [two, one, 'rejected', undefined],
  [one, { outcome: 'out-of-fuel', steps: 9 }, 'incomplete', 'out-of-fuel'],
])('by outcomes alone, %j below %j is %s', (less, more, verdict, part) => {
  const finding = compareOutcomes(less, more);
  expect([finding.verdict, finding.guarantee]).toEqual([verdict, part]);
});
