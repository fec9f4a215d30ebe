/** Records that `laws` must not pass, and right ones like them that it must. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { laws, run } from '../../api/index.js';
import { LawTester } from '../../oracle/laws/law-tester.js';
import { examineGrowth } from '../../oracle/laws/growth.js';
import { nearestTo } from '../../oracle/laws/nearest.js';
import { underTest } from '../../oracle/laws/tested-record.js';
import { TheoremTester } from '../../oracle/laws/theorems.js';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';
import { castcert, scratch } from '../support/cli.js';
import { C, changed, eagerUd, except, lazyD, threesomes } from './support.js';

const { Unknown, Int, Bool } = C;
const { cast } = lazyD.casts;

const tested = (calculus) => underTest(settingOf({ calculus }));

/** The report with the smallest count, and its results by name. */
async function examined(calculus) {
  const report = await laws(calculus, { count: 1 });
  const all = [...report.laws, ...report.theorems];
  const named = (wanted) => all.filter(({ result }) => result === wanted).map(({ name }) => name);
  const by = Object.fromEntries(all.map((each) => [each.name, each]));
  return { ...report, by, failed: named('failed'), untested: named('untested') };
}

/** `lazy-d`, with another declaration of its cast. */
function redeclared(changes, more = {}) {
  const casts = C.defineCasts({
    cast: {
      fields: { from: 'type', to: 'type', label: 'label' },
      print: '{from} ⇒ {to} @{label}',
      type: ({ from, to }) => [from, to],
      ...changes,
    },
    ...more,
  });
  const copy = ({ source, target, label }) => casts.cast(source, target, label);
  const makers = ['makeCast', 'dom', 'cod', 'fst', 'snd', 'inl', 'inr'];
  return changed(lazyD, {
    casts,
    ...Object.fromEntries(makers.map((name) => [name, (...args) => copy(lazyD[name](...args))])),
    applyCast(c, injection) {
      const answer = lazyD.applyCast(c, injection);
      return answer.casts ? C[answer.does](...answer.casts.map(copy)) : answer;
    },
  });
}

describe('a run that does not end', () => {
  const factoring = (when) =>
    changed(
      lazyD,
      except(lazyD, 'applyCast', when, (c) => C.recast(cast(c.source, c.source, c.label), c)),
    );
  const endless = factoring((c) => c.source === Unknown && c.target !== Unknown);

  test('is a failure, with a program that shows it', async () => {
    const { verdict, failed, by, findings } = await examined(endless);
    expect([verdict, failed, findings.nearest]).toEqual([
      'rejected',
      ['applyCast-ends', 'Termination'],
      undefined,
    ]);
    expect(by['Dynamic Gradual Guarantee'].result).toBe('untested');
    const { program, counterexample } = by.Termination;
    expect(counterexample).toMatch(
      /does not end in 10,000 steps, and every built-in calculus ends it within \d+$/,
    );
    expect(run(program, { calculus: endless, fuel: 20_000 }).outcome).toBe('out-of-fuel');
    expect(run(program).verdict).toBe('accepted');
  });

  test('is found on a cast that no program reaches', async () => {
    const { failed, by } = await examined(
      factoring((c) => c.source === Unknown && c.target === C.Sum(Bool, Bool)),
    );
    expect(failed).toEqual(['applyCast-ends']);
    expect(by['applyCast-ends'].counterexample).toContain('applyCast(⟨? ⇒ Bool + Bool @a⟩');
  });

  test('is found where only the less precise program has it', () => {
    const { report, refutation } = new TheoremTester(tested(endless)).try(
      parseProgram('(\\x: Bool. not x) true'),
      1,
    );
    expect([report.verdict, refutation.theorem]).toEqual(['accepted', 'Termination']);
    expect(refutation.program).toContain('?');
  });

  test('is no failure if the program is endless in the built-in calculi too, and tests nothing', () => {
    const trials = new TheoremTester(tested(lazyD));
    const { report, refutation } = trials.try(parseProgram('(\\x: ?. x x) (\\x: ?. x x)'), 1);
    expect([report.outcome, refutation, trials.exercised.size]).toEqual(['out-of-fuel', undefined, 0]);
  });

  test('is no failure if it is only slow', () => {
    const isSlow = (c) => c.source === Int && c.target === Int && c.label !== '+quick';
    const quick = Array(3000).fill(cast(Int, Int, '+quick'));
    const slow = changed(
      lazyD,
      except(lazyD, 'applyCast', isSlow, () => C.recast(...quick)),
    );
    const { report, refutation } = new TheoremTester(tested(slow)).try(parseProgram('(1 : Int)'), 1);
    expect([report.value, report.steps > 3000, refutation]).toEqual(['1', true, undefined]);
  });

  test('tells the record from its nearest calculus', async () => {
    const { parting } = await nearestTo(endless, tested(endless), []);
    expect(parting).toMatchObject({ by: 'outcome', here: 'does not end in 2,000 steps' });
  });
});

describe('an operation that is not pure', () => {
  /** A function that gives 1, 2, 3 and so on. */
  const counter =
    (calls = 0) =>
    () =>
      ++calls;
  const blaming = (label) =>
    changed(
      lazyD,
      except(
        lazyD,
        'applyCast',
        (c, v) => lazyD.applyCast(c, v).does === 'blame',
        (c) => C.blame(label(c)),
      ),
    );

  test.each([
    [
      'a random label',
      () => blaming(() => `+l${Math.random()}`),
      /^applyCast\(.* gave blame\(@.*asked again, blame\(@/,
    ],
    [
      'a counter',
      (next) =>
        changed(lazyD, { cod: (c) => ((d) => cast(d.source, d.target, `+l${next()}`))(lazyD.cod(c)) }),
      /^cod\(.*@l1⟩, and .*@l2⟩$/,
    ],
    [
      'an answer that changes only after many calls',
      (next) => blaming((c) => (next() > 1000 ? '+late' : c.label)),
      /asked again, blame\(@late\)$/,
    ],
    [
      'a test of safety',
      (next) => changed(lazyD, { CastBlameSafe: (c) => c.source === c.target && next() % 2 === 0 }),
      /^CastBlameSafe\(/,
    ],
    [
      'a `when`',
      (next) => redeclared({ when: ({ from, to }) => from !== Int || to !== Bool || next() > 1 }),
      /gave no cast, and when/,
    ],
    [
      'a `type`',
      (next) =>
        redeclared({ type: ({ from, to }) => [from, from === Int && to === Bool && next() > 1 ? Int : to] }),
      /has changed its answer/,
    ],
  ])('%s', async (_, record, counterexample) => {
    const { verdict, by } = await examined(record(counter()));
    expect(verdict).toBe('rejected');
    expect(by.purity.counterexample).toMatch(counterexample);
  });

  test('is found though earlier runs have filled the cache', async () => {
    const next = counter();
    const record = blaming(() => `+l${next()}`);
    for (const attempt of [1, 2]) expect((await examined(record)).failed, `${attempt}`).toContain('purity');
  });
});

describe('a measure that overlooks a part of the cast', () => {
  /** `threesomes`, whose `compose` also keeps `remember(c, d)`, in a field of some sort. */
  function remembering(sort, first, remember, changes = {}) {
    const { held, none, both } = (changes.casts = C.defineCasts({
      held: {
        fields: { source: 'type', middle: 'type', target: 'type', past: sort },
        print: '[{source} ⇒ {middle} ⇒ {target} after {past}]',
      },
      none: { fields: { label: 'label' }, print: '@{label}', type: () => [Int, Int], part: true },
      both: { fields: { a: 'cast', b: 'cast' }, print: '({a}, {b})', type: () => [Int, Int], part: true },
    }));
    return changed(threesomes, {
      makeCast: (A, B, l) => held(A, C.join(A, B), B, first(l, none)),
      compose: (c, d) =>
        held(c.source, C.join(c.middle, d.middle) ?? c.middle, d.target, remember(c.past, d.past, both)),
      ...Object.fromEntries(['dom', 'cod', 'fst', 'snd', 'inl', 'inr'].map((name) => [name, (c) => c])),
      ...changes,
    });
  }
  const history = (changes) =>
    remembering(
      'cast',
      (l, none) => none(l),
      (a, b, both) => both(a, b),
      changes,
    );
  const nodes = (past) => (past.kind === 'both' ? 1 + nodes(past.a) + nodes(past.b) : 1);
  const sizeWithout = (field) => {
    const size = (c) =>
      ['first', 'second', 'middle', 'rest'].reduce(
        (sum, key) => sum + (key !== field && c[key] ? size(c[key]) : 0),
        1,
      );
    return size;
  };

  function counterexampleIn(record) {
    const tester = new LawTester(tested(record));
    examineGrowth(tester);
    return tester.smallest.get('size-height')?.text;
  }

  test.each([
    ['a history of casts', history(), /^size overlooks .* 2, 4, 8 rounds .* have 8, 16, 32 nodes/],
    [
      'a history under a vast k2',
      history({ size: (c) => nodes(c.past), sizeHeight: [0, 1e6] }),
      /grow without bound/,
    ],
    [
      'a history under a vast height',
      history({ size: (c) => nodes(c.past), height: () => 900 }),
      /grow without bound/,
    ],
    [
      'a history in a label',
      remembering(
        'label',
        (l) => l,
        (a, b) => a + b,
      ),
      /grow without bound/,
    ],
    [
      'a history in a type',
      remembering(
        'type',
        () => Int,
        (a, b) => C.Pair(a, b),
      ),
      /grow without bound/,
    ],
    ['a constant size', changed(eagerUd, { size: () => 1 }), /^size overlooks/],
    [
      'a size without second components',
      changed(eagerUd, { size: sizeWithout('second') }),
      /^size overlooks/,
    ],
    [
      'a size without what follows a projection',
      changed(eagerUd, { size: sizeWithout('rest') }),
      /^size overlooks/,
    ],
    ['a constant height', changed(eagerUd, { height: () => 50 }), /^height overlooks/],
    [
      'a height of 0 under a vast k2',
      changed(eagerUd, { height: () => 0, sizeHeight: [0, 1e6] }),
      /^height overlooks/,
    ],
    [
      'measures that stop at a ceiling',
      changed(eagerUd, {
        height: (c) => Math.min(5, eagerUd.height(c)),
        size: (c) => Math.min(99, eagerUd.size(c)),
      }),
      /overlooks/,
    ],
    ['a size of 0, where types hold the evidence', changed(threesomes, { size: () => 0 }), /^size overlooks/],
    [
      'measures of 0, where types hold the evidence',
      changed(threesomes, { size: () => 0, height: () => 0 }),
      /^height overlooks/,
    ],
  ])('%s', (_, record, counterexample) => expect(counterexampleIn(record)).toMatch(counterexample));

  test.each([
    [
      'the last label alone',
      remembering(
        'label',
        (l) => l,
        (_, b) => b,
      ),
    ],
    [
      'a size that counts only cross casts',
      changed(eagerUd, {
        size: function size(c) {
          return [c.first, c.second, c.middle, c.rest].reduce(
            (sum, part) => sum + (part ? size(part) : 0),
            Number(eagerUd.Cross(c)),
          );
        },
      }),
    ],
    ['a height with room to spare', changed(eagerUd, { height: (c) => 3 + 2 * eagerUd.height(c) })],
  ])('but not %s', (_, record) => expect(counterexampleIn(record)).toBeUndefined());

  test('fails size-height alone, and leaves the space theorem untested', async () => {
    expect(await examined(changed(threesomes, { size: () => 0, height: () => 0 }))).toMatchObject({
      verdict: 'rejected',
      failed: ['size-height'],
      untested: ['Space Consumption'],
    });
  });
});

describe('what nothing exercised', () => {
  const OF_BLAME = ['dom', 'cod', 'fst', 'snd', 'inl', 'inr']
    .map((part) => `${part}BlameSafe`)
    .concat('applyCast-pres-allsafe');

  test.each([
    ['nothing is safe', lazyD, () => false, [...OF_BLAME, 'Blame-Subtyping']],
    [
      'nothing is safe, though some casts have no label',
      eagerUd,
      () => false,
      [...OF_BLAME, 'composeBlameSafe', 'Blame-Subtyping'],
    ],
    ['only one polarity is ever safe', lazyD, (c, l) => l.startsWith('-'), [...OF_BLAME, 'Blame-Subtyping']],
    ['no cast is safe for its own label', lazyD, (c, l) => c.label !== l, ['Blame-Subtyping']],
  ])('is untested: %s', async (_, base, CastBlameSafe, untested) => {
    const report = await examined(changed(base, { CastBlameSafe }));
    expect(report).toMatchObject({ verdict: 'incomplete', failed: [], untested });
    for (const name of untested) expect(report.by[name].reason).toContain('ignores polarity');
  });

  test('but a record need not answer for a label that the cast does not hold', async () => {
    const CastBlameSafe = (c, l) => (c.label.slice(1) === l.slice(1) ? c.source === c.target : c.no.answer);
    expect((await examined(changed(lazyD, { CastBlameSafe }))).verdict).toBe('accepted');
  });

  test('is untested: the components, where no cast is cross', async () => {
    const { untested } = await examined(
      changed(lazyD, { Cross: () => false, applyCast: (c) => C.blame(c.label) }),
    );
    expect(untested).toEqual(['dom', 'cod', 'fst', 'snd', 'inl', 'inr', 'Dynamic Gradual Guarantee']);
  });

  test('is untested: the guarantee, where only programs without casts give a value', () => {
    const trials = new TheoremTester(tested(changed(lazyD, { applyCast: (c) => C.blame(c.label) })));
    for (const text of ['1', '\\x: Int. x'])
      expect(trials.try(parseProgram(text), 1).report.outcome).toBe('value');
    expect([...trials.exercised]).toEqual([]);
  });

  test('is untested: a constructor that no cast has', async () => {
    const rare = {
      fields: { source: 'type', target: 'type' },
      print: 'rare[{source}, {target}]',
      when: () => false,
    };
    expect(await examined(redeclared({}, { rare }))).toMatchObject({
      verdict: 'incomplete',
      untested: ['the constructor rare'],
    });
  });

  test.each(['lambda-b2', 'lambda-c', 'hyper', 'threesomes', 'eager-ud'])(
    'is nothing in %s, at the smallest count',
    async (calculus) => {
      expect(await examined(calculus)).toMatchObject({ verdict: 'accepted', untested: [] });
    },
  );
});

describe('one broken law leaves the unrelated ones tested', () => {
  test('an operation that throws', async () => {
    expect(await examined(changed(lazyD, { inr: (c) => c.no.such }))).toMatchObject({
      failed: ['totality'],
      untested: ['inr', 'Type Safety', 'Termination'],
    });
  });

  test('a size that throws', async () => {
    const { failed, by } = await examined(changed(threesomes, { size: (c) => c.no.such }));
    expect(failed).toEqual(['totality']);
    expect(['size-height', 'compose-height', 'ActiveOrInert'].map((name) => by[name].result)).toEqual([
      'untested',
      'passed',
      'passed',
    ]);
  });

  test('an operation that loops', async () => {
    const { failed, by } = await examined(
      changed(lazyD, {
        inr: () => {
          for (;;);
        },
      }),
    );
    expect([failed, by.inr.result, by.inl.result]).toEqual([['totality'], 'untested', 'passed']);
    expect(by.totality.counterexample).toMatch(/^inr\(.*did not return/);
  });

  test('a result that breaks its `when`, which is a failure of its operation', async () => {
    const cod = (c) => threesomes.casts.threesome(c.source.right, Unknown, c.target.right);
    const { failed, by } = await examined(changed(threesomes, { cod }));
    expect([failed, by.dom.result]).toEqual([['cod'], 'passed']);
    expect(by.cod.counterexample).toMatch(/^cod\(.*`when` does not hold/);
  });
});

describe('the command', () => {
  const LAZY_D = readFileSync('examples/calculi/lazy-d.mjs', 'utf8');

  test('takes a list, and a file whose name has a comma', () => {
    const cwd = scratch({ 'a,b.mjs': LAZY_D });
    const { status, json } = castcert(['laws', 'ldc,lambda-c', 'a,b.mjs', '-n', '1', '--json'], { cwd });
    expect([status, json.map(({ calculus }) => calculus)]).toEqual([0, ['ldc', 'lambda-c', 'lazy-d']]);
    for (const list of ['ldc,', 'ldc,nope']) expect(castcert(['laws', list], { cwd }).status).toBe(64);
  });

  test('says what is untested and why, and exits 2', () => {
    const cwd = scratch({
      'mine.mjs': LAZY_D.replace('  Cross,\n', '  Cross,\n  CastBlameSafe: () => false,\n'),
    });
    const { status, stdout } = castcert(['laws', './mine.mjs', '-n', '1'], { cwd });
    expect([status, stdout]).toEqual([
      2,
      expect.stringMatching(/untested +Blame-Subtyping\n.*ignores polarity/),
    ]);
  });
});
