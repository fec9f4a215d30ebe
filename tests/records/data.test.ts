/** Optional labels, and data that is not a cast, by way of threesomes with blame. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { audit, check, cross, explain, laws, parseProgram, run, traceLines } from '../../api/index.js';
import { examineSmallest } from '../../oracle/laws/enumerated.js';
import { examineGrowth } from '../../oracle/laws/growth.js';
import { LawTester } from '../../oracle/laws/law-tester.js';
import { underTest } from '../../oracle/laws/tested-record.js';
import { settingOf } from '../../runs/setting.js';
import { implOf } from '../cross/faulty/harness.js';
import { castcert, scratch } from '../support/cli.js';
import { WELL_TYPED } from '../support/reference.js';
import { listing } from '../terminal/traces.js';
import { blameThreesomes as calculus, C, changed, lazyD } from './support.js';

const { Int, Unknown } = C;
const { threesome, base, dyn, bottom } = calculus.casts;

const BLAMES = '((\\x: ?. (not x)@use) 4)@call';
/** A failure waits in the domain of a function until the call. */
const HIDDEN = '((((\\x: Int. x) : ?)@a : Bool -> ?)@b true)@c';
const PROGRAMS = [BLAMES, HIDDEN, 'fst (((1, inl[Int] true) : ?) : Int * (? + Int))'];

const textsOf = (source, given = calculus) =>
  [...traceLines(source, { calculus: given })].map((line) => JSON.stringify(line));
const testerOf = (given) => new LawTester(underTest(settingOf({ calculus: given })));

describe('threesomes with blame', () => {
  test('end as lambda-s does, with the same label', () => {
    const ending = ({ verdict, outcome, value, label }) => ({ verdict, outcome, value, label });
    for (const source of [...PROGRAMS, ...WELL_TYPED.map((each) => each.source)])
      expect(ending(run(source, { calculus, fuel: 5000 })), source).toEqual(
        ending(run(source, { calculus: 'lambda-s', fuel: 5000 })),
      );
  });

  test('print an absent label as nothing', () => {
    expect(C.show(calculus.makeCast(C.Fun(Int, Int), Unknown, '+l'))).toBe('Int -> Int ⇒ (Int@~l → Int) ⇒ ?');
    expect(C.show(bottom('+l', Int, null))).toBe('⊥[Int]@l');
    expect(base(Int, null)).toEqual({ kind: 'base', ground: Int, p: null });
  });

  test.each(PROGRAMS)('are audited from their own listing: %s', (source) => {
    const { outcome, value, label } = run(source, { calculus });
    const list = listing(source, { calculus, format: 'terms' });
    const report = audit(list, { calculus, program: source });
    expect([report.verdict, report.outcome, report.value, report.label]).toEqual([
      'accepted',
      outcome,
      value,
      label,
    ]);
  });

  test.each([
    ['1 ⟨Int ⇒ ⊥[Int]@l ⇒ Bool⟩', 'accepted'],
    ['1 ⟨Int ⇒ ⊥[Int]@m ⇒ Bool⟩', 'rejected'],
    ['1 ⟨Int ⇒ ⊥[Int] ⇒ Bool⟩', 'accepted'],
    ['1 ⟨Int ⇒ ⊥[Int@l]@l ⇒ Bool⟩', 'rejected'],
    ['1 ⟨⊥[Int]@l⟩', 'rejected'],
  ])('in a loose list, %s is %s', (line, verdict) => {
    const list = ['1 ⟨Int ⇒ Int ⇒ ?⟩ ⟨? ⇒ Bool@l ⇒ Bool⟩', line, 'blame[Bool]@l'];
    expect(audit(list, { calculus, loose: true }).verdict).toBe(verdict);
  });

  test('are explained', async () => {
    const { blames } = await explain(parseProgram(BLAMES), { calculus });
    expect(blames).toMatchObject([{ label: 'use' }]);
  });

  test('keep every law', async () => {
    const report = await laws(calculus, { count: 10 });
    expect([...report.laws, ...report.theorems].filter(({ result }) => result !== 'passed')).toEqual([]);
    expect(report).toMatchObject({ verdict: 'accepted', findings: { associative: true } });
  });

  test('judge an implementation', async () => {
    const sound = implOf({ keys: ['value', 'label'] });
    const mislabelling = (program) =>
      ((reply) => (reply.label ? { ...reply, label: 'call' } : reply))(sound(program));
    const programs = [{ name: 'p', program: parseProgram(BLAMES) }];
    expect(await cross({ impl: sound, calculus, programs })).toMatchObject({ findings: [], compared: 1 });
    expect((await cross({ impl: mislabelling, calculus, programs, shrink: false })).verdict).toBe('rejected');
  });

  test('work from a file', () => {
    const mine = readFileSync('tests/records/blame-threesomes.mjs', 'utf8');
    const cwd = scratch({ 'mine.mjs': mine, 'p.gtlc': HIDDEN });
    const cli = (...args) => castcert([...args, '-c', './mine.mjs'], { cwd });
    expect(cli('run', 'p.gtlc', '--out', 't.jsonl').status).toBe(0);
    expect(cli('check', 't.jsonl').status).toBe(0);
    expect(cli('show', 't.jsonl').stdout).toContain('⊥[Bool]@');
  });
});

describe('a trace', () => {
  const texts = textsOf(BLAMES);
  const entries = texts.flatMap((text) => JSON.parse(text).define?.casts ?? []);

  test('is in version 2, with data as parts and no field for an absent label', () => {
    expect(JSON.parse(texts[0]).version).toBe(2);
    expect(check(texts, { calculus })).toMatchObject({ verdict: 'accepted', label: 'use' });
    const forms = entries.filter((entry) => entry[3] === 'base').map((entry) => [entry[4], entry[5].length]);
    expect(new Map(forms)).toEqual(
      new Map([
        ['{0}', 1],
        ['{0}@{1}', 2],
      ]),
    );
  });

  test('is rejected with data on a term, or in the place of a cast', () => {
    const header = JSON.stringify({ ...JSON.parse(texts[0]), kind: 'terms' });
    const data = ['declared', 0, 0, 'dyn', '?', []];
    const around = (at) => [
      'declared',
      0,
      0,
      'threesome',
      '{0} ⇒ {1} ⇒ {2}',
      [
        ['type', 0],
        ['cast', at],
        ['type', 0],
      ],
    ];
    const verdictOf = (...casts) => {
      const terms = [
        ['var', 0, 0],
        ['cast', casts.length - 1, 0],
        ['lam', 0, 1],
      ];
      const start = JSON.stringify({ define: { types: [['?']], casts }, terms, start: 2 });
      const { value } = run('\\x. x');
      return check([header, start, JSON.stringify({ outcome: 'value', value, steps: 0 })], { calculus })
        .verdict;
    };
    expect([verdictOf(data, around(0)), verdictOf(data), verdictOf(data, around(0), around(1))]).toEqual([
      'accepted',
      'rejected',
      'rejected',
    ]);
  });

  test('tells which of two optional labels is absent', () => {
    const casts = C.defineCasts({
      cast: {
        fields: { source: 'type', target: 'type', up: 'label?', down: 'label?' },
        print: '{source} @{up} ⇒ {target} @{down}',
      },
    });
    const makeCast = (A, B, l) => (B === Unknown ? casts.cast(A, B, l, null) : casts.cast(A, B, null, l));
    const applyCast = (c, i) =>
      i === null ? C.recast() : i.source === c.target ? C.project() : C.blame(c.down);
    const two = changed(lazyD, { casts, makeCast, applyCast });
    const list = ['1 ⟨Int @a ⇒ ?⟩ ⟨? ⇒ Bool @b⟩', '1 ⟪Int @a ⇒ ?⟫ ⟨? ⇒ Bool @b⟩', 'blame[Bool]@b'];
    expect(audit(list, { calculus: two })).toMatchObject({ verdict: 'accepted', label: 'b' });
    expect(audit(list.with(1, '1 ⟪Int ⇒ ? @a⟫ ⟨? ⇒ Bool @b⟩'), { calculus: two }).verdict).toBe('rejected');
  });
});

describe('laws', () => {
  test.each([
    ['absent', Int, null],
    ['present', Unknown, '+b'],
  ])('tries data that only the declarations make, with a label %s', (_, source, p) => {
    const isOdd = ({ middle: P, target }) =>
      P.kind === 'bottom' && P.ground === Int && P.p === p && target === Int;
    const tester = testerOf(changed(calculus, { Active: (c) => calculus.Active(c) && !isOdd(c) }));
    tester.two = () => [];
    examineSmallest(tester, 0.5);
    expect(tester.smallest.get('ActiveOrInert').text).toContain(
      `⟨${C.show(source)} ⇒ ⊥[Int${p ? '@b' : ''}]@`,
    );
  });

  test('counts the nodes of data', () => {
    const tester = testerOf(changed(calculus, { size: () => 1 }));
    examineGrowth(tester);
    expect(tester.smallest.get('size-height').text).toMatch(/size overlooks a part of the cast/);
  });

  test('sees a label in data', () => {
    const tester = testerOf(changed(calculus, { CastBlameSafe: (c, l) => c.middle.p !== l }));
    examineSmallest(tester, 0.1);
    expect([...tester.smallest.keys()]).toContain('codBlameSafe');
  });
});

describe('a mistake', () => {
  test.each([
    [() => threesome(Int, Int, Int), /takes a type, a Labelled, a type/],
    [() => threesome(Unknown, threesome(Unknown, dyn(), Unknown), Unknown), /a Labelled/],
    [() => base(Int), /takes a type, a label or null/],
    [() => base(Int, undefined), /a label or null/],
    [() => bottom(null, Int, null), /takes a label, a type, a label or null/],
    [() => base(Unknown, null), /base\(\?, null\) is no cast/],
  ])('in a call is named: %#', (call, message) => expect(call).toThrow(message));

  test.each([
    [{ data: 'D', fields: { x: 'E' }, print: '({x})' }, /the field x must be/],
    [{ data: 'd', fields: {}, print: 'd' }, /starting with a capital/],
    [{ data: 'D', part: true, fields: {}, print: 'd' }, /data is no cast/],
    [{ data: 'D', fields: { x: 'D' }, print: '{x}!' }, /starts with a D/],
    [{ data: 'D', fields: { p: 'label?', x: 'D' }, print: '@{p} {x}' }, /without p, `print` starts with a D/],
    [{ data: 'D', fields: { p: 'label?' }, print: '@{p}' }, /without p, `print` must be one short line/],
    [
      { data: 'D', fields: { p: 'label?', q: 'label?' }, print: 'd @{p} @{q}' },
      /which of its optional labels/,
    ],
  ])('in a declaration is named: %#', (d, message) => expect(() => C.defineCasts({ d })).toThrow(message));

  test('that gives data for a cast is the fault of the record', () => {
    const { error } = run('(1 : ?)', { calculus: changed(calculus, { makeCast: () => dyn() }) });
    expect(error).toMatchObject({ code: 'faulty-record', message: expect.stringMatching(/only a part/) });
  });
});
