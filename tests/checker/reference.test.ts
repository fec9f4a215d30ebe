import { expect, test } from 'vitest';
import { traceLines } from '../../api/trace-lines.js';
import { parseProgram } from '../../api/program.js';
import { WELL_TYPED } from '../support/reference.js';
import { judge, SETTINGS } from './support.js';

test.each(SETTINGS)(
  'a sample of the reference programs checks in $calculus, $variant',
  ({ calculus, variant }) => {
    for (const { name, source, type, runs } of WELL_TYPED.filter((_, at) => at < 40 || at % 12 === 0)) {
      const { steps, ...recorded } = runs[calculus];
      delete recorded.rules;
      const ends = recorded.outcome === 'value' || recorded.outcome === 'blame';
      const lines = traceLines(source, { calculus, variant, fuel: ends ? 1e6 : 200 });
      const found = judge(lines, { calculus, variant, program: parseProgram(source).expr });
      // The records are of CC′ and SC. CC can end otherwise: its case-cast casts a variable that is never used.
      const run = variant === 'cc' ? { type } : { type, ...recorded, steps };
      expect(found, `${name}: ${JSON.stringify(found)}`).toMatchObject(
        ends ? { verdict: 'accepted', run } : { verdict: 'incomplete' },
      );
    }
  },
  60_000,
);
