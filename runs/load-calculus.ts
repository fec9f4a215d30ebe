/** Loading a calculus from its file. This is the one place where castcert runs code that it is given. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type DefinedCalculus, isDefined, type Origin, withOrigin } from '../calculi/records/define.js';
import { thrownText } from '../calculi/records/guard.js';
import { accessError } from '../io/access.js';
import { packageFile } from '../io/package-files.js';
import { statOf } from '../io/paths.js';
import { asModule, tryModule } from '../io/try-module.js';
import { UsageError } from './usage.js';

const ENTRY = 'castcert/calculus';

/** How long the top level of a file may take. */
const SECONDS = 10;

/**
 * For a file in a folder where castcert is not installed: a module that, once imported, gives it ours. Node has had
 * `registerHooks` since 22.15, and from 26 on it warns about `register`.
 */
function hooksFor(path: string): string | undefined {
  try {
    createRequire(path).resolve(ENTRY);
    return undefined;
  } catch {
    const ours = JSON.stringify(pathToFileURL(packageFile('dist/calculus.js')).href);
    const resolver = `(name, at, next) => next(name === '${ENTRY}' ? ${ours} : name, at)`;
    return asModule(`import * as modules from 'node:module';
      if (modules.registerHooks) modules.registerHooks({ resolve: ${resolver} });
      else modules.register?.(${JSON.stringify(asModule(`export const resolve = ${resolver};`))});`);
  }
}

/** Runs a module in isolation, and says why it does not finish loading, if it does not. */
async function tryInWorker(url: string, hooks: string | undefined): Promise<string | undefined> {
  const end = await tryModule(url, SECONDS * 1000, hooks);
  switch (end.is) {
    case 'ended':
      return undefined;
    case 'late':
      return `its top level, or a timer that it set, did not end within ${SECONDS} seconds`;
    case 'exited':
      return 'its top level ends the process, or waits for what never comes';
    case 'failed':
      return thrownText(end.error);
  }
}

async function digestOf(path: string): Promise<string> {
  const { createHash } = await import('node:crypto');
  try {
    if (statOf(path)?.isFile() === false) throw new UsageError(`the calculus ${path} is not a plain file`);
    const bytes = readFileSync(path);
    if (bytes.subarray(0, 4).includes(0))
      throw new UsageError(`the calculus ${path} is not UTF-8, which Node demands; save it as that`);
    return `sha256:${createHash('sha256').update(bytes).digest('hex')}`;
  } catch (error) {
    throw accessError('read', path, error);
  }
}

/** What the module's top level logs goes to standard error, as what its operations log does. */
async function defaultExportOf(url: string): Promise<unknown> {
  const { log } = console;
  console.log = console.error;
  try {
    return ((await import(/* @vite-ignore */ url)) as { readonly default?: unknown }).default;
  } finally {
    // Of two loads at once, only the first has the true one to put back.
    if (log !== console.error) console.log = log;
  }
}

const loaded = new Map<string, DefinedCalculus>();

async function load(given: string, digest: string, isTried: boolean): Promise<DefinedCalculus> {
  const path = resolve(given);
  // Node keeps a module by its URL, and the file may have changed.
  const url = `${pathToFileURL(path).href}?${digest.slice(-16)}`;
  const known = loaded.get(url);
  if (known !== undefined) return known;
  const refusal = (why: string): Error => new UsageError(`cannot load the calculus ${given}: ${why}`);
  const hooks = hooksFor(path);
  const problem = isTried ? undefined : await tryInWorker(url, hooks);
  if (problem !== undefined) throw refusal(problem);
  // Node runs a module once, so the hooks are registered once.
  if (hooks !== undefined) await import(/* @vite-ignore */ hooks);
  const calculus = await defaultExportOf(url).catch((error: unknown) => {
    const isUnparsed = error instanceof SyntaxError && !error.message.includes('export named');
    const hint = isUnparsed ? `; \`node --check ${given}\` shows where` : '';
    throw refusal(thrownText(error, basename(path)) + hint);
  });
  if (!isDefined(calculus)) throw refusal('it must end with `export default defineCalculus({ … })`');
  return loaded.set(url, withOrigin(calculus, { path, digest })).get(url) as DefinedCalculus;
}

/**
 * Runs the module at `path`, and gives the calculus that is its default export. A file that cannot be read throws an
 * `AccessError`, and one that gives no calculus a `RangeError`.
 */
export const loadCalculus = async (path: string): Promise<DefinedCalculus> =>
  load(path, await digestOf(path), false);

/** The calculus that another thread has loaded. */
export async function reloadCalculus({ path, digest }: Origin): Promise<DefinedCalculus> {
  const known = [...loaded.values()].find(({ origin }) => origin?.path === path && origin.digest === digest);
  if (known === undefined && (await digestOf(path)) !== digest)
    throw new UsageError(`the calculus ${path} has changed since it was loaded`);
  return known ?? load(path, digest, true);
}
