/** What keeps `guarantee` from passing. */
import { expect, test } from 'vitest';
import { guarantee } from '../../oracle/theorems/guarantee.js';
import { pairSource } from '../../oracle/theorems/pair.js';
import { checkSync } from '../../runs/drive.js';
import { parseProgram } from '../../runs/program.js';
import { settingOf } from '../../runs/setting.js';

test('an engine that runs another pair is a bug, and no verdict', () => {
  const [asked, run] = ['not true', 'not false'].map((text) =>
    pairSource({ less: parseProgram(text), more: parseProgram(text) }, settingOf({}), 99),
  );
  expect(checkSync(run).verdict).toBe('accepted');
  expect(() => checkSync({ ...asked, rest: run.rest })).toThrow("the checker rejects the engine's own trace");
});

test.each(['lambda-b2', 'eda'])(
  'runs that stop at a limit in %s have no outcomes to compare',
  async (calculus) => {
    expect(await guarantee('99 * 99', '99 * 99', { calculus, limits: { integerDigits: 3 } })).toMatchObject({
      verdict: 'incomplete',
      witness: false,
      error: { code: 'past-limit' },
    });
  },
);

test('a paired trace is refused where there is none', async () => {
  await expect(guarantee('1', '1', { calculus: 'eda', out: 'pair.jsonl' })).rejects.toThrow(RangeError);
});
