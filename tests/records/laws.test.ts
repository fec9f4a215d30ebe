import { describe, expect, test } from 'vitest';
import { EVERY_CALCULUS, guarantee, laws, run } from '../../api/index.js';
import { lawsOf } from '../../oracle/laws/cast-laws.js';
import { examineSmallest } from '../../oracle/laws/enumerated.js';
import { LawTester } from '../../oracle/laws/law-tester.js';
import { examineCasts } from '../../oracle/laws/laws.js';
import { examineAtRandom } from '../../oracle/laws/random.js';
import { underTest } from '../../oracle/laws/tested-record.js';
import { TheoremTester } from '../../oracle/laws/theorems.js';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';
import { C, changed, eagerUd, except, lazyD, threesomes } from './support.js';

const { Unknown, Int, Bool } = C;
const { cast } = lazyD.casts;
const { threesome, error } = threesomes.casts;

const inertIf = (holds) => [
  lazyD,
  { Inert: (c) => lazyD.Inert(c) || holds(c), Active: (c) => lazyD.Active(c) && !holds(c) },
];
const clashesInto = (kind) => inertIf((c) => c.source === Int && c.target.kind === kind);
const turned = (operation) => [
  lazyD,
  { [operation]: (c) => ((d) => cast(d.target, d.source, d.label))(lazyD[operation](c)) },
];

/** A cast from ? to ?, with more evidence than it needs. */
const TALL = threesome(Unknown, C.Fun(C.Fun(Int, Int), Int), Unknown);
const taller = (operation) => [
  threesomes,
  {
    [operation]: (c) =>
      ((d) => (d.source === Unknown && d.target === Unknown ? TALL : d))(threesomes[operation](c)),
  },
];

/** Any cast that holds a label is unsafe for it. */
const SAFE = { CastBlameSafe: (c, label) => c.label !== label };
const relabelled = (operation) => [
  lazyD,
  { ...SAFE, [operation]: (c) => ((d) => cast(d.source, d.target, '+other'))(lazyD[operation](c)) },
];

const isIdentity = (c) => c.kind === 'threesome';
const PARTS = ['dom', 'cod', 'fst', 'snd', 'inl', 'inr'];

/** For each law, a record that breaks it. */
const PLANTED = {
  totality: [lazyD, { cod: (c) => c.target.right.left.kind }],
  purity: [lazyD, { makeCast: (A, B) => cast(A, B, `+l${Math.random()}`) }],
  'applyCast-ends': [
    lazyD,
    except(
      lazyD,
      'applyCast',
      (c) => c.source === Bool,
      (c) => C.recast(c),
    ),
  ],
  makeCast: [lazyD, { makeCast: (A, B, l) => cast(B, A, l) }],
  ActiveOrInert: [lazyD, { Active: (c) => lazyD.Active(c) && c.target !== Bool }],
  ActiveNotInert: [lazyD, { Active: () => true }],
  Cross: [lazyD, { Cross: (c) => C.isCompound(c.source) }],
  'Inert-Cross→': clashesInto('fun'),
  'Inert-Cross×': clashesInto('pair'),
  'Inert-Cross+': clashesInto('sum'),
  baseNotInert: inertIf((c) => c.source === Int && c.target === Bool),
  idNotInert: inertIf((c) => c.source === Unknown && c.target === Unknown),
  projNotInert: inertIf((c) => c.source === Unknown && c.target === Int),
  ...Object.fromEntries(PARTS.map((part) => [part, turned(part)])),
  applyCast: [
    lazyD,
    except(
      lazyD,
      'applyCast',
      (c) => c.source === Unknown,
      () => C.project(),
    ),
  ],
  compose: [
    threesomes,
    except(
      threesomes,
      'compose',
      (c) => c.kind === 'error',
      (c) => c,
    ),
  ],
  'compose-height': [
    threesomes,
    except(
      threesomes,
      'compose',
      (c, d) => c.source === Unknown && d.target === Unknown,
      () => TALL,
    ),
  ],
  applyCastSize: [threesomes, except(threesomes, 'applyCast', isIdentity, (c) => C.recast(c, c, c))],
  applyCastHeight: [
    threesomes,
    except(
      threesomes,
      'applyCast',
      (c) => c.kind === 'error',
      (c) => C.recast(threesomes.makeCast(c.source, Unknown), error(Unknown, c.target)),
    ),
  ],
  ...Object.fromEntries(PARTS.map((part) => [`${part}-height`, taller(part)])),
  'size-height': [threesomes, { size: (c) => 4 * threesomes.size(c) }],
  ...Object.fromEntries(PARTS.map((part) => [`${part}BlameSafe`, relabelled(part)])),
  'applyCast-pres-allsafe': [lazyD, { CastBlameSafe: () => true }],
  composeBlameSafe: [
    eagerUd,
    except(
      eagerUd,
      'compose',
      (c) => c.kind === 'fail',
      (c, d) => eagerUd.casts.fail(c.source, d.target, '+other'),
    ),
  ],
};

const tested = (calculus) => underTest(settingOf({ calculus }));
const examinerOf = (calculus) => new LawTester(tested(calculus));

describe('a planted breach', () => {
  test('exists for every law', () => {
    expect(Object.keys(PLANTED).sort()).toEqual(lawsOf(tested('eager-ud')).sort());
  });

  /** Another law that cannot but break with it. */
  const ALSO = {
    projNotInert: ['baseNotInert'],
    applyCastSize: ['applyCast-ends'],
    applyCastHeight: ['applyCast-ends'],
    ...Object.fromEntries(PARTS.map((part) => [`${part}BlameSafe`, ['applyCast-pres-allsafe']])),
  };

  test.each(Object.keys(PLANTED))('of %s is caught under that name', (law) => {
    const tester = examinerOf(changed(...PLANTED[law]));
    examineSmallest(tester, 0.1);
    const broken = [...new Set([...tester.smallest.keys(), ...tester.record.breaches.keys()])].filter(
      (name) => name !== 'associative',
    );
    expect(broken.sort()).toEqual([law, ...(ALSO[law] ?? [])].sort());
  });

  test('is reported with its smallest counterexample, and fails the whole', async () => {
    const report = await laws(changed(...PLANTED.dom), { count: 10 });
    expect(report).toMatchObject({ verdict: 'rejected', proved: false, error: { code: 'law-broken' } });
    expect(report.laws.filter(({ result }) => result !== 'passed')).toEqual([
      {
        name: 'dom',
        result: 'failed',
        counterexample: expect.stringMatching(
          /^dom\(⟨\? -> \? ⇒ Int -> \? @a⟩\) = ⟨\? ⇒ Int @a⟩, which goes from \? to Int, and not from Int to \?$/,
        ),
      },
    ]);
    expect(report.theorems.map(({ result }) => result)).toEqual(['failed', 'passed', 'passed']);
  });

  test('that only a large cast shows is found at random, and shrunk', () => {
    const isDeep = (c) => c.source.left.left?.left !== undefined;
    const tester = examinerOf(
      changed(
        lazyD,
        except(lazyD, 'cod', isDeep, (c) => c),
      ),
    );
    examineAtRandom(tester, 200, 1);
    expect(tester.smallest.get('cod').text).toMatch(/^cod\(⟨/);
    // The cast, a source of seven nodes, and a target of three.
    expect(tester.smallest.get('cod').weight).toBe(11);
  });

  test('in a cast that no run reaches is found, since the declarations allow that cast', () => {
    const tester = examinerOf(
      changed(threesomes, { size: (c) => (c.kind === 'error' && c.source === c.target ? 9 : 0) }),
    );
    examineSmallest(tester, 0.1);
    expect(tester.smallest.get('size-height').text).toContain('error[? ⇒ ?]');
  });

  test.each([
    ['Type Safety', PLANTED.applyCast, '((1 : ?) : Bool)'],
    ['Blame-Subtyping', [lazyD, { CastBlameSafe: () => true }], '((1 : ?) : Bool)'],
    ['Space Consumption', PLANTED['size-height'], '(((1, 2), (3, 4)) : ?)'],
    [
      'Dynamic Gradual Guarantee',
      [
        lazyD,
        except(
          lazyD,
          'applyCast',
          (c) => c.source === Unknown,
          (c) => C.blame(c.label),
        ),
      ],
      '(\\x: Bool. not x) true',
    ],
  ])('of %s is caught under that name', (theorem, planted, text) => {
    const setting = tested(changed(...planted));
    expect(new TheoremTester(setting).try(parseProgram(text), 1).refutation).toMatchObject({ theorem });
  });

  test('that only the less precise program meets is caught, with that program', () => {
    const setting = tested(changed(...PLANTED.applyCast));
    const { report, refutation } = new TheoremTester(setting).try(
      parseProgram('(\\f: Int -> Int. f 1) (\\x: Int. x)'),
      1,
    );
    expect([report.verdict, refutation.theorem]).toEqual(['accepted', 'Type Safety']);
    expect(run(refutation.program, { calculus: changed(...PLANTED.applyCast) }).verdict).toBe('rejected');
  });
});

test.each(EVERY_CALCULUS)('%s keeps every law of casts', (calculus) => {
  const { smallest, counts, exercised, record } = examineCasts(tested(calculus), 20, 1, 0.2);
  expect(lawsOf(tested(calculus)).filter((law) => !exercised.has(law))).toEqual(
    record ? ['totality', 'purity'] : ['totality'],
  );
  expect([...(record?.breaches ?? [])]).toEqual([]);
  expect([...smallest.keys()].filter((name) => name !== 'associative')).toEqual([]);
  expect(counts.casts).toBeGreaterThan(500);
});

test('a counterexample to the guarantee in eda needs no luck, and is a true one', async () => {
  const { theorems, verdict } = await laws('eda', { count: 1 });
  const { program, less } = theorems.find(({ result }) => result === 'failed');
  expect(verdict).toBe('rejected');
  expect(await guarantee(less, program, { calculus: 'eda' })).toMatchObject({
    error: { code: 'guarantee-broken' },
  });
});

test('the findings are true, and fail nothing', async () => {
  const { verdict, findings } = await laws('eager-ud', { count: 20 });
  expect([verdict, findings.associative]).toEqual(['accepted', false]);
  const { calculus, parting } = findings.nearest;
  const ends = ['eager-ud', calculus].map((each) => run(parting.program, { calculus: each }));
  expect(new Set(ends.map(({ outcome, label, value }) => [outcome, label, value].join())).size).toBe(2);
});

test('the guarantee is untested, and no pass, where no program gives a value', async () => {
  const { theorems } = await laws(changed(lazyD, { applyCast: (c) => C.blame(c.label) }), {
    count: 1,
    seed: 2,
  });
  expect(theorems.map(({ result }) => result)).toEqual(['passed', 'untested', 'passed']);
});

test('an option that is out of range is refused', async () => {
  await expect(laws('eda', { count: 0 })).rejects.toThrow(RangeError);
  await expect(laws('eda', { seed: -1 })).rejects.toThrow(RangeError);
  await expect(laws('./mine.mjs')).rejects.toThrow('there is no calculus');
});
