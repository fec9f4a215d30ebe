import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const FILES = 'tests/**/*.test.ts';

const ROOT = import.meta.url.replace(/[^/]*$/, '');
const HOOKS = `import { register } from 'node:module'; register('${ROOT}tests/support/hooks.js');`;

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

/** Installing is the longest file, though not the largest. Started last, it would leave the other cores idle. */
class InstallFirst extends BaseSequencer {
  async sort(files) {
    const installs = ({ moduleId }) => Number(moduleId.endsWith('install.test.ts'));
    return (await super.sort(files)).sort((a, b) => installs(b) - installs(a));
  }
}

/** The suites against the mechanization take minutes, so only `--mode agda` runs them. */
export default defineConfig(({ mode }) => ({
  test: {
    include:
      mode === 'agda'
        ? globSync(FILES).filter((file) => readFileSync(file, 'utf8').includes('hasMechanization'))
        : [FILES],
    provide: { mechanization: mode === 'agda', certificates: process.env.NODE_EXTRA_CA_CERTS },
    // With this variable, every Node process that a test starts would first read a bundle of certificates.
    env: { NODE_EXTRA_CA_CERTS: '' },
    globalSetup: 'tests/support/build.ts',
    sequence: { sequencer: InstallFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // No test mocks a module, and loading the source anew for each file is slow.
    isolate: false,
    // Node loads all but the tests themselves, through the hooks.
    execArgv: ['--import', `data:text/javascript,${encodeURIComponent(HOOKS)}`, ...FRUGAL],
    server: { deps: { external: [/^(?!.*\/tests\/).*\.ts$/, /same-thread-pool/] } },
    // Agda takes gigabytes for the mechanization.
    maxWorkers: Math.min(availableParallelism(), 4),
  },
}));
