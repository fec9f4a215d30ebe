/**
 * `npm run mutate [-- FILE...]` runs the checker's tests against each of StrykerJS's mutants of `checker/`, and lists the
 * survivors. First `npm install --no-save @stryker-mutator/instrumenter`. All mutants live in one bundle behind a switch,
 * and each meets only the tests that reach it, quickest first, so the whole run takes minutes.
 */
import { mkdirSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createContext, Script } from 'node:vm';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import type { Test } from './suite.js';

interface Mutant {
  readonly id: string;
  readonly fileName: string;
  readonly replacement: string;
  readonly status?: string;
  readonly location: { readonly start: { readonly line: number; readonly column: number } };
}

interface Instrumented {
  readonly files: readonly { readonly name: string; readonly content: string }[];
  readonly mutants: readonly Mutant[];
}

/** What Stryker's instrumented code reads and writes. */
interface Switchboard {
  activeMutant?: string;
  currentTestId?: string;
  mutantCoverage?: { static: Record<string, number>; perTest: Record<string, Record<string, number>> };
}

const board: Switchboard = {};
Object.assign(globalThis, { __stryker__: board });

async function instrument(paths: readonly string[]): Promise<Instrumented> {
  const name = '@stryker-mutator/instrumenter';
  const { Instrumenter } = await import(name);
  const silent = new Proxy({}, { get: () => () => false });
  const files = paths.map((path) => ({
    name: resolve(path),
    content: readFileSync(path, 'utf8'),
    mutate: true,
  }));
  // A string is a name, which the compiler holds to its type, or the wording of a message.
  return new Instrumenter(silent).instrument(files, {
    plugins: null,
    excludedMutations: ['StringLiteral'],
    ignorers: [],
  });
}

const outfile = resolve('reports/mutants.mjs');

async function bundle({ files }: Instrumented): Promise<void> {
  const imports = globSync('tests/checker/*.test.ts').map((path) => `import './${path}';`);
  mkdirSync('reports', { recursive: true });
  await build({
    stdin: { contents: `${imports.join('')} export { collected } from 'vitest';`, resolveDir: '.' },
    alias: { vitest: './scripts/mutation/suite.ts' },
    plugins: [
      {
        name: 'mutants',
        setup: ({ onLoad }) =>
          onLoad({ filter: /checker/ }, ({ path }) => {
            const file = files.find(({ name }) => name === path);
            return file && { contents: file.content, loader: 'ts' };
          }),
      },
    ],
    ...{ outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' },
  });
}

/** The tests, from a fresh copy of the bundle. A mutant in a module's constants takes effect only as the module loads. */
const load = async (copy: string): Promise<Test[]> =>
  ((await import(`${pathToFileURL(outfile).href}?${copy}`)) as { collected(): Promise<Test[]> }).collected();

const sandbox = createContext({ run: undefined });
const call = new Script('run()');

/** Whether a test passes within `timeout` milliseconds, which also stops a mutant that loops. */
async function passes({ run }: Test, timeout: number): Promise<boolean> {
  sandbox.run = run;
  try {
    await call.runInContext(sandbox, { timeout: Math.ceil(timeout) });
    return true;
  } catch {
    return false;
  }
}

const instrumented = await instrument(
  process.argv.length > 2 ? process.argv.slice(2) : globSync('checker/**/*.ts'),
);
await bundle(instrumented);
const tests = await load('original');
const timed: { index: number; time: number; reaches: Record<string, number> }[] = [];
for (const [index, test] of tests.entries()) {
  if (test.slow) continue;
  board.currentTestId = `${index}`;
  const start = performance.now();
  await test.run();
  timed.push({ index, time: performance.now() - start, reaches: board.mutantCoverage?.perTest[index] ?? {} });
}
timed.sort((a, b) => a.time - b.time);

async function fateOf(id: string): Promise<'killed' | 'survived' | 'unreached'> {
  board.activeMutant = id;
  const atLoad = id in (board.mutantCoverage?.static ?? {});
  const reaching = timed.filter(({ reaches }) => id in reaches);
  for (const { index, time } of reaching)
    if (!(await passes(tests[index] as Test, 1000 + 5 * time))) return 'killed';
  if (!atLoad) return reaching.length > 0 ? 'survived' : 'unreached';
  const fresh = await load(id).catch(() => []);
  if (fresh.length !== tests.length) return 'killed';
  for (const { index, time } of reaching.length > 0 ? [] : timed)
    if (!(await passes(fresh[index] as Test, 1000 + 5 * time))) return 'killed';
  return 'survived';
}

const counts = { killed: 0, survived: 0, unreached: 0 };
for (const { id, fileName, location, replacement, status } of instrumented.mutants) {
  if (status === 'Ignored') continue;
  const fate = await fateOf(id);
  counts[fate]++;
  const place = `${relative('.', fileName)}:${location.start.line + 1}:${location.start.column + 1}`;
  if (fate !== 'killed') console.log(`${fate} ${place} ${replacement.replace(/\s+/g, ' ').slice(0, 70)}`);
}
console.log(counts);
