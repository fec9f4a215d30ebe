/** The paths that only large integers, large terms and deep contexts take. */
import { describe, expect, test } from 'vitest';
import { parseJson } from '../../certificates/json.js';
import { DEFAULT_LIMITS, limitsWith } from '../../certificates/limits.js';
import type { TermEntry } from '../../certificates/lines.js';
import type { Rule } from '../../certificates/names.js';
import { openedOnce } from '../../checker/trace/claims.js';
import { integerWithin } from '../../checker/syntax/constants.js';
import { edit, judge, traceOf } from './support.js';

test.each([1, 15, 16, 17, 32, 33, 1000])(
  'an integer is within a limit of %i digits just if it has no more',
  (most) => {
    const edge = 10n ** BigInt(most);
    const within = (value) => integerWithin(limitsWith({ integerDigits: most }), value)._tag === 'Right';
    expect([0n, edge - 1n, 1n - edge, edge, -edge].map(within)).toEqual([true, true, true, false, false]);
  },
);

describe('a long integer', () => {
  const digits = `-${'123456789'.repeat(20)}`;
  const lines = traceOf(`(${digits}) * 1`);
  const places = lines.flatMap(({ terms }, at) => (JSON.stringify(terms)?.includes(digits) ? [at] : []));

  test('is accepted as a literal, an operand and a result', () => {
    expect([judge(lines).run.value, places.length]).toEqual([digits, 3]);
  });

  test.each([
    `${digits}0`,
    digits.slice(1),
    digits.replace('5', '6'),
    digits.replace('-', '-0'),
    ` ${digits}`,
  ])('is written in one way only: %#', (other) => {
    for (const at of places) {
      const terms = JSON.parse(JSON.stringify(lines[at].terms).replace(digits, other));
      expect(judge(edit(lines, at, { terms }))).toMatchObject({ code: 'wrong-term', line: at + 1 });
    }
  });
});

test('an entry that is opened twice is found in any order', () => {
  const lists = [
    [0, 3, 1, 2],
    [0, 3, 1, 3],
    [0, 3, 0],
    [0, 3, 6, 6],
    [99, 0],
  ];
  expect(lists.map(openedOnce)).toEqual([true, false, false, false, true]);
});

test.each(['lambda-b2', 'lambda-s'])(
  'a large body is substituted, and a swept context is left, in %s',
  (calculus) => {
    const sum = (x) => Array(60).fill(x).join(' + ');
    const body = `${sum('x')} + (case inl[Int] x of inl y: Int => ${sum('x + y')} | inr z: Int => ${sum('x')})`;
    const { run } = judge(traceOf(`(\\x: Int. (${body} : ?)) 2`, { calculus }));
    expect([run.value, run.steps > 1024]).toEqual(['360', true]);
  },
);

test.each([
  ['{"a\\\\":1,"a\\\\":2}', /repeated/],
  ['{"a":"\\"","a":2}', /repeated/],
  ['{"a":"\\\\\\"","b":1.0000000000000000001}', /not whole/],
  ['{"a":1E-400}', /not whole/],
  ['{"a":"\\"', /not JSON/],
])('a long line is scanned as a short one is: %s', (text, message) => {
  for (const each of [text, ' '.repeat(20_000) + text])
    expect(() => parseJson(each, DEFAULT_LIMITS)).toThrow(message);
});

describe('a large term', () => {
  const [header] = traceOf('1');
  const define = { types: [['Int']], casts: [] };
  const int = (digits: string): TermEntry => ['const', ['int', digits]];
  const VARIABLE: TermEntry = ['var', 0, 0];
  const HEIGHT = 300;

  /** `leaf`, as the entry `at`, under `HEIGHT` injections. The whole is the entry `at + HEIGHT`. */
  const tower = (leaf: TermEntry, at: number): TermEntry[] => [
    leaf,
    ...Array.from({ length: HEIGHT }, (_, level): TermEntry => ['inl', 0, at + level]),
  ];

  /** The code that a run gets whose one step has `rule`. A step that is right leaves it cut off. */
  function codeOf(
    first: TermEntry[],
    rule: Rule,
    open: number[],
    terms: TermEntry[],
    result: number,
  ): string {
    const start = { define, terms: first, start: first.length - 1 };
    const step = { step: 1, rule, up: 0, down: [], open, terms, result };
    return judge([{ ...header, kind: 'terms' }, start, step]).code;
  }

  test.each([
    ['keeps its variable', VARIABLE, 'cut-off'],
    ['is not substituted into', int('7'), 'wrong-term'],
  ])('that is shared under a binder of its own %s', (_, leaf, code) => {
    // (λ (T, λ T)) 7, where T uses the variable 0
    const [T, after] = [HEIGHT, HEIGHT + 1];
    const first: TermEntry[] = [
      ...tower(VARIABLE, 0),
      ['lam', 0, T],
      ['pair', T, after],
      ['lam', 0, after + 1],
      int('7'),
      ['app', after + 2, after + 3],
    ];
    const [free, bound] = [1 + HEIGHT, 2 + 2 * HEIGHT];
    const terms: TermEntry[] = [
      ...tower(int('7'), 1),
      ...tower(leaf, free + 1),
      ['lam', 0, bound],
      ['pair', free, bound + 1],
    ];
    expect(codeOf(first, 'beta', [], terms, bound + 2)).toBe(code);
  });

  test.each([
    ['stands for an equal one', '1', 'cut-off'],
    ['does not stand for one with another leaf', '2', 'wrong-term'],
  ])('%s', (_, digits, code) => {
    const [left, right] = [HEIGHT, 1 + 2 * HEIGHT];
    const first: TermEntry[] = [
      ...tower(int('1'), 0),
      ...tower(int(digits), left + 1),
      ['const', ['bool', true]],
      ['if', right + 1, left, right],
    ];
    // The step names the branch that is not taken.
    expect(codeOf(first, 'beta-if-true', [0], [], 3)).toBe(code);
  });
});
