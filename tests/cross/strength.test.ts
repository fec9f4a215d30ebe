/** `cross` with no flags, against the small interpreter and each fault that can be planted in it. */
import { describe, expect, test } from 'vitest';
import { crossLines } from '../../cli/output/cross-report.js';
import { cross } from '../../oracle/cross/cross.js';
import { generate } from '../../oracle/generate/generate.js';
import { named } from './asking.js';
import { implOf } from './faulty/harness.js';
import { FAULTS } from './faulty/interpreter.js';

/** With `CASTCERT_PLANTED=whole`, each fault has a whole run of its own. That takes some minutes. */
const WHOLE = process.env.CASTCERT_PLANTED === 'whole';

const calculus = 'lambda-c';

/** More than the core has without drawing more. */
const LEAST = 3100;

/** A run against the sound interpreter, with the programs that were sent, and those that are sent without `static` too. */
async function sound(fragment) {
  const impl = implOf({ fragment, keys: ['value', 'label', 'complemented', 'type'] });
  const sent = { static: [], dynamic: [] };
  let last;
  const report = await cross({
    calculus,
    static: true,
    minCompared: LEAST,
    impl: (program) => impl((last = program)),
    onProgress(doing) {
      // No fault may rest on a program that was only drawn for `minCompared`.
      if (Number(/program (\d+) of seed/.exec(doing)?.[1]) > 1500) return;
      sent.static.push(last);
      if (!/typing program|an edit of/.test(doing)) sent.dynamic.push(last);
    },
  });
  return { report, sent };
}

const runs = {};
const soundRun = (fragment) => (runs[fragment] ??= sound(fragment));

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
  expect(Object.keys(report.origins)).toEqual(['suite', 'aimed', 'small', 'random', 'ill-typed']);
});

test('in the core, its fragment is found, and tested from inside', async () => {
  const { report } = await soundRun('core');
  expect(report).toMatchObject({ verdict: 'accepted', compared: LEAST });
  // The suite and the probes.
  expect(report.declined).toBeLessThan(400);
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
    const options = { impl, calculus, static: sort === 'static', shrink: false } as const;
    if (WHOLE) return expect((await cross(options)).verdict).toBe('rejected');
    const program = (await soundRun(fragment)).sent[sort].find(
      (one) => JSON.stringify(impl(one)) !== rightly(one),
    );
    const { findings } = await cross({ ...options, programs: named([program]) });
    expect(findings.map(({ name }) => name)).toContain('p0');
  });
});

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
