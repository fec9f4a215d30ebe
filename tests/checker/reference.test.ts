import { expect, test } from 'vitest';
import { traceLines } from '../../api/trace-lines.js';
import { parseProgram } from '../../api/program.js';
import { WELL_TYPED } from '../support/reference.js';
import { judge, SETTINGS } from './support.js';

test.each(SETTINGS)('the reference programs check in $calculus, $variant', ({ calculus, variant }) => {
  for (const { name, source, type, runs } of WELL_TYPED) {
    const { rules, steps, ...recorded } = runs[calculus];
    const ends = recorded.outcome === 'value' || recorded.outcome === 'blame';
    const lines = traceLines(source, { calculus, variant, fuel: ends ? 1e6 : 200 });
    const found = judge(lines, { calculus, variant, program: parseProgram(source).expr });
    const run = { type, ...recorded, ...(variant !== 'cc' && { steps: steps ?? rules.split(' ').length }) };
    expect(found, `${name}: ${JSON.stringify(found)}`).toMatchObject(ends ? { verdict: 'accepted', run } : { verdict: 'incomplete' });
  }
}, 60_000);
