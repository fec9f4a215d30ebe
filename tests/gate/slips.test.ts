import { expect, test } from 'vitest';
import { verified } from '../support/gate.js';

const gate = (text) => verified('p.gtlc', text, { calculus: 'ldc' });

test.each([
  ...['expected 3', 'Expected 2', 'expects true', 'expected -2 : Int', 'expected (1, inl 2)', 'expected = 3']
    .concat([
      'expected to be 2.',
      'expected result: 2',
      'expected -> 2',
      'expct 2',
      'exepct 2n',
      'expected <fun>',
    ])
    .concat([
      'expected a cast error',
      'expected ill typed',
      'expectation 3',
      'xpect = value 2',
      'expected ()',
    ])
    .map((comment) => [comment, '`expect: value 3`']),
  ['variant cc', '`variant: cc`'],
  ['Variant = cc-prime', '`variant: cc-prime`'],
  ['varient cc.', '`variant: cc`'],
  ['variants: cc', '`variant: cc`'],
  ['calculus = ldc', '`calculus: ldc`'],
  ['calculus = mine', '`calculus: mine`'],
  ['calculus ldc', '`calculus: ldc`'],
  ['calculus - hyper', '`calculus: hyper`'],
  ['calculus is lambda-b3', '`calculus: lambda-b3`'],
  ['calculi: eda, edi', '`calculus: eda`'],
  ['calculus eda variant cc', '`calculus: eda`'],
])('-- %s is a slip, and is told the spelling', async (comment, spelling) => {
  expect((await gate(`-- ${comment}\nadd 1 1`)).cases).toMatchObject([
    {
      verdict: 'rejected',
      error: { line: 1, code: 'malformed-directive', message: expect.stringContaining(spelling) },
    },
  ]);
});

test.each([
  'expected to be slow',
  'expected 3 steps, but it takes more',
  'expects a function',
  'except 0',
  'expert 3',
  'variant of the example in the paper',
  'variant 2',
  'Variant cc is the plain one',
  'calculus textbooks call this a redex',
  'calculus ldc blames the other label',
  'calculus',
  'variable cc',
])('-- %s is prose', async (comment) => {
  expect((await gate(`-- ${comment}\nadd 1 1`)).verdict).toBe('accepted');
});

test.each([
  ['p.gtlc', '(* expect: value 3 *) 1'],
  ['p.gtlc', '{- calculus: ldc -} 1'],
  ['p.gtlc', '(* expected 3 *) 1'],
  ['p.gtlc', '(*\n * variant: cc\n *) 1'],
  ['p.gtlc', '(* a note\n   expect ldc: blame *) 1 -- expect: value 1'],
  ['p.grift', '#| calculus: ldc |# 1'],
  ['p.grift', '1 ; expected 3'],
  ['p.gtlc', '1 -- expect: type Int -- expect: value 3'],
  ['p.gtlc', '1 -- expect: value 1 : Int -- calculus: ldc'],
  ['p.gtlc', '1 -- expect: type Int -- expected 3'],
  ['p.gtlc', '1 -- expect: type Int -- and we expect: value 3'],
  ['p.gtlc', '1 -- expect: type Int (* variant: cc *)'],
  ['p.terms', '-- calculus: ldc\n1 -- expect: type Int -- expect: value 3'],
])('in %s, the directive of %j does not go unread', async (name, text) => {
  expect((await verified(name, text)).cases).toMatchObject([{ error: { code: 'malformed-directive' } }]);
});

test.each([
  ['inl 3', 'inl[Bool] 3', 'accepted'],
  ['inl(3)', 'inl[Bool] 3', 'accepted'],
  ['inr (inl (-3))', 'inr[Bool] (inl[Bool] (-3))', 'accepted'],
  ['inl (1, ())', 'inl[Bool] (1, ())', 'accepted'],
  ['(1, 2n, <fun>)', '(1, (2n, not))', 'accepted'],
  ['inr 3', 'inl[Bool] 3', 'rejected'],
  ['((1, 2), 3)', '(1, (2, 3))', 'rejected'],
  ['1 2', '12', 'rejected'],
  ['t rue', 'true', 'rejected'],
  ['(1', '1', 'rejected'],
  ['1)', '1', 'rejected'],
  ['2', '2n', 'rejected'],
])('`expect: value %s` of %s is %s', async (value, program, verdict) => {
  expect((await gate(`${program} -- expect: value ${value}`)).verdict).toBe(verdict);
});

test.each(['rejected', 'rejected at step 1', 'value'])('a list with no term is not `%s`', async (claim) => {
  const { cases } = await verified('l.terms', `-- calculus: ldc\n-- expect: ${claim}\n`);
  expect(cases).toMatchObject([{ verdict: 'rejected', error: { code: 'no-term' } }]);
});

test('an expectation may end in a remark', async () => {
  expect((await gate('1 -- expect: type Int -- as in the paper')).verdict).toBe('accepted');
});

test.each([
  ['value 9', 'value 1', 'the expectation'],
  ['value 9 : Int', 'value 1', 'the expectation'],
  ['value 1 : Bool', 'type Int', 'the type expected'],
])('`%s`, which no case can be held against beside `%s`, is no pass', async (general, own, what) => {
  const { verdict, cases } = await verified(
    'p.gtlc',
    `-- calculus: ldc\n-- expect: ${general}\n-- expect ldc: ${own}\n1`,
  );
  expect([verdict, cases.at(-1).error.message]).toEqual([
    'incomplete',
    `${what} on line 2 was never checked`,
  ]);
});

test.each([
  ['p.gtlc', '-- expect: value 3 -- the sum\n1 + 2'],
  ['p.gtlc', '-- expect: value 3 --the sum: of two numbers\n1 + 2'],
  ['p.gtlc', '-- expect: value -- of any kind\n1 + 2'],
  ['p.gtlc', '-- expect: ill-typed -- 1 is no Bool\nnot 1'],
  ['p.gtlc', '-- expect: blame -- of any label\n((1 : ?) : Bool)'],
  ['p.gtlc', '-- calculus: ldc -- lazy D\n-- variant: cc -- plain\n1'],
  ['p.grift', '; expect: value 3 ; the sum\n(+ 1 2)'],
  ['p.terms', '-- calculus: ldc -- lazy D\n-- expect: rejected at step 1 -- a bug\nnot true\ntrue'],
])('in %s, the remark of %j is no part of the directive', async (name, text) => {
  expect((await verified(name, text, { calculus: 'ldc' })).verdict).toBe('accepted');
});

test.each([
  'value 4 -- not 3',
  'value --4',
  'value --x',
  'value 3 --> 4',
  'value 3 -- eda: value 4',
  'value 3 -- type Bool',
])('a remark does not make `%s` hold', async (claim) =>
  expect((await gate(`-- expect: ${claim}\n1 + 2`)).verdict).toBe('rejected'),
);

test.each([
  ['expect ldc: value 3', '       eda: value 4'],
  ['expect ldc: value 3', 'eda, edi: blame out'],
  ['expect ldc: value 3', 'and in eda: 4'],
  ['expect ldc: value 3', '   mine: value 4 -- a record'],
  ['expect ldc: value 3', 'otherwise: blame'],
  ['expect ldc: value 3', 'the next one is eager\n\n-- eda: value 4'],
  ['expect: value 3', '        type Bool'],
  ['expect: value 3', '  : Bool'],
  ['expect: type Int', 'and value 4'],
  ['expect: value', '  4'],
  ['expect: blame', '  out'],
  ['expect: rejected', 'at step 2'],
])('`-- %s` may not go on as `-- %s`', async (first, second) => {
  const text = `-- ${first}\n-- ${second}`;
  expect((await gate(`${text}\n1 + 2`)).cases).toMatchObject([
    { verdict: 'rejected', error: { code: 'malformed-directive', line: text.split('\n').length } },
  ]);
});

test.each([
  'blame goes to the caller',
  'value restriction does not apply',
  'type checking is easy here',
  'ldc: the lazy calculus',
  'was: value 4',
  '   since 1 + 2 is 3',
  'with care',
  '',
  '----------',
])('after an expectation, `-- %s` is prose', async (comment) => {
  expect((await gate(`-- expect: value 3\n-- ${comment}\n1 + 2`)).verdict).toBe('accepted');
});
