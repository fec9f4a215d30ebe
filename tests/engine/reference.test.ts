import { describe, expect, test } from 'vitest';
import { CALCULI, check, run } from '../../api/index.js';
import { parsed, REFERENCE, WELL_TYPED } from '../support/reference.js';

test('the whole reference set is here', () => {
  expect([REFERENCE.length, WELL_TYPED.length]).toEqual([339, 330]);
});

describe.each([...CALCULI, 'lazy-cast', 'threesomes'])('%s', (calculus) => {
  test('gives every recorded result and sequence of rules, in a trace that checks when read back', () => {
    for (const { name, source, type, runs } of WELL_TYPED) {
      const program = parsed(source);
      const { rules, ...recorded } = runs[calculus];
      const finished = recorded.outcome !== 'out-of-fuel';
      const lines = [];
      // With just enough fuel, so that one step too many shows as well.
      const { error, ...report } = run(program, {
        calculus,
        fuel: recorded.steps,
        onLine: (line) => lines.push(line),
      });
      expect(report, name).toEqual({
        calculus,
        verdict: finished ? 'accepted' : 'incomplete',
        type,
        ...recorded,
        ...(calculus === 'threesomes' && {
          record: expect.stringMatching(/^sha256:/),
          castOperations: 'record',
        }),
      });
      expect(error === undefined, name).toBe(finished);
      expect(lines.flatMap((line) => line.rule ?? []).join(' '), name).toBe(rules);
      const checked = check(
        lines.map((line) => JSON.stringify(line)),
        { calculus, program },
      );
      expect(checked, name).toMatchObject(
        finished ? report : { verdict: 'incomplete', outcome: 'out-of-fuel', steps: recorded.steps },
      );
    }
  });

  test('rejects every ill-typed program', () => {
    for (const { name, source } of REFERENCE.filter(({ type }) => type === null))
      expect(run(source, { calculus }), name).toMatchObject({
        verdict: 'rejected',
        error: { line: 1, message: expect.stringContaining('has type') },
      });
  });
});
