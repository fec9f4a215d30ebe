import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';
import { space } from '../../inspect/space/space.js';
import { Ok, withPart } from '../../calculi/engine/terms.js';
import { launch } from '../../calculi/run.js';
import { holeOf } from '../../certificates/replay.js';
import { packageFile } from '../../io/package-files.js';
import { WELL_TYPED } from '../support/reference.js';

const evenOdd = (n) => readFileSync(packageFile('bench/programs/even-odd.gtlc'), 'utf8').replace('2000', n);

test.each(['lambda-s', 'hyper'].flatMap((calculus) => [10, 100, 1000].map((n) => [calculus, n])))(
  'even-odd peaks at size 233 in %s for %i iterations',
  async (calculus, n) => {
    expect(await space(evenOdd(n), { calculus })).toMatchObject({
      verdict: 'accepted',
      peakSize: 233,
      leak: null,
    });
  },
);

test('even-odd grows in lambda-b2', async () => {
  const [small, middling, large] = await Promise.all([10, 100, 1000].map((n) => space(evenOdd(n))));
  expect(middling.peakSize).toBeGreaterThan(small.peakSize + 90);
  expect(large.peakSize).toBeGreaterThan(middling.peakSize + 900);
  expect(large.leak.step).toBe(small.leak.step);
  expect(large.bound).toBeUndefined();
  expect(large.samples.length).toBeLessThanOrEqual(21);
});

/** The first step after which the whole term, rebuilt up to its root, is not Size-OK. */
function firstLeak(source, calculus) {
  const { machine } = launch(parseProgram(source), settingOf({ calculus }));
  for (let next = machine.seek(); next !== null && machine.steps < 300; next = machine.seek()) {
    machine.fire(next);
    let whole = machine.focus;
    for (let at = machine.context; at !== null; at = at.outer)
      whole = withPart(at.around, holeOf(at.frame), whole);
    if ((whole.ok & Ok.outside) === 0) return machine.steps;
  }
  return undefined;
}

test.each(['lambda-b1', 'edc'])(
  'in %s the leak is the first whole term that is not Size-OK',
  async (calculus) => {
    const leaks = new Set();
    for (const { source } of WELL_TYPED.slice(0, 60)) {
      const { leak } = await space(source, { calculus, fuel: 300 });
      expect(leak?.step, source).toBe(firstLeak(source, calculus));
      leaks.add(leak === null);
    }
    expect(leaks.size).toBe(2);
  },
);

describe('the pile-up', () => {
  const PRIMED = ['eda', 'edi', 'lambda-b1', 'lambda-b2', 'edc', 'ldc', 'lambda-c'];

  test.each(PRIMED)("of a letrec that is never called is letrec's own, in %s", async (calculus) => {
    for (const source of ['let rec f (x : Int) : Int = x in 0', 'let rec f x = g x and g y = y in 0'])
      expect(await space(`\n  ${source}`, { calculus })).toMatchObject({
        leak: { step: expect.any(Number) },
        letrec: { line: 2, column: 3 },
        pileUp: null,
      });
  });

  test.each(PRIMED)('of even-odd is at the two casts between Bool and ?, in %s', async (calculus) => {
    const { pileUp } = await space(readFileSync(packageFile('examples/even-odd.gtlc'), 'utf8'), { calculus });
    expect(pileUp).toMatchObject({ withIdentities: false, first: { line: 3, column: 25 } });
    expect(pileUp.casts.map(({ line, column }) => `${line}:${column}`).join()).toBe('3:25,4:61,3:25,4:61');
  });

  test.each(['lambda-b2', 'ldc'])('is found however late it comes, in %s', async (calculus) => {
    const sum = 'let rec sum (n : Int) : Int =\n if n == 0 then 0 else 1 + sum (n - 1) in sum 300';
    expect((await space(sum, { calculus, fuel: 10_000 })).pileUp).toBeNull();
    const { pileUp } = await space(sum, { calculus });
    expect([pileUp.step > 10_000, pileUp.first.line]).toEqual([true, 2]);
  });

  test('of a typed loop is at its tail call, and is made of identities', async () => {
    const { pileUp } = await space('let rec f (n : Int) : Int =\n if n == 0 then 0 else f (n - 1) in f 9');
    expect(pileUp).toMatchObject({ withIdentities: true, first: { line: 2, column: 24 } });
  });

  test.each(['lambda-b1', 'edc', 'eda'])(
    "with no letrec is at the engine's leak, in %s",
    async (calculus) => {
      let compared = 0;
      for (const { source } of WELL_TYPED.slice(0, 100).filter(({ source }) => !/letrec/.test(source))) {
        const { leak, letrec, pileUp } = await space(source, { calculus, fuel: 300 });
        expect([letrec, pileUp === null], source).toEqual([undefined, leak === null]);
        if (pileUp?.withIdentities !== true) continue;
        expect(pileUp.step, source).toBe(leak.step);
        compared++;
      }
      expect(compared).toBeGreaterThan(3);
    },
  );
});
