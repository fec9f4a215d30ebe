/** The forms of arguments that the decoders let through, and that mean what they say. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import * as K from '../../api/checker.js';
import * as C from '../../api/index.js';
import { scratch } from '../support/cli.js';
import { all, BLAMES, CROSS, FILE, TERMS, TRACE } from './calls.js';

describe('options', () => {
  test('one object serves several functions, and is left as it was', async () => {
    const lines = [];
    // prettier-ignore
    const shared = Object.freeze({
      calculus: 'ldc', fuel: 900, limits: Object.freeze({ nesting: 90 }), maxGap: 2, step: 1, pageSteps: 9, jobs: 1,
      format: 'text', count: 1, onLine: (line) => lines.push(JSON.stringify(line)),
    });
    const reports = [
      C.run(C.parseProgram(BLAMES, shared), shared),
      C.check(lines, shared),
      C.audit('1', shared),
      C.coverage([...(await C.generate(1, shared))], shared),
      await C.safety(BLAMES, shared),
      await C.space(BLAMES, shared),
      (await C.explain(FILE, shared)).report,
      (await C.slice(FILE, shared)).report,
      (await C.view([FILE], shared)).reports[0].report,
      (await C.verify([FILE], shared)).cases[0],
    ];
    for (const report of reports) expect(report).toMatchObject({ verdict: 'accepted', calculus: 'ldc' });
    expect(K.checkLines(TRACE, { ...shared, calculus: 'lambda-b2' })._tag).toBe('Right');
    expect(C.parseProgram('1', { calculus: ['eda', 'edi'], agda: {} }).text).toBe('1');
  });

  test('undefined is not given, and nor is null for a listener or a limit', () => {
    const options = {
      calculus: undefined,
      out: undefined,
      onLine: null,
      limits: { nesting: null, output: undefined },
    };
    expect(C.run(BLAMES, options)).toEqual(C.run(BLAMES));
    expect(C.run(BLAMES, undefined, undefined)).toEqual(C.run(BLAMES));
  });

  class Mine {
    #steps = 0;
    get calculus() {
      return 'ldc';
    }
    get steps() {
      return this.#steps;
    }
    onMeasure({ step }) {
      this.#steps = step;
    }
  }

  test.each([
    ['inherited', Object.create({ calculus: 'ldc' })],
    ['without a prototype', Object.assign(Object.create(null), { calculus: 'ldc' })],
    ['from another realm', runInNewContext('({ calculus: "ldc" })')],
    ['of a class', new Mine()],
  ])('they may be %s', (_, options) => {
    expect(C.run('1', options).calculus).toBe('ldc');
  });

  test('a listener that is a method keeps its object', async () => {
    const mine = new Mine();
    expect((await C.space(BLAMES, mine)).steps).toBe(mine.steps);
  });

  test('Infinity is no bound', async () => {
    const shown = (options) => all(C.show(FILE, { detail: 'full', ...options }));
    expect(await shown({ to: Infinity, fold: Infinity })).toEqual(await shown({ fold: 1000 }));
    expect(C.programsBetween('1', '1', Infinity).next().done).toBe(false);
    expect(K.checkLines(TRACE, { limits: { ...C.DEFAULT_LIMITS, lineLength: Infinity } })._tag).toBe('Right');
  });

  test('the checker keeps the usual limits beside one that is given', () => {
    const deep = TRACE.with(1, `${'['.repeat(20)}${' '.repeat(C.DEFAULT_LIMITS.lineLength)}`);
    expect(K.checkLines(deep, { limits: { nesting: 90 } }).left.code).toBe('past-limit');
  });

  test('one rule is that rule, and not those whose names it contains', async () => {
    const shown = (rules) => all(C.show('((\\x: Int. x) : ? -> ?) 1', { rules }));
    expect(await shown('fun-cast')).toEqual(await shown(['fun-cast']));
    expect(await shown('fun-cast')).not.toEqual(await shown(['fun-cast', 'cast']));
  });

  test('check holds a trace to a demanded pair, as the checker does', async () => {
    const out = join(scratch(), 'pair.jsonl');
    await C.guarantee('1', '1', { out });
    const pairOf = (text) => ({ pair: { less: C.parseProgram(text).expr, more: C.parseProgram(text).expr } });
    expect((await C.checkFile(out, pairOf('1'))).verdict).toBe('accepted');
    expect((await C.checkFile(out, pairOf('2'))).verdict).toBe('rejected');
    expect(C.check(TRACE, pairOf('1')).verdict).toBe('rejected');
  });

  test('a named program may say more of itself', async () => {
    const report = await C.cross({ ...CROSS, programs: [{ name: 'one', program: '1', author: 'me' }] });
    expect(report.compared).toBe(1);
  });
});

test('a function may be the callback of map or forEach', async () => {
  expect(
    ['1', '2']
      .map(C.parseProgram)
      .map(C.run)
      .map(({ value }) => value),
  ).toEqual(['1', '2']);
  expect([TRACE, []].map(C.check).map(({ verdict }) => verdict)).toEqual(['accepted', 'rejected']);
  expect((await Promise.all([FILE].map(C.loadProgram)))[0].source).toBe(readFileSync(FILE, 'utf8'));
  expect((await ['1'].map(C.guarantee.bind(null, '1'))[0]).verdict).toBe('accepted');
  expect((await Array.from(['examples/calculi/threesomes.mjs'], C.loadCalculus)[0]).name).toBe('threesomes');
  expect(() => new Set(['not 1']).forEach(C.parseProgram)).toThrow(C.FaultError);
  expect(() => new Map([['name', 'not 1']]).forEach(C.parseProgram)).toThrow(C.FaultError);
});

describe('paths and lists', () => {
  const filesOf = async (paths) =>
    (await C.verify(paths, { calculus: 'eda', jobs: 1 })).cases.map(({ file }) => file);

  test('a string for a list is one item', async () => {
    // This has no slash, so that it could not name the root even if it were taken letter by letter.
    expect(await filesOf('missing')).toEqual(['missing']);
    expect(await filesOf(FILE)).toEqual([FILE]);
    expect((await C.view(FILE)).reports.map(({ file }) => file)).toEqual([FILE]);
    expect((await all(C.agda(FILE, { emit: scratch() }))).map(({ name }) => name)).toEqual([FILE]);
    expect(C.coverage('add 1 2')).toMatchObject({ programs: 1, verdict: 'accepted' });
    expect(C.recordsOf('threesomes').map(({ name }) => name)).toEqual(['threesomes']);
  });

  test('a string for the lines of a trace is its text', async () => {
    expect(K.checkLines(TRACE.join('\n'))._tag).toBe('Right');
    const [{ report }] = await all(C.agda({ name: 'mine', lines: TRACE.join('\n') }, { emit: scratch() }));
    expect(report.emitted).toMatch(/\.agda$/);
  });

  test('a list may be any iterable, and lines are read only as far as is needed', async () => {
    expect(await filesOf(new Set([FILE]))).toEqual([FILE]);
    expect(await filesOf([FILE].values())).toEqual([FILE]);
    await expect(filesOf(new Set())).rejects.toThrow('there must be a path to verify');
    function* endless() {
      for (;;) yield TRACE[0];
    }
    expect(C.check(endless()).error.line).toBe(2);
  });

  test.each([pathToFileURL, Buffer.from])('a path may be made by %o', async (made) => {
    const folder = scratch({ 'a b.jsonl': TRACE.join('\n'), 'a b.terms': TERMS, 'a b.gtlc': BLAMES });
    const [trace, terms, program] = ['jsonl', 'terms', 'gtlc'].map((kind) =>
      made(join(folder, `a b.${kind}`)),
    );
    expect((await C.checkFile(trace)).label).toBe('use');
    expect((await C.auditFile(terms)).verdict).toBe('accepted');
    expect((await C.loadProgram(program)).text).toBe(BLAMES);
    expect((await C.explain(program)).report.label).toBe('use');
    expect((await C.view(trace)).reports[0].report.label).toBe('use');
    expect((await C.verify([trace], { jobs: 1 })).verdict).toBe('accepted');
  });
});
