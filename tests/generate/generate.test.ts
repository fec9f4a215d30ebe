import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverage, generate } from '../../oracle/generate/generate.js';
import { parseProgram } from '../../runs/program.js';
import { traceLines } from '../../runs/trace-lines.js';
import { CALCULI } from '../../certificates/names.js';
import { EXPR_KINDS, TYPE_KINDS } from '../../certificates/signature.js';
import { nodesOf } from '../../certificates/walk.js';
import { cover, emptyCoverage, missedBy } from '../../oracle/generate/coverage.js';
import { nodeCount } from '../../oracle/generate/edits.js';
import { featuresOf } from '../../oracle/generate/fragment.js';
import { sitesTested } from '../../oracle/generate/sites.js';
import { SITES } from '../../oracle/generate/forms.js';
import { programs } from '../../oracle/generate/arbitrary.js';
import { smallerPrograms } from '../../oracle/generate/shrink.js';
import { SAMPLE } from './sample.js';
import { inProcess, scratch } from '../support/cli.js';

const texts = async (count, options) => [...(await generate(count, options))].map(({ text }) => text);

describe('generated programs', () => {
  test('have every form of the signature', () => {
    const nodes = SAMPLE.flatMap(({ expr }) => nodesOf(expr));
    expect(new Set(nodes.map(({ kind }) => kind))).toEqual(new Set(EXPR_KINDS));
    expect(new Set(nodes.map(({ type }) => type.kind))).toEqual(new Set(TYPE_KINDS));
  });

  test.each(CALCULI)('2,000 reach just the rules and cases that are listed for %s', (calculus) => {
    const counts = emptyCoverage(calculus);
    for (const [at, program] of SAMPLE.entries())
      if (at < 300 || missedBy(counts).length > 0)
        for (const line of traceLines(program, { calculus })) cover(counts, line);
    expect(missedBy(counts)).toEqual([]);
    for (const [group, listed] of Object.entries(emptyCoverage(calculus)))
      expect(Object.keys(counts[group])).toEqual(Object.keys(listed));
  });

  test('depend on the seed alone, and a larger count only adds to them', async () => {
    expect(await texts(150, { seed: 1 })).toEqual(SAMPLE.slice(0, 150).map(({ text }) => text));
    expect(await texts(5, { seed: 2 })).not.toEqual(await texts(5, { seed: 1 }));
    expect(new Set(SAMPLE.map(({ text }) => text)).size).toBeGreaterThan(1800);
  });

  test.each([
    ['pairs', /[*,]|fst|snd/],
    ['sums', /\+|inl|inr|case/],
    ['nat', /Nat|\dn|succ|pred|iszero|toInt/],
    ['unit', /Unit|\(\)/],
    ['if', /if@/],
    ['int', /Int|(?<![l\d])\d+\b|\b(add|lt)\b/],
    ['bool', /Bool|true|false|if@|\b(not|lt|iszero)\b/],
    ['sub', /\bsub\b/],
    ['negatives', /\(-\d/],
    ['primitives', /\b(add|sub|mul|quot|rem|eq|lt|le|gt|ge|not|succ|pred|iszero|toInt)\b/],
  ])('leave out %s on request', async (feature, sign) => {
    expect(SAMPLE.some(({ text }) => sign.test(text))).toBe(true);
    expect((await texts(200, { without: [feature] })).filter((text) => sign.test(text))).toEqual([]);
  });

  test.each(['shadowing', 'mixed-branches', 'partial-primitives'])(
    'leave out %s on request',
    async (feature: any) => {
      const uses = ({ expr }) => featuresOf(expr).has(feature);
      expect(SAMPLE.some(uses)).toBe(true);
      expect([...(await generate(150, { without: [feature] }))].filter(uses)).toEqual([]);
    },
  );

  test('can be had with no base type at all', async () => {
    const all = await texts(30, { without: ['int', 'nat', 'bool', 'unit', 'pairs', 'sums'] });
    expect(all.filter((text) => /Int|Nat|Bool|Unit|true|false|\(\)/.test(text))).toEqual([]);
  });

  test('make a cast pass, and one fail, at every kind of site', () => {
    const tested = SAMPLE.slice(0, 600).map(sitesTested);
    expect(new Set(tested.flatMap(({ passed }) => [...passed]))).toEqual(new Set(SITES));
    expect(new Set(tested.flatMap(({ failed }) => failed ?? []))).toEqual(new Set(SITES));
  });

  test('grow with the size', async () => {
    const total = async (size) => (await texts(20, { size })).join('').length;
    expect(await total(1000)).toBeGreaterThan(5 * (await total(1)));
  });

  test.each([{ seed: -1 }, { size: 0 }, { without: ['records'] }])('%j is out of range', async (options) => {
    await expect(generate(1, options)).rejects.toThrow(RangeError);
  });
});

describe('shrinking', () => {
  test('gives well-typed programs that are no larger', () => {
    const smaller = SAMPLE.slice(0, 10).flatMap((program) =>
      [...smallerPrograms(program)].map(
        ({ text }) => nodeCount(program.expr) - nodeCount(parseProgram(text).expr),
      ),
    );
    expect(smaller.length).toBeGreaterThan(100);
    expect(Math.min(...smaller)).toBeGreaterThanOrEqual(0);
  });

  test('serves a property of fast-check', () => {
    const { counterexample } = fc.check(
      fc.property(programs(), ({ text }) => !text.includes('fst')),
      { seed: 1 },
    );
    expect(nodeCount(counterexample[0].expr)).toBeLessThanOrEqual(4);
  });
});

describe('coverage', () => {
  test('counts the steps of checked runs, and names what was missed', () => {
    const report = coverage(['if true then 1 else 2'], { calculus: 'edi' });
    expect(report).toMatchObject({
      verdict: 'accepted',
      rules: { cast: 2, 'beta-if-true': 1 },
      applyCast: { id: 2 },
    });
    expect(report.missed).toContain('applyCast proj-blame');
    expect(report.missed).not.toContain('cast');
  });

  test('has the gravest verdict of its runs, and no pass without one', () => {
    expect(coverage(['(\\x. x x) (\\x. x x)', '1 2'], { fuel: 9 }).verdict).toBe('rejected');
    expect(coverage([]).verdict).toBe('incomplete');
  });

  test('is incomplete when a run is', async () => {
    expect((await inProcess(['generate', '--coverage', '--fuel', '1', '-c', 'eda'])).status).toBe(2);
  });
});

describe('castcert generate', () => {
  test('prints the programs one a line, or writes them to files', async () => {
    const expected = await texts(3, { seed: 7, without: ['sums', 'pairs'] });
    const args = ['generate', '-n', '3', '--seed', '7', '--without', 'sum, Pairs'];
    expect(await inProcess(args)).toMatchObject({ status: 0, stdout: `${expected.join('\n')}\n` });
    const out = scratch();
    expect((await inProcess([...args, '--out', out, '--json'])).json.map(({ source }) => source)).toEqual(
      expected,
    );
    expect(readdirSync(out).map((name) => readFileSync(join(out, name), 'utf8').trim())).toEqual(expected);
  });

  test.each([
    [['--without', 'records'], 'The choices are pairs, sums'],
    [['--fuel', '5'], '--fuel goes with --coverage'],
    [['--count', '0'], 'Expected a whole number'],
    [['--calculus', 'eda'], '--calculus goes with --coverage'],
  ])('refuses %j', async (args, message) => {
    expect(await inProcess(['generate', ...args])).toMatchObject({
      status: 64,
      stderr: expect.stringContaining(message),
    });
  });
});
