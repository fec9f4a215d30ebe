import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { audit } from '../../oracle/audit.js';
import { runAsync } from '../../runs/run.js';
import { show } from '../../inspect/listing/show.js';
import { CALCULI } from '../../certificates/names.js';
import { scratch } from '../support/cli.js';
import { implementation, PLANTED } from '../support/planted.js';
import { parsed, WELL_TYPED } from '../support/reference.js';
import { listOf, printed } from './lists.js';

function audited(list, options) {
  const steps = [];
  const report = audit(list, { ...options, onLine: (line) => 'rule' in line && steps.push(line) });
  return {
    ...report,
    rules: steps.map(({ rule }) => rule).join(' '),
    notes: Object.fromEntries(report.error?.notes ?? []),
  };
}

const b2 = { calculus: 'lambda-b2' };
const cc = { calculus: 'eda', variant: 'cc' };

describe('show --terms, then audit: the reference programs', () => {
  // AUDIT_ALL=1 takes in the long runs too, which need minutes.
  const most = process.env.AUDIT_ALL ? Infinity : 25;
  test.each(CALCULI)('get the rules and outcome of the mechanization in %s', async (calculus) => {
    const file = join(scratch(), 'trace.jsonl');
    const programs = WELL_TYPED.filter(
      ({ runs }) => runs[calculus].outcome !== 'out-of-fuel' && runs[calculus].steps <= most,
    );
    expect(programs.length).toBeGreaterThan(30);
    for (const [at, { name, source, runs }] of programs.entries()) {
      const { outcome, value, label, complemented, steps, rules } = runs[calculus];
      await runAsync(parsed(source), { calculus, out: file });
      const list = [];
      for await (const text of show(file, { format: 'terms' })) list.push(text);
      const report = audited(list, {
        calculus,
        program: at % 2 ? source : undefined,
      });
      expect(report, name).toMatchObject(
        JSON.parse(
          JSON.stringify({ verdict: 'accepted', outcome, value, label, complemented, steps, rules }),
        ),
      );
    }
  });
});

describe('a planted fault', () => {
  test.each(PLANTED)('$name is found at its first wrong step', ({ calculus, program, terms }) => {
    const [wrong, right] = [terms(program), implementation({ calculus }).terms(program)].map((list) =>
      list.map(printed),
    );
    const step = wrong.findIndex((text, at) => text !== right[at]);
    expect(step).toBeGreaterThan(0);
    const report = audited(wrong, { calculus, program });
    expect(report).toMatchObject({ verdict: 'rejected', error: { step, line: step + 1 } });
    expect(Object.keys(report.notes)).toEqual(expect.arrayContaining(['possible', 'expected', 'found']));
    expect(audit(right, { calculus }).verdict).toBe('accepted');
  });
});

describe('every legal step is found, and no other', () => {
  const rightFirst = ['(not true, not false)', '(not true, true)', '(false, true)'];
  const pair = '(1, 2) <id[Int] * id[Int]>';
  test.each([
    [cc, rightFirst, 'delta delta'],
    [cc, ['(not true, blame[Int]@l)', 'blame[Bool * Int]@l'], 'xi-blame'],
    [cc, ['(blame[Int]@k, blame[Int]@l)', 'blame[Int * Int]@l'], 'xi-blame'],
    [
      cc,
      ['fst ((1, 2) <Int * Int => Int * Int @l>)', '(fst (1, 2)) <Int => Int @l>', '1 <Int => Int @l>', '1'],
      'fst-cast beta-fst cast',
    ],
    [
      { calculus: 'lambda-s' },
      [`fst (${pair})`, '(fst (1, 2)) <id[Int]>', '1 <id[Int]>', '1'],
      'fst-cast beta-fst cast',
    ],
    [
      { calculus: 'lambda-s' },
      [`fst (${pair})`, 'fst (1 <id[Int]>, 2 <id[Int]>)', 'fst (1, 2 <id[Int]>)', 'fst (1, 2)', '1'],
      'cast cast cast beta-fst',
    ],
    [{ calculus: 'hyper' }, ['blame[Int]@l <id[Int]>', 'blame[Int]@l'], 'xi-cast-blame'],
    [b2, ['1'], ''],
  ])('%j %j', (options, list, rules) =>
    expect(audited(list, options)).toMatchObject({ verdict: 'accepted', rules }),
  );

  test.each([
    [b2, rightFirst, 'no legal step gives this term'],
    [{ calculus: 'lambda-s' }, rightFirst, 'no legal step gives this term'],
    [
      { calculus: 'hyper' },
      ['(not true) <id[Bool]> <id[Bool]>', 'false <id[Bool]> <id[Bool]>'],
      'no legal step',
    ],
    [b2, ['(\\x: Int. not true) 1', '(\\x: Int. false) 1'], 'no legal step'],
    [b2, ['not (not true)', 'true'], 'follows in 2 steps, which --max-gap 2 would allow'],
    [b2, ['not true', 'not true'], 'the same as the one before'],
    [b2, ['not true', '0'], 'the type changes from Bool to Int'],
    [b2, ['not true', 'not 1'], 'ill formed or ill typed'],
    [b2, ['not true', 'true <id[Bool]>'], 'ill formed or ill typed'],
    [b2, ['not true', 'x'], '`x` is not bound'],
    [b2, ['1', '1'], 'no step follows'],
    [b2, ['not blame[Bool]@l', 'blame[Bool]@~l'], 'no legal step'],
    [b2, ['fst (inl[Int] 1, 2)', 'inl[Nat] 1'], 'the type changes'],
    [b2, ['pred 1n', '0'], 'the type changes'],
  ])('%j %j is rejected', (options, list, message) =>
    expect(audit(list, options)).toMatchObject({
      verdict: 'rejected',
      error: { step: 1, line: 2, message: expect.stringContaining(message) },
    }),
  );
});

test('an illegal step shows each legal one, and the place where the nearest differs', () => {
  expect(audit(['(not true, add[1] 2)', '(not true, 4)'], cc).error.notes).toEqual([
    ['possible', 'delta: not true  ⟶  false'],
    ['or', 'delta: add[1] 2  ⟶  3'],
    ['expected', '3'],
    ['found', '4'],
    ['at □ in', '(not true, □)'],
  ]);
});

describe('a rejection shows the difference, however long the terms are', () => {
  const long = `(${'\\x: Int. '.repeat(60)}not true)`;
  const wide = (last) => `${'Int * '.repeat(100)}${last}`;
  test.each([
    [
      `(\\f: Bool. ${long} 1) true`,
      `${long} 1 <${'Int -> '.repeat(59)}Bool => ? @l>`,
      /^\(λx0: Int.* 1$/,
      /λx0.*⟨Int -> Int/,
    ],
    [`(\\f: Bool. \\x: ${wide('Nat')}. 1) true`, `\\x: ${wide('Unit')}. 1`, /Int \* Nat/, /Int \* Unit/],
    [`add[1] ${'7'.repeat(500)}`, `${'7'.repeat(499)}9`, /78$/, /79$/],
  ])('case %#', (before, after, expected, found) => {
    const { notes } = audited([before, after], b2);
    expect([notes.expected, notes.found]).toEqual([
      expect.stringMatching(expected),
      expect.stringMatching(found),
    ]);
    expect(notes.found).not.toBe(notes.expected);
    expect(notes.found.length).toBeLessThan(400);
  });
});

test.each([
  [b2, 'not 1'],
  [b2, 'fst 1'],
  [b2, '1 <Int => Bool @l>'],
  [b2, '1 <inj[Int]>'],
  [b2, '1 <<Int => Int @l>>'],
  [b2, 'case inl[Int] 1 with (\\x: Int. x) | (\\x: Int. x)'],
  [{ calculus: 'ldc' }, '1 <Int => ? @l>'],
  [{ calculus: 'lambda-c' }, '1 <inj[Int] ; id[Int]>'],
  [{ calculus: 'lambda-s' }, '1 <inj[Int]>'],
  [{ calculus: 'hyper' }, '1 <<id[Int] ; inj[Int]>>'],
])('in %j the checker turns down the first term %s', (options, first) =>
  expect(audit(['-- a comment', first], options)).toMatchObject({
    verdict: 'rejected',
    error: { line: 2, message: expect.stringContaining('the first term') },
  }),
);

test('a list that ends early is incomplete, and an empty one rejected', () => {
  expect(audit('not (not true)\nnot false\n\n', b2)).toMatchObject({
    verdict: 'incomplete',
    steps: 1,
    error: { line: 2 },
  });
  expect(audit('not (not blame[Bool]@l)\nnot blame[Bool]@l', b2).verdict).toBe('incomplete');
  expect(audit('-- nothing\n\n', b2)).toMatchObject({
    verdict: 'rejected',
    error: { message: 'the list holds no term' },
  });
});

test('with a program, the first term must be its compilation', () => {
  const list = listOf('(not true)@a', b2);
  expect(audit(list, { ...b2, program: '(not true)@a' })).toEqual({ ...audit(list, b2), kind: undefined });
  expect(audit(list, { ...b2, program: '(not true)@b' })).toMatchObject({
    verdict: 'rejected',
    error: { line: 1 },
  });
});

describe('gaps', () => {
  test.each(CALCULI)('of up to N steps are filled in %s', (calculus) => {
    const list = listOf('((\\x: ?. x + 1) 2, not true)', { calculus });
    const sparse = list.filter((_, at) => at % 3 === 0 || at === list.length - 1);
    expect(audit(sparse, { calculus, maxGap: 3 })).toMatchObject({
      verdict: 'accepted',
      steps: list.length - 1,
    });
    expect(audit(sparse, { calculus, maxGap: 2 })).toMatchObject({ verdict: 'rejected', error: { step: 1 } });
  });

  const nots = (count) => `${'not ('.repeat(count)}true${')'.repeat(count)}`;

  test('are filled in any order that CC allows, without trying each order', () => {
    const list = [`(${nots(30)}, ${nots(30)})`, `(${nots(10)}, true)`, '(true, true)'];
    expect(audit(list, { ...cc, maxGap: 50 })).toMatchObject({ verdict: 'accepted', steps: 60 });
    expect(audit(list, { ...cc, maxGap: 49 }).verdict).toBe('rejected');
  });

  test('that are too costly to search are incomplete', () => {
    const [omega] = listOf('(\\x. x x) (\\x. x x)', { ...b2, fuel: 0 });
    expect(audit([omega, 'blame[?]@l'], { ...b2, maxGap: 1e9, maxSearch: 1e5 })).toMatchObject({
      verdict: 'incomplete',
      error: { message: expect.stringContaining('--max-search') },
    });
  });

  test.each([
    ['--max-integer-digits', `${'(\\x: Int. mul x x) ('.repeat(60)}2${')'.repeat(60)}`],
    ['--max-term-size', `${'(\\f: Int -> Int. \\x: Int. f (f x)) ('.repeat(60)}add[1]${')'.repeat(60)}`],
  ])('stop at %s', (flag, first) =>
    expect(audit([first, '0'], { ...b2, maxGap: 1000 })).toMatchObject({
      verdict: 'incomplete',
      error: { message: expect.stringContaining(flag) },
    }),
  );
});

test('a context 100,000 frames deep is audited and explained', () => {
  const casts = ' <Bool => Bool @l>'.repeat(100_000);
  expect(audit([`(not true)${casts}`, `false${casts}`, `true${casts}`], b2)).toMatchObject({
    verdict: 'rejected',
    error: { step: 2 },
  });
});
