import { expect, test } from 'vitest';
import { fuzzer, TARGETS } from '../../scripts/fuzz-targets.js';

test.each(Object.keys(TARGETS))('damaged %s get one of the three verdicts', (name) => {
  const verdicts = Array.from({ length: 400 }, fuzzer(TARGETS[name], 1));
  expect(verdicts.filter((verdict) => !['accepted', 'rejected', 'incomplete'].includes(verdict))).toEqual([]);
  expect(verdicts).toContain('rejected');
});
