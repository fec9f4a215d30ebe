import { expect, test } from 'vitest';
import { incomplete, rejected } from '../../certificates/fault.js';
import { gravest, Ledger, PASS, rejectedAsExpected, withVerdict } from '../../runs/verdict.js';

const [WRONG, UNSURE] = [withVerdict({}, rejected('wrong')), withVerdict({}, incomplete('unsure'))];
const MILDEST_FIRST = [PASS, UNSURE, WRONG];

test('of any two judgements, in either order, the graver stands', () => {
  for (const [i, a] of MILDEST_FIRST.entries())
    for (const [j, b] of MILDEST_FIRST.entries()) {
      const graver = MILDEST_FIRST[Math.max(i, j)];
      const ledger = new Ledger();
      [a, b].forEach((judgement) => ledger.discharge(judgement));
      expect([gravest(a, b), ledger.close()]).toStrictEqual([graver, graver]);
      expect(withVerdict({ steps: 3, ...a }, b)).toStrictEqual({ steps: 3, ...graver });
    }
});

test('the first cause is kept', () => {
  expect(withVerdict(WRONG, rejected('later')).error.message).toBe('wrong');
});

test('only a rejection can be as expected', () => {
  expect(MILDEST_FIRST.map((report) => withVerdict(rejectedAsExpected(report), PASS))).toEqual([
    PASS,
    UNSURE,
    PASS,
  ]);
});

test('a ledger passes only once all that was entered is discharged', () => {
  expect(new Ledger().close()).toMatchObject({
    verdict: 'incomplete',
    error: { message: 'nothing was checked' },
  });
  const ledger = new Ledger(['a']);
  ledger.enter(['b']);
  ledger.discharge(PASS, ['a', 'c']);
  expect(ledger.close()).toMatchObject({ verdict: 'incomplete', error: { message: 'b was never checked' } });
  ledger.discharge(PASS, ['b']);
  expect(ledger.close()).toEqual(PASS);
  ledger.enter(['d']);
  ledger.discharge(WRONG);
  expect(ledger.close()).toEqual(WRONG);
});
