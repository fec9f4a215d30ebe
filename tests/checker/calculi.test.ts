import { describe, expect, test } from 'vitest';
import { WELL_TYPED } from '../support/reference.js';
import { judge, SETTINGS, traceOf } from './support.js';

/** The reference programs that were written to tell the calculi apart. */
const PROGRAMS = WELL_TYPED.slice(4, 19);

describe.each(SETTINGS)('$calculus, $variant', ({ calculus, variant }) => {
  // The records are of CC′ and SC. CC takes other steps, and can end otherwise.
  test.each(
    PROGRAMS.map(({ name, source, type, runs }) => [
      name,
      traceOf(source, { calculus, variant }),
      type,
      runs[calculus],
    ]),
  )('finds the recorded facts of %s', (_, lines, type, { rules, ...recorded }) => {
    expect(judge(lines)).toMatchObject({
      verdict: 'accepted',
      run: variant === 'cc' ? { type } : { type, ...recorded, steps: rules.split(' ').length },
    });
  });
});
