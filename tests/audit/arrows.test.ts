import { describe, expect, test } from 'vitest';
import { audit } from '../../oracle/audit.js';
import { commentStart } from '../../audit/parsing/arrows.js';

const b2 = { calculus: 'lambda-b2' };
const REDEX = '(\\x: Int. x) 2';

// prettier-ignore
const PLAIN = [
  '-->', '->', '--->', '\t--->', '⟶', '→', '↦', '⟼', '|->', '|-->', '~>', '~~>', '⇝', '=>', '==>', '⇒', '⟹',
  '—→', '–>', '-->*', '->>', '↠', '—↠', '--⟶',
];

// prettier-ignore
const NAMED = [
  '--R-->', '--R->', '-R->', '--R>', '-- R -->', '-- R ->', '-- R ⟶', '--[R]-->', '-[R]->', '--( R )-->', '--<R>-->',
  '--{R}-->', '==R==>', '~R~>', '—R→', '-->[R]', '--> {R}', '-->(R)', '->_R', '->_{R}', '—→⟨ R ⟩', '⟶R',
];

describe('a line that starts with an arrow is a term', () => {
  test.each([...PLAIN, ...NAMED.map((arrow) => arrow.replace('R', 'beta')), '--β-->', '--Beta-->'])(
    '%s',
    (arrow) => {
      expect(audit([REDEX, `${arrow} 2`], b2)).toMatchObject({ verdict: 'accepted', value: '2', steps: 1 });
      expect(audit([REDEX, `${arrow} ["const",["int","2"]] -- JSON`], b2).verdict).toBe('accepted');
      expect(audit([REDEX, `${arrow} true`, '2'], b2)).toMatchObject({
        verdict: 'rejected',
        error: { line: 2 },
      });
      expect(commentStart(`${arrow} 2`)).toBe(-1);
      expect(commentStart(`${arrow} 2 -- expect: value 2`)).toBe(arrow.length + 3);
    },
  );
});

describe('a rule in an arrow', () => {
  test.each(NAMED)('is enforced in %s', (arrow) => {
    for (const loose of [false, true])
      expect(audit([REDEX, `${arrow.replace('R', 'delta')} 2`], { ...b2, loose }).error).toMatchObject({
        line: 2,
        message: 'the arrow says delta, but the term follows by beta',
      });
  });

  test.each([
    '--foo-->',
    '-- E-AppAbs -->',
    '--beta reduction-->',
    '--1-->',
    '-->[app]',
    '->_v',
    '--beta,delta-->',
  ])('is refused in %s', (arrow) =>
    expect(audit([REDEX, `${arrow} 2`, '2'], b2).error).toMatchObject({
      line: 2,
      column: 1,
      code: 'unknown-rule',
    }),
  );

  test('holds for every step of a gap', () => {
    const gap = { ...b2, maxGap: 5 };
    expect(audit(['not (not true)', '--delta--> true'], gap).verdict).toBe('accepted');
    for (const rule of ['beta', 'delta'])
      expect(audit(['not ((\\x: Bool. x) true)', `--${rule}--> false`], gap).error.message).toContain(
        'by beta and delta',
      );
  });

  test('may name a quiet step of a loose list, which must then be taken', () => {
    const loose = { ...b2, loose: true };
    expect(audit(['1 <Int => ?>', '--wrap--> 1 <Int => ?>'], loose).verdict).toBe('accepted');
    expect(audit(['1 <Int => ?>', '--cast--> 1 <Int => ?>'], loose).verdict).toBe('rejected');
    expect(audit(['(\\x. x) (1 <Int => ?>)', '--wrap--> 1 <Int => ?>'], loose).verdict).toBe('rejected');
    expect(audit(['1', '--beta--> 1'], loose).verdict).toBe('rejected');
  });
});

test.each([
  [[`${REDEX} -->`, '2']],
  [[`${REDEX} --beta--> -- why`, '', '2']],
  [[REDEX, '  —→⟨ beta ⟩', '2']],
  [[`--> ${REDEX}`, '-->2']],
  [['(\\x: Int. x) -- a line that holds a break\n2', '2']],
  [['not blame[Bool]@"--> x"', 'blame[Bool]@"--> x"']],
])('%j is accepted', (list) => expect(audit(list, b2).verdict).toBe('accepted'));

test.each([
  [['2 --> true'], 1, 'an arrow inside a line'],
  [['["const",["unit"]] --beta--> true'], 1, 'an arrow inside a line'],
  [['["const",["unit"]] -- a break\ntrue'], 1, 'not JSON'],
  [[`${REDEX} --delta-->`, '2'], 2, 'the arrow says delta'],
  [[REDEX, '--delta-->', '--beta--> 2'], 3, 'the arrow says delta and beta'],
  [[REDEX, '--beta-->[delta] 2'], 2, 'the arrow says beta and delta'],
  [['--beta--> 2'], 1, 'no term comes before it'],
  [['2', '-->', '-- nothing'], 2, 'no term follows this arrow'],
  [['2 --beta-->'], 1, 'no term follows this arrow'],
])('%j is rejected', (list, line, message) =>
  expect(audit(list, b2)).toMatchObject({
    verdict: 'rejected',
    error: { line, message: expect.stringContaining(message) },
  }),
);

test.each([
  '--',
  '--------',
  '-- Int -> Int',
  '-- Int->Int',
  '-- A → B',
  '-- => 2',
  '-- --> true',
  '-- > quoted',
  '--note: a -> b',
  '-- we write M --> N',
])('%s is a comment', (comment) => {
  expect(audit([comment, `${REDEX} ${comment}`, '2'], b2).verdict).toBe('accepted');
  expect(commentStart(comment)).toBe(0);
});

describe('a comment that reads as a step', () => {
  test.each([
    'E-Beta ->',
    'R_App ⟶',
    'AppAbs =>',
    '(beta) ->',
    '[E-App] →',
    'step 1 ->',
    'add ->',
    'by beta ->',
  ])('is refused, if it names a rule as in `-- %s`', (start) => {
    for (const loose of [false, true])
      expect(audit([REDEX, `-- ${start} 2 + 7`, '2'], { ...b2, loose })).toMatchObject({
        verdict: 'rejected',
        error: { line: 2, code: 'unknown-rule' },
      });
  });

  test('is refused whatever it names, if the list has no other step', () => {
    expect(audit(['1', '-- which then gives -> 99'], b2).error).toMatchObject({
      line: 2,
      code: 'unknown-rule',
    });
    expect(audit([REDEX, '-- which then gives -> 2', '2'], b2).verdict).toBe('accepted');
  });

  test.each([
    'x ↦ 2',
    'f maps 1 -> 2',
    'f : Int -> Int',
    'E-Beta -> the usual rule',
    'call-by-value -> Int',
    'input -> output',
  ])('is not what `-- %s` is', (comment) =>
    expect(audit(['1', `-- ${comment}`], b2).verdict).toBe('accepted'),
  );
});

test('a very long line of dashes or quotes is read at once', () => {
  expect(audit(['-'.repeat(2e5), `--x${'-'.repeat(2e5)}`, `--${' '.repeat(2e5)}x`, '1'], b2).verdict).toBe(
    'accepted',
  );
  expect(commentStart('"\\'.repeat(1e5))).toBe(-1);
});
