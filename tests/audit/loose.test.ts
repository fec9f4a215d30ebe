import { describe, expect, test } from 'vitest';
import { checkLines } from '../../api/checker.js';
import { audit } from '../../oracle/audit.js';
import { loadCalculus } from '../../runs/load-calculus.js';
import { TEXTBOOK } from './lists.js';

const strict = { calculus: 'lambda-b2' };
const b2 = { ...strict, loose: true };
const listed = (text) => text.split(' ;; ');

test("a textbook's steps become an exact trace, and the verdict says what was filled in", () => {
  const lines = [];
  const report = audit(TEXTBOOK, { ...b2, onLine: (line) => lines.push(line) });
  expect(lines.flatMap(({ rule }) => rule ?? []).join(' ')).toBe(
    'cast wrap wrap cast wrap fun-cast cast xi-blame xi-blame',
  );
  expect(report).toMatchObject({ verdict: 'accepted', outcome: 'blame', label: '1:32', steps: 9 });
  // Four lines stand for a step each. The five lines have 3, 4, 2, 3 and 1 places for a label.
  expect(report.filledIn).toEqual({
    ...{ wrapSteps: 3, blameSteps: 2, identitySteps: 0, operatorSteps: 0, otherSteps: 0 },
    ...{ identityCasts: 0, labels: 13 },
  });
  expect(checkLines(lines.map((line) => JSON.stringify(line)))._tag).toBe('Right');
});

describe('is accepted', () => {
  test.each([
    ['1 + 2 * 3 ;; 1 + 6 ;; 7', '7'],
    ['10 - 3 - 2 ;; 7 - 2 ;; 5', '5'],
    ['1 - 3 + -1 ;; -2 + -1 ;; --> -3', '-3'],
    ['7 / 2 % 2 ;; 3 % 2 ;; 1', '1'],
    [
      '1 < 2 && 2 >= 3 || 1 = 1 ;; true && 2 ≥ 3 || 1 == 1 ;; 2 >= 3 || 1 == 1 ;; false || 1 == 1 ;; 1 == 1 ;; true',
      'true',
    ],
    ['1 != 2 && 1 <> 1 ;; true && 1 /= 1 ;; 1 ≠ 1 ;; false', 'false'],
    ['1 + if true then 2 else 3 ;; 1 + 2 ;; 3', '3'],
    ['(\\x. x <? => Int> < 2) (1 <Int => ?>) ;; 1 <Int => ?> <? => Int> < 2 ;; 1 < 2 ;; true', 'true'],
    ['(1 : Int => ? => Int) + 1 ;; 1 + 1 ;; 2', '2'],
    ['(\\f: Int -> Int. f 1) \\y: Int. y ;; (\\y: Int. y) 1 ;; 1', '1'],
    ['\\y: Int. y : Int -> Int => ? -> ?', '<fun>'],
    ['(\\blame: Int -> Int. blame 1) add[1] ;; 1 + 1 ;; 2', '2'],
    ['not true ;; not true ;; false ;; false', 'false'],
    ['not (true <Bool => Bool @a> <Bool => Bool @b>) ;; not (true <Bool => Bool @b>) ;; false', 'false'],
    ['1 + 2 ;; 3 <Int => Int> ;; 3', '3'],
    ['(\\f: Int -> Int. f 2) (add 1) ;; add 1 2 ;; 3', '3'],
    ['(\\f: Int -> Int. f 2) (add 1) ;; (\\f: Int -> Int. f 2) add[1] ;; 1 + 2 ;; 3', '3'],
    ['fst (lt 1, 2) ;; lt 1', '<fun>'],
    ['(mul 2) <Int -> Int => ? -> ?>', '<fun>'],
  ])('%s', (text, value) => expect(audit(listed(text), b2)).toMatchObject({ verdict: 'accepted', value }));

  const FAILS = 'not (1 <Int => ? @a> <? => Bool @3:10>)';
  test.each([
    'blame',
    'blame 3:10',
    'blame@3:10',
    'blame "3:10"',
    'blame[Bool]',
    'blame[Bool] 3:10',
    'not blame ;; blame',
  ])('blame as %s', (text) =>
    expect(audit([FAILS, ...listed(text)], b2)).toMatchObject({ verdict: 'accepted', label: '3:10' }),
  );
});

test.each([
  ['(1 + 2) + 3 ;; 6', 'follows in 2 steps, which --max-gap 2'],
  ['not (1 == 2) ;; true', 'follows in 2 steps'],
  ['(\\f: Int -> Int. f 2) (add 1) ;; 3', 'follows in 2 steps'],
  ['(\\f: Int -> Int. f 2) (add 1) ;; add 2 2', 'no legal step'],
  ['(\\f: Int -> Int. f 2) (add (1 + 1)) ;; add 2 2', 'follows in 2 steps'],
  ['1 + 2 ;; 4', 'no legal step'],
  ['1 + 2 ;; blame', 'no legal step'],
  ['1 ;; blame', 'no step follows a value'],
  ['(\\x: Int. \\y: Int. y) 1 ;; \\y. y', 'the type changes'],
  ['(not true) <Bool => ?> ;; false', 'the type changes'],
  ['(not (not true)) <Bool => ?> ;; (not false) <<Bool => ?>>', 'no legal step'],
  ['1 <Int => ?> <? => Bool @b> ;; blame a', 'no legal step'],
  ['1 <Int => ?> <? => Bool @b> ;; blame ~b', 'no legal step'],
  ['1 <Int => ?> <? => Bool> ;; blame[Int]', 'the type changes'],
  ['(not true) <Bool => Bool @a> ;; false <Bool => Bool @b>', 'no legal step'],
  ['not true ;; false <Int => Int>', 'ill typed'],
  ['not true ;; false <id[Bool]>', 'ill formed'],
  [
    'case 1 <Int => ?> <? => ? + ?> of inl x => 1 | inr y => 2 ;; case blame of inl x: Int => 1 | inr y => 2',
    'no legal step',
  ],
  ['1 < 2 < 3', 'do not chain'],
  ['\\x. x + 1', 'the first term'],
  ['not blame', 'give its blame a type'],
])('%s is rejected', (text, message) => {
  const list = listed(text);
  expect(audit(list, b2)).toMatchObject({
    verdict: 'rejected',
    error: { line: list.length, message: expect.stringContaining(message) },
  });
});

test('--max-gap allows more steps, and counts them', () =>
  expect(audit(['(1 + 2) + 3', '6'], { ...b2, maxGap: 2 }).filledIn).toMatchObject({
    otherSteps: 1,
    operatorSteps: 2,
  }));

test.each([
  '1 + 2',
  'not blame[Bool]',
  '1 <Int => Int>',
  '1 + 2 ;; 3 <Int => Int>',
  '1 <Int => ?> <? => Int>',
])('%s ends too early', (text) =>
  expect(audit(listed(text), b2)).toMatchObject({ verdict: 'incomplete', error: { code: 'ends-early' } }),
);

describe('a label that the first term leaves out', () => {
  const list = (second, last) => [
    '(not true) <Bool => ?> <? => Int>',
    `false <Bool => ?> <? => Int ${second}>`,
    last,
  ];

  test('is the one that a later line writes, in the trace too', () =>
    expect(audit(list('@p', 'blame'), b2)).toMatchObject({ verdict: 'accepted', label: 'p' }));

  test('must then stay the same', () =>
    expect(audit(list('@p', 'blame q'), b2)).toMatchObject({
      verdict: 'rejected',
      error: {
        line: 3,
        notes: expect.arrayContaining([
          ['expected', 'blame[Int]@p'],
          ['found', 'blame@q'],
        ]),
      },
    }));

  test('cannot be confirmed by blame alone', () =>
    expect(audit(list('', 'blame q'), b2)).toMatchObject({
      verdict: 'incomplete',
      error: { code: 'unconfirmed-label' },
    }));

  test('is not taken for one that is written', () =>
    expect(
      audit(['(not true) <Bool => ?> <? => Int @1:18>', 'false <Bool => ?> <? => Int @p>'], b2).verdict,
    ).toBe('rejected'));

  test('keeps its polarity', () => {
    const steps = (label) => [
      '(not <proj[Bool] -> id[Bool]>) (1 <inj[Int]>)',
      `not (1 <inj[Int]> <proj[Bool]@~p>)`,
      label,
    ];
    expect(audit(steps('blame ~p'), { ...b2, calculus: 'lambda-c' })).toMatchObject({
      label: 'p',
      complemented: true,
    });
    expect(audit(steps('blame p'), { ...b2, calculus: 'lambda-c' }).verdict).toBe('rejected');
  });

  test('is that of the program, if one is given', () => {
    const steps = (last) => [
      '(\\x. not (x <? => Bool>)) (1 <Int => ?>)',
      'not (1 <Int => ?> <? => Bool>)',
      last,
    ];
    const options = { ...b2, program: '(\\x. (not x)@p) 1' };
    expect(audit(steps('blame p'), options).verdict).toBe('accepted');
    expect(audit(steps('blame q'), options).verdict).toBe('rejected');
    expect(audit(['1 <Int => Int>', '1'], { ...b2, program: '1' }).error.code).toBe('wrong-first-term');
  });
});

describe('a word after blame', () => {
  const failing = (label) => `(true <Bool => ?> <? => Int ${label}>)`;

  test.each([
    [`add ${failing('')} 9 ;; add blame 9 ;; blame`],
    [`add ${failing('')} 9 ;; add blame 9 ;; blame 9 ;; blame`],
    [`add ${failing('@a')} 9 ;; add blame[Int] 9 ;; blame a`],
    [`(\\x: Int. succ) ${failing('')} 9n ;; (\\x: Int. succ) blame 9n ;; blame`],
    [
      `(\\x: Int. \\f: Bool -> Bool. x) ${failing('')} not ;; (\\x: Int. \\f: Bool -> Bool. x) blame not ;; blame`,
    ],
    [`add ${failing('@9')} 9 ;; add blame 9 9 ;; blame 9`],
    [`add ${failing('@9')} 9 ;; add blame 9 ;; blame 9`],
  ])('is an argument or a label, as fits, in %s', (text) =>
    expect(audit(listed(text), b2)).toMatchObject({ verdict: 'accepted', outcome: 'blame' }),
  );

  test.each([
    [`add ${failing('')} 9 ;; add blame 8 ;; blame`, 'rejected'],
    [`add ${failing('@7')} 9 ;; add blame 8 9 ;; blame`, 'rejected'],
    [`add ${failing('@7')} 9 ;; blame 8`, 'rejected'],
    [`add ${failing('@7')} 9 ;; blame 9`, 'incomplete'],
    [`add 9 ${failing('@7')} ;; add 9 blame 9 ;; blame`, 'rejected'],
  ])('must be right as one or the other, so %s is %s', (text, verdict) =>
    expect(audit(listed(text), b2).verdict).toBe(verdict),
  );

  test('is shown as the argument that it is meant to be', () =>
    expect(audit([`add ${failing('')} 9`, 'add blame 8'], b2).error.notes).toContainEqual(['found', '8']));
});

describe("a label that a record's cast leaves out", () => {
  const cast = (type, label = '') => `<(id[Int] ; inj[Int])> <(proj[${type}]${label} ; id[${type}])>`;

  test.each([
    [`1 ${cast('Int')} ;; 1`, { verdict: 'accepted', value: '1' }],
    [`1 ${cast('Int')} ;; 2`, { verdict: 'rejected' }],
    [`1 ${cast('Bool')} ;; true`, { verdict: 'rejected' }],
    [
      `(1 + 1) ${cast('Bool', '@p')} ;; (1 + 1) <fail[Int => Bool]> ;; 2 <fail[Int => Bool]> ;; blame p`,
      { verdict: 'accepted' },
    ],
    [`1 ${cast('Bool')} ;; 1 <fail[Int => Bool]@p> ;; blame`, { verdict: 'accepted', label: 'p' }],
    [`1 ${cast('Bool')} ;; 1 <fail[Int => Bool]@p> ;; blame q`, { verdict: 'rejected' }],
    [`1 ${cast('Bool', '@p')} ;; 1 <fail[Int => Bool]@q>`, { verdict: 'rejected' }],
    [`1 ${cast('Bool')} ;; 1 <fail[Int => Bool]> ;; blame q`, { verdict: 'incomplete' }],
  ])('in %s gives %j', (text, report) =>
    expect(audit(listed(text), { calculus: 'eager-ud', loose: true })).toMatchObject(report),
  );

  test('is its own, even in casts that are written alike', () => {
    const pair = (a, b) => `(\\y: ?. (y <(proj[Int]${a} ; id[Int])>, y <(proj[Int]${b} ; id[Int])>))`;
    const list = [`fst (${pair('', '')}, 1)`, pair('@a', '@b')];
    expect(audit(list, { calculus: 'eager-ud', loose: true }).verdict).toBe('accepted');
  });

  test('may be that of a cast between types, or of an identity cast', async () => {
    const options = { calculus: await loadCalculus('examples/calculi/lazy-d.mjs'), loose: true };
    expect(audit(['1 <Int => ?> <? => Bool>', '1 <Int => Bool>', 'blame'], options).error).toBeUndefined();
    expect(audit(['1 + 2', '3 <Int => Int>', '3'], options).error).toBeUndefined();
  });

  test('is needed in a strict list', () =>
    expect(audit([`1 ${cast('Int')}`], { calculus: 'eager-ud' }).error.code).toBe('syntax-error'));
});

describe('a strict audit that fails', () => {
  test.each([
    [TEXTBOOK, 'rejected', 1],
    [['(\\x: ?. x) (1 <Int => ? @a>)', '1 <<Int => ? @a>>'], 'rejected', 2],
    [['1 <Int => ? @a>'], 'incomplete', 1],
  ])('says that %j would pass loosely', (list, verdict, line) =>
    expect(audit(list, strict)).toMatchObject({
      verdict,
      error: { line, message: expect.stringMatching(/; with --loose, this list would pass$/) },
    }),
  );

  test('says where a loose one would fail, if that is later', () =>
    expect(audit(['1 + 2', '4'], strict).error.message).toMatch(
      /; with --loose, the first fault is on line 2$/,
    ));

  test.each([[['not true', 'true']], [['not true']], [['1 + 2']]])('says nothing of --loose for %j', (list) =>
    expect(audit(list, strict).error.message).not.toContain('loose'),
  );
});

test('in plain CC, a line that leaves out an identity cast does not use it up', () => {
  const list = [
    '((not true) <Bool => Bool @a> <Bool => Bool @b>, 1 <Int => Int @c>)',
    '(false <Bool => Bool @b>, 1)',
    '(false <Bool => Bool @b>, 1)',
    '(false <Bool => Bool @b>, 1)',
    '(false, 1 <Int => Int @c>)',
    '(false, 1)',
  ];
  expect(audit(list, { ...b2, variant: 'cc' }).verdict).toBe('accepted');
  expect(
    audit(['(not true, not true)', '(not true, false)', '(false, false)'], { ...b2, variant: 'cc' }).steps,
  ).toBe(2);
});

test.each([
  ['(\\x: Int. x) (1 + 2) ;; 1 + 2 ;; 3', '(λx0: Int. x0) 3', '1 + 2'],
  ['if true then 1 + 2 else 5 ;; 5', '1 + 2', '5'],
  ['(1 + 2) * 4 ;; 3 + 4 ;; 7', '3 * 4', '3 + 4'],
  [
    '(\\x. x <? => Int @p>) (4 <Int => ? @q>) ;; 4 <Int => ? @q> <? => Int @q> ;; 4',
    '4 ⟨Int ⇒ ? @q⟩ ⟨? ⇒ Int @p⟩',
    '4 ⟨Int ⇒ ? @q⟩ ⟨? ⇒ Int @q⟩',
  ],
])('the slip in %s is shown in the notation of a loose list', (list, expected, found) => {
  expect(Object.fromEntries(audit(listed(list), b2).error.notes)).toMatchObject({ expected, found });
});

test.each([
  ['4 <Int => ? @q>', 'lambda-c', 'show PROGRAM --terms'],
  ['blame b (complemented)', 'lambda-b2', 'as `~l`'],
])('%s in %s gets a hint', (term, calculus, hint) => {
  expect(audit([term], { calculus, loose: true }).error.message).toContain(hint);
});
