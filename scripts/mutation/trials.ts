/** The child process that runs the tests with one mutant switched on. `main.ts` starts another when one hangs or dies. */
import { pathToFileURL } from 'node:url';
import type { Test } from './suite.js';

/** How many times each mutant is reached. */
export type HitCounts = Readonly<Record<string, number>>;

export interface Coverage {
  /** What is reached as the modules load. */
  readonly constants: HitCounts;
  readonly tests: readonly { readonly index: number; readonly time: number; readonly hits: HitCounts }[];
}

export interface MutantRun {
  readonly mutant: string;
  /** Each test, with the times that it reaches the mutant's place when nothing is mutated. */
  readonly tests: readonly (readonly [index: number, hits: number])[];
  /** The milliseconds of CPU after which no more tests are begun. */
  readonly budget: number;
  /** A mutant in a module's constants takes effect only as the module loads. */
  readonly reload: boolean;
}

/** `polluted`: the test fails without the mutant too, so an earlier mutant has left something behind. */
export interface Result {
  readonly status: 'killed' | 'survived' | 'polluted';
  readonly killer?: number;
}

let hitsLeft = Infinity;

/** What Stryker's instrumented code reads and writes. */
const strykerGlobal: {
  activeMutant?: string;
  currentTestId?: string;
  mutantCoverage?: { static: HitCounts; perTest: Record<string, HitCounts> };
  hit(): true;
} = {
  activeMutant: '',
  hit() {
    if (--hitsLeft < 0) throw new Error('the mutant loops');
    return true;
  },
};
Object.assign(globalThis, { __stryker__: strykerGlobal });

const load = async (copy: string): Promise<Test[]> =>
  ((await import(`${pathToFileURL(process.argv[2] ?? '').href}?${copy}`)) as { tests: Test[] }).tests;

const tests = await load('');

const now = (): number => process.cpuUsage().user / 1000;

async function measureCoverage(): Promise<Coverage> {
  const found: Coverage['tests'][number][] = [];
  for (const [index, { name, run, slow }] of tests.entries()) {
    if (slow) continue;
    strykerGlobal.currentTestId = `${index}`;
    const start = now();
    await run().catch((cause: unknown) => {
      throw new Error(`"${name}" fails with no mutant`, { cause });
    });
    found.push({ index, time: now() - start, hits: strykerGlobal.mutantCoverage?.perTest[index] ?? {} });
  }
  return { constants: strykerGlobal.mutantCoverage?.static ?? {}, tests: found };
}

const fails = async (test: Test | undefined): Promise<boolean> =>
  test?.run().then(
    () => false,
    () => true,
  ) ?? true;

async function attempt({ mutant, tests: chosen, budget, reload }: MutantRun): Promise<Result> {
  [strykerGlobal.activeMutant, hitsLeft] = [mutant, Infinity];
  const all = reload ? await load(mutant).catch(() => []) : tests;
  const deadline = now() + budget;
  for (const [index, hits] of chosen) {
    if (now() > deadline) break;
    hitsLeft = 100 * hits + 1000;
    if (!(await fails(all[index]))) continue;
    strykerGlobal.activeMutant = '';
    return { status: (await fails(tests[index])) ? 'polluted' : 'killed', killer: index };
  }
  return { status: 'survived' };
}

process.on('message', async (request: MutantRun | 'coverage') => {
  // A test that waits for what never comes then ends the process.
  process.channel?.unref();
  const answer = await (request === 'coverage' ? measureCoverage() : attempt(request));
  process.channel?.ref();
  process.send?.(answer);
});
