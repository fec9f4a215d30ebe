/** Turns a calculus file, with all that it imports, into script for the playground's worker. None of it is run here. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname } from 'node:path';
import type { BuildFailure, Message } from 'esbuild';
import type { DefinedCalculus } from '../calculi/records/define.js';
import { accessError } from '../io/access.js';
import { packageFile } from '../io/package-files.js';
import { UsageError } from '../runs/usage.js';
import type { CalculusFile } from './jobs.js';

/** What Node gives a module and a browser does not. */
const ONLY_IN_NODE = ['process', 'Buffer', 'global', 'import.meta'];

/** The name by which each of those is found in a bundle. Nothing defines it. */
const markerOf = (name: string): string => `castcert$only$in$Node$${name.replace('.', '$')}`;

/** esbuild would leave these to fail in the browser. */
const COMPUTED_IMPORTS = {
  'unsupported-dynamic-import': 'error',
  'unsupported-require-call': 'error',
} as const;

function problemIn({ id, text, location }: Message): string {
  const wanted = /^Could not resolve "(.*)"$/.exec(text)?.[1] ?? '';
  const place = location === null ? '' : `${location.file}:${location.line}: `;
  if (id in COMPUTED_IMPORTS)
    return `${place}it imports a module whose name is computed, so the page cannot hold that module`;
  return place + (isBuiltin(wanted) ? `it imports ${wanted}, which Node has and a browser does not` : text);
}

/** The body of an async function that runs the file, and calls `give` with its default export. */
function bundle(path: string, refusal: (why: string) => Error): string {
  const { buildSync } = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  const contents = `import calculus from ${JSON.stringify(path)}; give(calculus);`;
  try {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: dirname(path) },
      absWorkingDir: dirname(path),
      alias: { 'castcert/calculus': packageFile('dist/calculus.js') },
      define: Object.fromEntries(ONLY_IN_NODE.map((name) => [name, markerOf(name)])),
      bundle: true,
      format: 'esm',
      write: false,
      // This also drops the comments that would give away the paths of the author's files.
      minifyWhitespace: true,
      tsconfigRaw: '{}',
      logLevel: 'silent',
      logOverride: COMPUTED_IMPORTS,
    });
    return outputFiles.map(({ text }) => text).join('');
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    throw first === undefined ? error : refusal(problemIn(first));
  }
}

function digestNow(path: string): string {
  try {
    return `sha256:${createHash('sha256').update(readFileSync(path)).digest('hex')}`;
  } catch (error) {
    throw accessError('read', path, error);
  }
}

/** A calculus that a browser could not run throws a `UsageError`. */
export function embedded({ name, origin }: DefinedCalculus): { file: CalculusFile; script: string } {
  const refusal = (why: string): Error =>
    new UsageError(`cannot build the calculus ${origin ? basename(origin.path) : name} into a page: ${why}`);
  if (origin === undefined) throw refusal('castcert does not know its file; give what loadCalculus returns');
  const code = bundle(origin.path, refusal);
  if (digestNow(origin.path) !== origin.digest) throw refusal('it has changed since it was loaded');
  // Code that first asks whether it has one of these can do without it.
  const needed = ONLY_IN_NODE.find(
    (each) => code.includes(markerOf(each)) && !code.includes(`typeof ${markerOf(each)}`),
  );
  if (needed !== undefined)
    throw refusal(`it, or a module that it imports, uses ${needed}, which Node has and a page does not`);
  const file = { name, file: basename(origin.path), digest: origin.digest };
  return { file, script: `{...${JSON.stringify(file)}, async load(give) {'use strict';\n${code}\n}}` };
}
