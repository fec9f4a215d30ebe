/** `cross` with no flags, against the small interpreter and each fault that can be planted in it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crossLines } from '../../cli/output/cross-report.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import { packageFile } from '../../io/package-files.js';
import { compare } from '../../oracle/compare/compare.js';
import { Shrinker } from '../../oracle/cross/findings.js';
import { functionImplementation } from '../../oracle/cross/implementation.js';
import { Reference } from '../../oracle/cross/reference.js';
import { Survey } from '../../oracle/cross/survey.js';
import { largePrograms } from '../../oracle/generate/large.js';
import { loadCalculus } from '../../runs/load-calculus.js';
import { traceLines } from '../../runs/trace-lines.js';
import { scratch } from '../support/cli.js';
import { cross } from '../../oracle/cross/cross.js';
import { generate } from '../../oracle/generate/generate.js';
import { LEAST, soundRun } from './sound-run.js';
import { named } from './asking.js';
import { implOf } from './faulty/harness.js';
import { FAULTS, RARE_FAULTS } from './faulty/interpreter.js';

/** With `CASTCERT_PLANTED=whole`, each fault has a whole run of its own. That takes some minutes. */
const WHOLE = process.env.CASTCERT_PLANTED === 'whole';

const calculus = 'lambda-c';

test('the faults are many, and of every sort', () => {
  const lists = Object.values(FAULTS).flatMap(Object.values);
  expect([lists.map(({ length }) => length), new Set(lists.flat()).size]).toEqual([[38, 23, 20, 11], 92]);
});

test('in the full language, the sound interpreter passes, and everything is reached', async () => {
  const { report } = await soundRun('full');
  expect(report).toMatchObject({
    verdict: 'accepted',
    declined: 0,
    fragment: { without: [] },
    notReached: { features: [], passing: [], failing: [], rules: [] },
  });
  expect(report.compared).toBeGreaterThanOrEqual(3000);
  expect(Object.keys(report.origins)).toEqual(['suite', 'aimed', 'small', 'large', 'random', 'ill-typed']);
});

test('in the core, its fragment is found, and tested from inside', async () => {
  const { report } = await soundRun('core');
  expect(report).toMatchObject({ verdict: 'accepted', compared: LEAST });
  // The suite and the probes.
  expect(report.declined).toBeLessThan(500);
  expect(crossLines(report)).toEqual(
    expect.arrayContaining([
      'fragment: functions, ?, int, bool, if, add, sub, lt, shadowing, mixed-branches',
      'not reached: casts that pass or fail: fst, snd, case, inl-branch, inr-branch, pair-left, pair-right, sum-left, sum-right',
    ]),
  );
});

// What is sent depends on what is declined, and on no other reply. So to stay quick, `cross` is given just the first
// of the sound run's programs on which the fault shows.
describe.each(['core', 'full'])('in the %s fragment', (fragment) => {
  const planted = ['dynamic', 'static'].flatMap((sort) =>
    [...FAULTS[sort].core, ...(fragment === 'full' ? FAULTS[sort].full : [])].map((fault) => [fault, sort]),
  );
  const right = implOf({ fragment });
  const replies = new Map();
  const rightly = (program) =>
    replies.get(program) ?? replies.set(program, JSON.stringify(right(program))).get(program);

  test.each(planted)('%s is caught', async (fault, sort) => {
    const impl = implOf({ fragment, faults: [fault] });
    const forms = fragment === 'full' ? ['let', 'letrec'] : [];
    const options = { impl, calculus, static: sort === 'static', shrink: false, with: forms } as const;
    if (WHOLE) return expect((await cross(options)).verdict).toBe('rejected');
    const program = (await soundRun(fragment)).sent[sort].find(
      (one) => JSON.stringify(impl(one)) !== rightly(one),
    );
    const { findings } = await cross({ ...options, programs: named([program]) });
    expect(findings.map(({ name }) => name)).toContain('p0');
  });
});

describe.each(Object.entries(RARE_FAULTS))('a fault that shows only %s', (where, faults) => {
  const right = implOf({});

  test.each(faults)('%s is caught', async (fault) => {
    const impl = implOf({ faults: [fault] });
    const options = { impl, calculus, with: ['let', 'letrec'], shrink: false } as const;
    if (WHOLE) return expect((await cross(options)).verdict).toBe('rejected');
    const { sent } = await soundRun('full');
    const showing = sent.dynamic.filter((one) => JSON.stringify(impl(one)) !== JSON.stringify(right(one)));
    expect((await cross({ ...options, programs: named(showing.slice(0, 1)) })).verdict).toBe('rejected');
    expect(showing.some((one) => sent.large.has(one))).toBe(where === 'at size' || where === 'at depth');
  });
});

test('a large program is shrunk to the size at which the fault begins', async () => {
  const sound = implOf({});
  const sites = (text) => text.split(' : Int)').length - 1;
  const impl = (program) =>
    sites(program.text) >= 100 ? { ...sound(program), label: 'wrong' } : sound(program);
  const [{ program, family }] = [...largePrograms([])].filter(
    ({ name }) => name === 'program 1 with 130 sites',
  );
  const survey = new Survey(
    functionImplementation(impl, false, DEFAULT_LIMITS),
    new Reference(9999, DEFAULT_LIMITS),
    [calculus],
    { timeout: 1 },
  );
  let tries = 0;
  const shrinker = new Shrinker(survey, {
    mayShrink: () => tries++ < 60,
    without: [],
    limits: DEFAULT_LIMITS,
  });
  const trial = { name: 'large', origin: 'large', program, family } as const;
  expect(
    sites((await shrinker.shrunk(trial, calculus, ({ kind }) => kind === 'wrong-label')).program.text),
  ).toBe(100);
});

test('the large programs need no deep stack and no large number', () => {
  const depthOf = ({ parts }) => 1 + Math.max(0, ...parts.map(depthOf));
  for (const { program, name } of largePrograms([]))
    expect([depthOf(program.expr) < 80, /[ (]\d{4}/.test(program.text)], name).toEqual([true, false]);
});

const EAGER_UD = readFileSync(packageFile('examples/calculi/eager-ud.mjs'), 'utf8');

/** Each clause of `compose`, and a slip in it that keeps the types right. `DEPTH` counts the crossings above the call. */
const SLIPS = [
  [
    "if (c.kind === 'id') return d;",
    "if (c.kind === 'id') return d.kind === 'fail' ? fail(d.source, d.target, '+slip') : d;",
  ],
  [
    "if (d.kind === 'id') return c;",
    "if (d.kind === 'id') return c.kind === 'proj' ? proj(c.ground, '+slip', c.rest) : c;",
  ],
  ['proj(c.ground, c.label, compose(c.rest, d))', 'proj(c.ground, d.label ?? c.label, compose(c.rest, d))'],
  ['failAfter(c.middle ?? c, d.target, c.label)', 'fail(c.source, d.target, d.label ?? c.label)'],
  ['failAfter(c.middle ?? c, d.target, c.label)', 'fail(c.source, d.target, c.label)'],
  ['failAfter(c.middle, d.target, d.label)', 'fail(c.source, d.target, d.label)'],
  [
    'compose(c.middle, d.rest)',
    "(c.source === d.target ? makeCast(c.source, d.target, '+slip') : compose(c.middle, d.rest))",
  ],
  ['return thenFail(c, d.target, d.label);\n  if', 'return fail(c.source, d.target, d.label);\n  if'],
  ['failAfter(compose(c, d.middle), d.target, d.label)', 'failAfter(c, d.target, d.label)'],
  ['fail(c.source, Unknown, middle.label)', "fail(c.source, Unknown, '+slip')"],
  [
    'return cross(c.kind, first, compose(c.second, d.second));',
    'return cross(c.kind, first, compose(c.second, d.second), true);',
  ],
  ...[2, 3].map((depth) => [
    'failAfter(c.middle, d.target, d.label)',
    `failAfter(c.middle, d.target, DEPTH === ${depth} ? '+slip' : d.label)`,
  ]),
];

test.each(SLIPS.map((slip, at) => [at, ...slip]))(
  'compare finds slip %i in the compose of eager-ud',
  async (_, clause, slip) => {
    expect(EAGER_UD).toContain(clause);
    const text = EAGER_UD.replace(clause, () => slip)
      .replace('function cross(kind, first, second) {', 'function cross(kind, first, second, swapped) {')
      .replace('[first, second].find', '(swapped ? [second, first] : [first, second]).find')
      .replace(
        'function compose(c, d) {',
        'let DEPTH = 0;\nfunction compose(c, d) {\n  const more = Number(Cross(c) && Cross(d));\n  DEPTH += more;\n  try { return composed(c, d); } finally { DEPTH -= more; }\n}\nfunction composed(c, d) {',
      );
    const slipped = await loadCalculus(join(scratch({ 'slip.mjs': text }), 'slip.mjs'));
    const end = (program, calculus) => {
      const { outcome, value, label }: any = [...traceLines(program, { calculus, fuel: 2000 })].at(-1);
      return [outcome, value, label].join();
    };
    const program = (await soundRun('full')).sent.dynamic.find(
      (one) => !one.typeError && !/let/.test(one.text) && end(one, slipped) !== end(one, 'eager-ud'),
    );
    const report = await compare(
      'eager-ud',
      slipped,
      WHOLE ? {} : { programs: named([program]), shrink: false },
    );
    expect(report.verdict).toBe('rejected');
  },
);

test('random programs of the core language show a fault in the cast on either branch', async () => {
  const programs = [...(await generate(300, { without: ['pairs', 'sums', 'nat', 'unit', 'primitives'] }))];
  const right = implOf({ keys: [] });
  for (const fault of ['then-cast-missing', 'else-cast-missing', 'branch-casts-swapped']) {
    const wrong = implOf({ faults: [fault], keys: [] });
    expect(
      programs.some((program) => wrong(program).outcome !== right(program).outcome),
      fault,
    ).toBe(true);
  }
});

test('a program that is never answered is shrunk, and confirmed with the whole timeout', async () => {
  const sound = implOf({});
  const impl = (program) => (program.text.includes('fst') ? new Promise(() => undefined) : sound(program));
  const programs = named(['1', 'fst (3, 0)']);
  const report = await cross({ impl, calculus, programs, timeout: 0.3 });
  expect(report).toMatchObject({
    verdict: 'incomplete',
    findings: [
      {
        kind: 'hang',
        source: expect.stringMatching(/^fst@\S+ \(0, 0\)$/),
        got: { message: expect.stringContaining('0.3 s') },
      },
    ],
  });
});

test('a common fault hides neither a rare one with its symptom nor one with another', async () => {
  const impl = implOf({
    fragment: 'core',
    faults: ['outer-binding-wins', 'lt-compares-text', 'polarity-never-turns'],
  });
  const [right, differ] = [implOf({}), (a, b) => JSON.stringify(a) !== JSON.stringify(b)];
  const programs = named(
    (await soundRun('core')).sent.dynamic.filter((one) => differ(impl(one), right(one))),
  );
  const { findings, disagreed } = await cross({ impl, calculus, programs });
  expect(findings).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ kind: 'wrong-value', uses: ['shadowing'] }),
      expect.objectContaining({ kind: 'wrong-value', uses: ['lt'] }),
      expect.objectContaining({ kind: 'wrong-polarity', uses: [] }),
    ]),
  );
  expect(findings.reduce((sum, { count }) => sum + count, 0)).toBe(disagreed[calculus]);
  expect(Math.max(...findings.map(({ nodes }) => nodes))).toBeLessThanOrEqual(20);
});
