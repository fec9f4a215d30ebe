import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/build.ts',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // No test mocks a module, and loading the source anew for each file is slow.
    isolate: false,
    // An Agda process takes gigabytes.
    maxWorkers: Math.min(availableParallelism(), 4),
  },
});
