import { expect, test } from 'vitest';
import { MEGABYTE, oldGenerationLimit } from '../../io/heap-limit.js';

// The sizes of the whole heap are those that Node 20 (a nursery of 48), 24 (192) and 26 (96) report.
test.each([
  [560, '--max-old-space-size=512', undefined, 512],
  [704, '--max-old-space-size=512', undefined, 512],
  [608, '--no-opt "--max_old_space_size=512"', undefined, 512],
  [704, '--max-old-space-size=64 -max-old-space-size="512"', undefined, 512],
  [704, '--max-old-space-size=512', 192, 512],
  [4288, '--max-old-space-size=512 --max-old-space-size=0', 192, 4096],
  [692, '--max-old-space-size-percentage=2.5 --max-old-space-size=600', undefined, 500],
  [692, '--max-old-space-size-percentage 2.5', undefined, 500],
  [7168, '--max-semi-space-size=1024', undefined, 4096],
  [4120, '--max-semi-space-size=5', 192, 4096],
  [248, '', 48, 200],
  [300, '--max-heap-size=300', 192, 300],
  [4144, '--title=a--max-old-space-size=1', undefined, 4144],
  [4144, '--max-old-space-size=8192', undefined, 4144],
])(
  'a heap of %i megabytes under `%s`, with a reported nursery of %s, holds %i',
  (whole, options, nursery, old) => {
    const settings = { wholeHeap: whole * MEGABYTE, memory: 20_000 * MEGABYTE, options, nursery };
    expect(oldGenerationLimit(settings) / MEGABYTE).toBe(old);
  },
);
