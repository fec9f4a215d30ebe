/** A record's `isIdentity` decides what is hidden, and is held to what the casts do. */
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { audit, parseProgram, run, show, view } from '../../api/index.js';
import { examineSmallest } from '../../oracle/laws/enumerated.js';
import { examineGrowth } from '../../oracle/laws/growth.js';
import { LawTester } from '../../oracle/laws/law-tester.js';
import { underTest } from '../../oracle/laws/tested-record.js';
import { settingOf } from '../../runs/setting.js';
import { blameThreesomes, C, changed, eagerUd, except, lazyD, threesomes } from './support.js';

const { Int, Unknown } = C;
const keepsType = (c) => c.source === c.target;
const isStill = (c) =>
  c.kind === 'id' ||
  (['fun', 'pair', 'sum'].includes(c.kind) && Object.values(c).every((f) => !f.source || isStill(f)));

const RIGHT = [
  ['blame-threesomes', blameThreesomes],
  ['lazy-d', changed(lazyD, { isIdentity: keepsType })],
  ['eager-ud', changed(eagerUd, { isIdentity: isStill })],
  ['threesomes', changed(threesomes, { isIdentity: (c) => keepsType(c) && c.middle === c.source })],
];

async function listed(source, options) {
  const lines = [];
  for await (const line of show(parseProgram(source), options)) lines.push(line);
  return lines;
}

function examined(calculus, effort = 0.1) {
  const tester = new LawTester(underTest(settingOf({ calculus })));
  examineSmallest(tester, effort);
  if (!tester.smallest.has('isIdentity')) examineGrowth(tester);
  return tester;
}

const STATIC = '(\\f: Int -> Int. f 1) (\\x: Int. x + 1)';

describe.each(RIGHT)('a right one, in %s,', (_, calculus) => {
  test('hides every cast of a static program', async () => {
    const text = (await listed(STATIC, { calculus })).join('\n');
    expect(text).toContain('1 + 1  ⟶  2');
    expect(text).not.toMatch(/[⟨⟪]/);
  });

  test.each([STATIC, '((((1 : ?) : Bool) : ?) : Int)', '((((\\x: ?. x) : Int -> Int) : ? -> ?) true)'])(
    'lets a loose list of %s keep them or leave them out',
    async (source) => {
      for (const hideIdentities of [true, false]) {
        const list = await listed(source, { calculus, format: 'terms', hideIdentities });
        for (const program of [undefined, source]) {
          const { verdict, outcome } = audit(list, { calculus, loose: true, program });
          expect([verdict, outcome]).toEqual(['accepted', run(source, { calculus }).outcome]);
        }
      }
    },
  );

  test('keeps its law', () => {
    const { smallest, exercised } = examined(calculus);
    expect([smallest.get('isIdentity')?.text, exercised.has('isIdentity')]).toEqual([undefined, true]);
  });
});

test('it takes the place of the guess from a name', async () => {
  const calculus = changed(lazyD, { isIdentity: () => false });
  expect((await listed(STATIC, { calculus })).join()).toContain('⟨Int ⇒ Int @');
  const list = ['\\x: Int. x ⟨Int ⇒ Int @l⟩', '\\x: Int. x'];
  expect([lazyD, calculus].map((each) => audit(list, { calculus: each, loose: true }).verdict)).toEqual([
    'accepted',
    'rejected',
  ]);
});

test('a list in JSON may write an identity, and then leave it out', () => {
  const middle = ['declared', '?', '?', 'base', '{0}', [['type', 'Int']]];
  const identity = [
    'declared',
    'Int',
    'Int',
    'threesome',
    '{0} ⇒ {1} ⇒ {2}',
    [
      ['type', 'Int'],
      ['cast', middle],
      ['type', 'Int'],
    ],
  ];
  const list = [
    ['cast', identity, ['const', ['int', '1']]],
    ['const', ['int', '1']],
  ].map((term) => JSON.stringify(term));
  expect(audit(list, { calculus: blameThreesomes, loose: true }).verdict).toBe('accepted');
});

test('a page is told which casts they are', async () => {
  const { html } = await view([parseProgram('(1 : Int)')], { calculus: blameThreesomes });
  const data = Buffer.from(/id="data">([^<]*)</.exec(html)[1], 'base64');
  expect(String(gunzipSync(data))).toMatch(/"identities":\[\d/);
});

describe('a wrong one', () => {
  const { cast } = lazyD.casts;
  const answering = (when, answer) =>
    changed(lazyD, { isIdentity: keepsType, ...except(lazyD, 'applyCast', when, answer) });
  const onInt = (c) => keepsType(c) && c.source === Int;
  const hasNoFailure = (c) => keepsType(c) && c.kind === 'threesome';

  /** Each with a cast that is no identity, though the record says so. */
  const WRONG = [
    ['changes the type', changed(lazyD, { isIdentity: () => true }), 'Int', 'Int ⇒ ? @l'],
    ['fails', changed(threesomes, { isIdentity: keepsType }), 'Int', 'error[Int ⇒ Int]'],
    ['projects', changed(threesomes, { isIdentity: hasNoFailure }), '?', '? ⇒ Int ⇒ ?'],
    [
      'projects an argument',
      changed(threesomes, { isIdentity: hasNoFailure }),
      '? -> ?',
      '? -> ? ⇒ Int -> ? ⇒ ? -> ?',
    ],
    [
      'hides a failure',
      changed(blameThreesomes, {
        isIdentity: (c) => keepsType(c) && c.middle.kind !== 'bottom' && !c.middle.p,
      }),
      'Int -> Int',
      'Int -> Int ⇒ (Int → ⊥[Int]@l) ⇒ Int -> Int',
    ],
    ['never ends', answering(onInt, (c) => C.recast(c)), 'Int', 'Int ⇒ Int @l'],
    [
      'goes through ?',
      answering(onInt, (c) => C.recast(cast(Int, Unknown, c.label), cast(Unknown, Int, c.label))),
      'Int',
      'Int ⇒ Int @l',
    ],
    [
      'blames an injection',
      answering(
        (c, i) => keepsType(c) && i?.source === Int,
        (c) => C.blame(c.label),
      ),
      '?',
      '? ⇒ ? @l',
    ],
  ];

  test.each(WRONG)(
    'that %s passes no list that drops the cast, and breaks the law',
    (_, calculus, type, text) => {
      const { verdict, error } = audit([`\\x: ${type}. x ⟨${text}⟩`, `\\x: ${type}. x`], {
        calculus,
        loose: true,
      });
      expect([verdict, error.code]).toEqual(['rejected', 'faulty-record']);
      expect(error.message).toMatch(/breaks the law isIdentity: isIdentity\(⟨.*⟩\) is true, but /);
      expect(examined(calculus).smallest.has('isIdentity')).toBe(true);
    },
  );

  test('that only some values refute is caught at the step', () => {
    const calculus = answering(
      (c, i) => keepsType(c) && i?.source === C.Fun(Int, Int),
      (c) => C.blame(c.label),
    );
    const list = ['(\\x: Int. x) ⟪Int -> Int ⇒ ? @a⟫ ⟨? ⇒ ? @b⟩', '(\\x: Int. x) ⟪Int -> Int ⇒ ? @a⟫'];
    expect(audit(list, { calculus, loose: true }).error.code).toBe('faulty-record');
    expect(examined(calculus, 1).smallest.get('isIdentity').text).toMatch(/applyCast\(.*\) blames/);
  });

  test('that only compose refutes is caught at the step', () => {
    const fails = except(
      threesomes,
      'compose',
      (c, d) => onInt(c) && d.target === Unknown,
      (c, d) => threesomes.casts.error(c.source, d.target),
    );
    const calculus = changed(RIGHT[3][1], fails);
    const list = ['1 ⟨Int ⇒ Int ⇒ Int⟩ ⟨Int ⇒ Int ⇒ ?⟩', '1 ⟨error[Int ⇒ ?]⟩', 'blame[?]'];
    expect(audit(list, { calculus, loose: true }).error.code).toBe('faulty-record');
    expect(examined(calculus).smallest.get('isIdentity').text).toMatch(/but compose\(/);
  });

  test('that overlooks an identity breaks the law', () => {
    const { smallest } = examined(changed(lazyD, { isIdentity: (c) => keepsType(c) && c.source !== Int }));
    expect(smallest.get('isIdentity').text).toMatch(/^isIdentity\(⟨Int ⇒ Int @a⟩\) is false/);
  });

  test('that is no predicate is refused', () => {
    expect(() => changed(lazyD, { isIdentity: true })).toThrow('it needs a function for isIdentity');
    expect(run('(1 : Int)', { calculus: changed(lazyD, { isIdentity: () => 1 }) }).error.message).toMatch(
      /gave 1, not true or false/,
    );
  });
});
