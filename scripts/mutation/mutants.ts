/** Has StrykerJS instrument a target, and bundles it with its tests. A global variable switches one mutant on. */
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import type { Target } from './targets.js';

export interface Mutant {
  readonly id: string;
  /** `FILE:LINE:COLUMN`. */
  readonly place: string;
  readonly replacement: string;
}

export interface Instrumented {
  readonly files: readonly { readonly name: string; readonly content: string }[];
  readonly mutants: readonly Mutant[];
}

interface StrykerMutant extends Omit<Mutant, 'place'> {
  readonly fileName: string;
  readonly status?: string;
  readonly location: { readonly start: { readonly line: number; readonly column: number } };
}

export const filesOf = ({ files, functions }: Target): string[] => [
  ...globSync([...files]).sort(),
  ...Object.keys(functions),
];

/** The lines of the functions and methods that have these names. */
function rangesOf(path: string, content: string, names: readonly string[]): object[] {
  const file = ts.createSourceFile(path, content, ts.ScriptTarget.Latest);
  const at = (offset: number): object => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { line, column: character };
  };
  const find = (node: ts.Node, name: string): ts.Node | undefined =>
    (ts.isFunctionLike(node) || ts.isVariableDeclaration(node)) && node.name?.getText(file) === name
      ? node
      : ts.forEachChild(node, (child) => find(child, name));
  return names.map((name) => {
    const node = find(file, name);
    if (node === undefined) throw new Error(`${path} has no function ${name}`);
    return { start: at(node.getStart(file)), end: at(node.end) };
  });
}

export async function instrument(paths: readonly string[], { functions }: Target): Promise<Instrumented> {
  const name = '@stryker-mutator/instrumenter';
  const { Instrumenter } = await import(name);
  const silent = new Proxy({}, { get: () => () => false });
  const sources = paths.map((path) => {
    const [content, names] = [readFileSync(path, 'utf8'), functions[path]];
    return { name: resolve(path), content, mutate: names === undefined || rangesOf(path, content, names) };
  });
  // A string is a name, which the compiler holds to its type, or the wording of a message.
  const options = { plugins: null, excludedMutations: ['StringLiteral'], ignorers: [] };
  const { files, mutants } = await new Instrumenter(silent).instrument(sources, options);
  return {
    files,
    mutants: (mutants as StrykerMutant[])
      .filter(({ status }) => status !== 'Ignored')
      .map(({ id, fileName, location: { start }, replacement }) => ({
        id,
        place: `${relative('.', fileName)}:${start.line + 1}:${start.column + 1}`,
        replacement,
      })),
  };
}

/** Instrumented code with no counting of what is reached, and with a cheap switch. */
export const withoutCoverage = (code: string): string =>
  code
    .replace(/stryCov_\w+\("[^)]*\)/g, '0')
    .replace(/stryMutAct_\w+\(("\d+")\)/g, '(__stryker__.activeMutant === $1 && __stryker__.hit())');

/** The mutated files are imported first, so that their constants are made as the bundle loads, and in no test. */
export async function bundle(
  outfile: string,
  { files }: Instrumented,
  { tests }: Target,
  adjust = (code: string): string => code,
): Promise<void> {
  const paths = [...files.map(({ name }) => name), ...globSync([...tests], { absolute: true }).sort()];
  const imports = paths.map((path) => `import ${JSON.stringify(path)};`);
  await build({
    stdin: { contents: `${imports.join('')} export { tests } from 'vitest';`, resolveDir: '.' },
    alias: { vitest: './scripts/mutation/suite.ts', tinypool: './tests/support/same-thread-pool.ts' },
    plugins: [
      {
        name: 'mutants',
        setup: ({ onLoad }) =>
          onLoad({ filter: /\.ts$/ }, ({ path }) => {
            const file = files.find(({ name }) => name === path);
            return file && { contents: adjust(file.content), loader: 'ts' };
          }),
      },
    ],
    ...{ outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' },
  });
}
