import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'vitest/config';

const FILES = 'tests/**/*.test.ts';

const ROOT = import.meta.url.replace(/[^/]*$/, '');

/**
 * The workers keep every core busy, so V8's helper threads only take turns with them. These flags give the compiler
 * and the collector less to do. Node refuses a flag that it does not know, so they are for Node 20 alone.
 */
const FRUGAL = process.versions.node.startsWith('20.')
  ? [
      ...['--no-turbo-inlining', '--no-flush-bytecode', '--no-allocation-site-pretenuring'],
      ...['--single-threaded-gc', '--no-incremental-marking', '--no-compact'],
      ...['--min-semi-space-size=128', '--max-semi-space-size=128'],
    ]
  : [];

const INSTALLING = 'tests/package/install.test.ts';

/** The tests of limits and of loading. They start the built program under the Node that `CASTCERT_TEST_NODE` names. */
const FOR_EACH_NODE = ['limits', 'survival', 'loading', 'suspension'].map(
  (name) => `tests/cli/${name}.test.ts`,
);

/** The tests that install the package, and the suites against the mechanization, take minutes. Each has its own mode. */
function filesFor(mode) {
  if (mode === 'package') return [INSTALLING];
  if (mode === 'node') return FOR_EACH_NODE;
  const files = globSync(FILES, { ignore: [INSTALLING] });
  return mode === 'agda'
    ? files.filter((file) => readFileSync(file, 'utf8').includes('hasMechanization'))
    : files;
}

export default defineConfig(({ mode }) => ({
  test: {
    include: filesFor(mode),
    provide: { mechanization: mode === 'agda', certificates: process.env.NODE_EXTRA_CA_CERTS },
    // With this variable, every Node process that a test starts would first read a bundle of certificates.
    env: { NODE_EXTRA_CA_CERTS: '' },
    globalSetup: 'tests/support/build.ts',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // No test mocks a module, and loading the source anew for each file is slow.
    isolate: false,
    // Node loads all but the tests themselves, through the hooks.
    execArgv: ['--import', `${ROOT}tests/support/register-hooks.js`, ...FRUGAL],
    server: { deps: { external: [/^(?!.*\/tests\/).*\.ts$/, /same-thread-pool/] } },
    // Agda takes gigabytes for the mechanization.
    maxWorkers: Math.min(availableParallelism(), 4),
  },
}));
