import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkLines } from '../../api/checker.js';
import * as api from '../../api/index.js';
import { showTerm } from '../../certificates/notation.js';
import { Replay } from '../../certificates/replay.js';
import { SHIPPED } from '../../runs/shipped.js';
import { WELL_TYPED } from '../support/reference.js';
import { C, changed, eagerUd, except, lazyD, threesomes } from './support.js';

const { audit, check, run, traceLines } = api;
const BLAMES = '((\\x: ?. (not x)@use) 4)@call';
const textOf = (program, options) => [...traceLines(program, options)].map((line) => JSON.stringify(line));

test('the digest of a shipped calculus is that of its file', () => {
  expect([...SHIPPED.keys()]).toEqual(['threesomes', 'eager-ud']);
  for (const { origin } of SHIPPED.values())
    expect(origin.digest).toBe(
      `sha256:${createHash('sha256').update(readFileSync(origin.path)).digest('hex')}`,
    );
});

test("a record of lazy D takes the mechanization's steps", () => {
  for (const { name, source, runs } of WELL_TYPED.slice(0, 80)) {
    const { rules, ...recorded } = runs['lazy-cast'];
    const taken = [];
    const onLine = ({ rule }) => rule && taken.push(rule);
    expect(run(source, { calculus: lazyD, fuel: recorded.steps, onLine }), name).toMatchObject(recorded);
    expect(taken.join(' '), name).toBe(rules);
  }
});

test('lazy-cast parts from ldc by polarity alone', () => {
  const ends = ['lazy-cast', 'ldc'].map((calculus) => run('((\\f: ? -> ?. (f 1)@b) not)@a', { calculus }));
  expect(ends).toMatchObject([
    { label: 'a', complemented: false },
    { label: 'a', complemented: true },
  ]);
});

test('push η-expands a pair that is under an inert cast', () => {
  const Inert = (c) => lazyD.Inert(c) || (c.source.kind === 'pair' && c.source === c.target);
  const calculus = changed(lazyD, {
    Inert,
    Active: (c) => !Inert(c),
    ...except(lazyD, 'applyCast', (c) => lazyD.Cross(c) && c.source.kind === 'pair', C.push),
  });
  for (const variant of ['cc-prime', 'cc']) {
    const cases = [];
    const onLine = ({ evidence }) => cases.push(evidence?.case);
    const report = run('(((1, 2) : Int * ?) : ? * ?)', { calculus, variant, onLine });
    expect(report).toMatchObject({ verdict: 'accepted', value: '(1, 2)' });
    expect(cases).toEqual(expect.arrayContaining(['pair', 'eta-pair']));
  }
});

describe('eager-ud', () => {
  const PROJECTED = '(((\\x: Int. x + 1) : ?)@l0 : Bool -> Bool)@l1';
  test.each([
    // The two examples of the sources that docs/reference/calculi.md names: the cast fails before any call. The labels
    // follow from the rule that a failure in the domain comes first.
    [PROJECTED, { outcome: 'blame', label: 'l0' }],
    ['(((\\x: Nat. x) : ? -> ?)@k : Bool -> Nat)@l', { outcome: 'blame', label: 'k' }],
    ['(((1, 2) : ? * ?) : Int * Bool)@p', { outcome: 'blame', label: 'p' }],
    ['((inl[Int] 1 : ? + ?) : Int + Bool)', { value: 'inl(1)' }],
  ])('%s', (program, expected) => {
    expect(run(program, { calculus: 'eager-ud' })).toMatchObject({ verdict: 'accepted', ...expected });
  });

  test('blames wherever hyper does, and otherwise gives its value or blames sooner', () => {
    let sooner = 0;
    for (const { name, source, runs } of WELL_TYPED.filter(
      ({ runs }) => runs.hyper.outcome !== 'out-of-fuel',
    )) {
      const { outcome, value } = [...traceLines(source, { calculus: 'eager-ud' })].at(-1);
      if (outcome === 'value') expect(value, name).toBe(runs.hyper.value);
      else sooner += Number(runs.hyper.outcome === 'value');
    }
    expect(sooner).toBeGreaterThan(0);
  });
});

describe("a record's trace", () => {
  const lines = textOf(BLAMES, { calculus: lazyD });

  test('is checked with that record, and says whose operations they were', () => {
    const report = check(lines, { calculus: lazyD });
    expect(report).toMatchObject({
      calculus: 'lazy-d',
      verdict: 'accepted',
      castOperations: 'record',
      label: 'use',
    });
    expect(report.record).toBe(JSON.parse(lines[0]).record);
    expect(checkLines(lines, { records: api.recordsOf([lazyD]) })._tag).toBe('Right');
  });

  test.each([
    undefined,
    'threesomes',
    changed(lazyD, {}),
    changed(lazyD, { name: 'lazy-d', cod: (c) => lazyD.cod(c) }),
  ])('is incomplete without it, or with another (%#)', (calculus) => {
    const report = check(lines, { calculus });
    expect(report).toMatchObject({ verdict: 'incomplete', error: { code: 'no-record' } });
    expect(report.castOperations).toBeUndefined();
  });

  test('does not load a shipped record by naming it', () => {
    expect(check(textOf(BLAMES, { calculus: 'threesomes' })).verdict).toBe('incomplete');
  });

  test('is rejected if a step is false', () => {
    const forged = lines.map((line) =>
      line.replace(/("blame",\d+,)"\+use"/, '$1"+call"').replace('"label":"use"', '"label":"call"'),
    );
    expect(check(forged, { calculus: lazyD }).verdict).toBe('rejected');
  });

  test('has no Agda module', async () => {
    const results = [];
    for await (const { report } of api.agda([{ name: 'mine', lines }])) results.push(report);
    expect(results).toMatchObject([{ verdict: 'incomplete', error: { code: 'no-agda-module' } }]);
  });

  test('is in version 2, as is one of lazy-cast', () => {
    expect(
      api.EVERY_CALCULUS.map((calculus) => JSON.parse(textOf('1', { calculus })[0]).version).join(''),
    ).toBe('111111111222');
  });
});

describe('audit', () => {
  function termsOf(program, calculus) {
    const [, start, ...rest] = traceLines(program, { calculus });
    const replay = new Replay(start, api.DEFAULT_LIMITS);
    const now = () => showTerm(replay.term(), 1e6);
    return [now(), ...rest.slice(0, -1).map((line) => (replay.step(line), now()))];
  }

  test.each([lazyD, threesomes, eagerUd])('reads back the casts of $name', (calculus) => {
    for (const { name, source } of WELL_TYPED.filter(({ runs }) => runs.hyper.steps < 25).slice(0, 25))
      expect(audit(termsOf(source, calculus), { calculus }), name).toMatchObject({ verdict: 'accepted' });
  });

  test.each([
    ['1 <Int => Int => Int>\n1', { verdict: 'accepted' }],
    [
      '["cast",["declared","Int","Int","threesome","{0} ⇒ {1} ⇒ {2}",[["type","Int"],["type","Int"],["type","Int"]]],["const",["int","1"]]]\n1',
      { verdict: 'accepted' },
    ],
    ['1 ⟨Int ⇒ Int ⇒ ?⟩ ⟨? ⇒ ? ⇒ ?⟩\n1 ⟨Int ⇒ Int ⇒ ?⟩', { verdict: 'accepted' }],
    ['1 ⟨Int ⇒ Int ⇒ ?⟩ ⟨? ⇒ ? ⇒ ?⟩\n1 ⟨error[Int ⇒ ?]⟩', { verdict: 'rejected' }],
    ['1 ⟨error[Int ⇒ ?]⟩\nblame[?]', { verdict: 'accepted', outcome: 'blame' }],
    ['1 ⟨error[Int ⇒ ?]⟩\nblame[?]@l', { verdict: 'rejected' }],
    ['1 ⟨Int ⇒ ? ⇒ ?⟩', { error: { column: 3, message: 'threesomes has no cast threesome(Int, ?, ?)' } }],
    ['1 ⟨Int ⇒ ? @l⟩', { error: { message: expect.stringContaining('expected a cast of threesomes') } }],
  ])('%j', (list, expected) => expect(audit(list, { calculus: 'threesomes' })).toMatchObject(expected));

  test('tells casts apart by a field inside', () => {
    const list = (label) =>
      `(λx: ?. x) ⟨(id[?] → (proj[Int]@a ; id[Int]))⟩ ⟨(id[?] → id[Int])⟩\n(λx: ?. x) ⟨(id[?] → (proj[Int]@${label} ; id[Int]))⟩`;
    expect(['a', 'b'].map((label) => audit(list(label), { calculus: 'eager-ud' }).verdict)).toEqual([
      'accepted',
      'rejected',
    ]);
  });
});

describe('a faulty operation is named with its arguments', () => {
  const PROJECTION = 'applyCast(⟨? ⇒ Bool @use⟩, ⟨Int ⇒ ? @call⟩)';
  const projecting = (instead) => except(lazyD, 'applyCast', (c) => c.target === C.Bool, instead);
  const recurse = (c) => recurse(c).next;
  test.each([
    [projecting(() => JSON.parse('')), `${PROJECTION} threw: Unexpected end of JSON`],
    [
      projecting(() => {
        throw null;
      }),
      `${PROJECTION} threw: null`,
    ],
    [projecting(recurse), `${PROJECTION} threw: Maximum call stack`],
    [projecting(() => process.exit(0)), `${PROJECTION} threw: it called process.exit`],
    [projecting(() => undefined), `${PROJECTION} gave undefined, not what recast()`],
    [projecting(async () => JSON.parse('')), `${PROJECTION} gave a promise`],
    [projecting((c) => C.blame(c.lable)), `${PROJECTION} blames undefined`],
    [projecting((c) => C.project({ ...c })), `${PROJECTION} gave an object, not a cast`],
    [
      projecting(() => C.project(threesomes.makeCast(C.Int, C.Int))),
      'not a cast that one of its constructors made',
    ],
    [
      projecting((c) => C.project(lazyD.casts.cast(c.target, c.label))),
      'cast(Bool, @use): it takes a type, a type, a label',
    ],
    [
      projecting(() => C.project()),
      `breaks the law applyCast: ${PROJECTION} = project(), which gives a term of type Int`,
    ],
    [projecting((c) => (c.target.kind = 'fun')), "read only property 'kind'"],
    [projecting(() => C.compound('func', C.Int, C.Int)), 'is one of fun, pair, sum, not func'],
    [projecting((c) => C.Fun(C.Int, c.target.left)), 'the right part of a fun type is no type'],
    [
      projecting((c) => lazyD.casts.cast({ ...C.Fun(C.Int, C.Int), left: C.Bool }, C.Int, c.label)),
      'cast(an object, Int, @use): it takes a type',
    ],
    [projecting(C.eta), 'eta(), but the cast is not cross'],
    [{ Inert: () => 1 }, 'Inert(⟨Bool -> Bool ⇒ Bool -> Bool @use⟩) gave 1, not true or false'],
    [{ Inert: () => true, Active: () => false }, 'breaks the law baseNotInert'],
    [{ makeCast: () => null }, 'makeCast(Bool -> Bool, Bool -> Bool, @use) gave null'],
    [{ CastBlameSafe: () => true }, 'planted breaks a law'],
  ])('%#', (changes, message) => {
    expect(run(BLAMES, { calculus: changed(lazyD, changes) })).toMatchObject({
      verdict: 'rejected',
      error: { code: 'faulty-record', message: expect.stringContaining(message) },
    });
  });

  test.each([NaN, -1, 0.5, 1e300, '1'])('a height of %s', (height) => {
    expect(
      run('not true', { calculus: changed(threesomes, { height: () => height }) }).error.message,
    ).toContain('not a whole number');
  });
});

test("safety holds a record's word to the run", async () => {
  const reportOf = (CastBlameSafe) => api.safety(BLAMES, { calculus: changed(lazyD, { CastBlameSafe }) });
  const lie = await reportOf(() => true);
  expect([lie.verdict, lie.error.code, lie.safe]).toEqual(['rejected', 'faulty-record', undefined]);
  expect(await reportOf((c, label) => c.label !== label)).toMatchObject({ verdict: 'accepted', safe: [] });
});

describe('a wrong definition is refused at once', () => {
  const cast = { fields: { source: 'type', target: 'type' }, print: '{source} ⇒ {target}' };
  test.each([
    [{ name: 'ldc' }, 'the name ldc is taken'],
    [{ name: 'My Own' }, 'its name must be'],
    [{ fstC: lazyD.fst }, 'unknown key "fstC"'],
    [{ dom: undefined }, 'it needs a function for dom'],
    [{ compose: () => null }, 'it needs a function for height, size'],
    [{ casts: { ...cast } }, 'what defineCasts gave'],
  ])('%j', (changes, message) => expect(() => changed(lazyD, changes)).toThrow(message));

  test.each([
    [{ print: '{source}' }, 'leaves out {target}'],
    [{ print: '{source} {target} {label}' }, 'names a field that it does not have'],
    [{ print: '{source}\n{target}' }, 'one short line'],
    [{ fields: { source: 'type', target: 'Type' } }, "must be 'type', 'label' or 'cast'"],
    [{ fields: { c: 'cast' }, print: '{c}!', type: () => [] }, 'starts with a cast'],
    [{ fields: { source: 'type' }, print: '{source}' }, 'it needs `type`'],
    [{ where: () => true }, 'unknown key "where"'],
  ])('%j', (changes, message) =>
    expect(() => C.defineCasts({ cast: { ...cast, ...changes } })).toThrow(message),
  );
});
