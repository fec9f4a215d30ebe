/** Finds the files that the paths and globs of `verify` name, and divides them among shards. */
import { type Dirent, readdirSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import { holdsTrace, kindByName } from '../../inputs/input.js';
import { accessError, AccessError } from '../../io/access.js';
import { isOwnDraft } from '../../io/output.js';
import { identityOf, realPathOf, statOf } from '../../io/paths.js';

/** A path that names nothing to verify, or something under it that cannot be reached. */
export interface Miss {
  readonly path: string;
  readonly message: string;
}

export interface Found {
  /** Each from the working folder, if it lies there, and with `/` on every system. */
  readonly files: readonly string[];
  readonly misses: readonly Miss[];
  /** How many other files the paths hold. */
  readonly passedOver: number;
}

/** Counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const WANTED = 'program (.gtlc, .grift), trace or term list (.terms)';

/** The path of a file from `folder`, if it lies there, and otherwise from the root. */
export function nameFrom(folder: string, path: string): string {
  const inside = relative(folder, path);
  return (inside.split(sep)[0] === '..' || isAbsolute(inside) ? resolve(path) : inside).split(sep).join('/');
}

/** Any compressed file is an input: if its name tells no other kind, it is taken for a trace. */
export const isInputName = (path: string): boolean => kindByName(path) !== undefined || /\.gz$/i.test(path);

class Search {
  readonly misses = new Map<string, string>();
  readonly passedOver = new Set<string>();

  /** A path that exists is taken as it stands, whatever characters it has. */
  filesAt(path: string): string[] {
    const stat = statOf(path);
    if (stat !== undefined) return stat.isDirectory() ? this.under(path, []) : [path];
    if (path === '') return [];
    const listing = (folder: string): Dirent[] => this.listing(folder, isInputName, true);
    return globSync(path, {
      absolute: true,
      ignore: path.includes('node_modules') ? [] : ['**/node_modules/**'],
      fs: { readdirSync: listing as unknown as typeof readdirSync },
    });
  }

  async isInput(file: string): Promise<boolean> {
    try {
      if (isInputName(file) || (statOf(file)?.isFile() === true && (await holdsTrace(file)))) return true;
      this.passedOver.add(resolve(file));
    } catch (error) {
      if (!(error instanceof AccessError)) throw error;
      this.miss(file, error.message);
    }
    return false;
  }

  miss(path: string, why: string): void {
    this.misses.set(nameFrom('.', path), why);
  }

  /** Links are followed, but not back into a folder that the search is in already. */
  private under(folder: string, around: readonly (string | undefined)[]): string[] {
    const identity = identityOf(folder);
    if (around.includes(identity)) return [];
    return this.listing(folder, () => true, false).flatMap(({ name }) => {
      const path = join(folder, name);
      const stat = statOf(path);
      const isHidden = name.startsWith('.');
      if (stat?.isDirectory() === true)
        return isHidden || name === 'node_modules' ? [] : this.under(path, [...around, identity]);
      if (stat?.isFile() === true && !isHidden) return [path];
      if (stat !== undefined && !isHidden && isInputName(name)) this.miss(path, 'it is not a regular file');
      else if (stat !== undefined && !isOwnDraft(name)) this.passedOver.add(resolve(path));
      return [];
    });
  }

  /** Lists a folder, and notes what could matter in it but cannot be reached. */
  private listing(folder: string, matters: (name: string) => boolean, forGlob: boolean): Dirent[] {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      for (const entry of entries) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith('.') || !(matters(entry.name) || entry.isDirectory())) continue;
        if (forGlob && /[\n\r\u2028\u2029]/.test(entry.name))
          this.miss(path, 'it has a line break in its name, which no glob matches');
        else if (statOf(path) === undefined)
          this.miss(
            path,
            entry.isSymbolicLink() ? 'it is a link that leads nowhere' : 'it cannot be reached',
          );
      }
      return entries;
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR'].includes(String((error as NodeJS.ErrnoException).code)))
        this.miss(folder, (accessError('read', 'this folder', error) as Error).message);
      return [];
    }
  }
}

/** A file that is called `-` is not standard input. */
const inputName = (path: string): string => nameFrom('.', path).replace(/^-$/, './-');

const byName = (a: string, b: string): number => (a < b ? -1 : 1);

/** Each file once, however many links lead to it, in an order that depends on nothing but their names. */
export async function findInputs(paths: readonly string[]): Promise<Found> {
  const [search, names] = [new Search(), new Set<string>()];
  for (const path of paths) {
    let matched = false;
    for (const file of search.filesAt(path).map(inputName)) {
      if (!(await search.isInput(file))) continue;
      names.add(file);
      matched = true;
    }
    const why =
      path === '-' ? 'verify reads files, and not standard input' : `no ${WANTED} matches this path`;
    if (!matched) search.misses.set(path, search.misses.get(path) ?? why);
  }
  const once = new Map<string, string>();
  for (const name of [...names].sort((a, b) => b.length - a.length || byName(b, a)))
    once.set(`${kindByName(name)} ${realPathOf(name)}`, name);
  return {
    files: [...once.values()].sort(byName),
    misses: [...search.misses].map(([path, message]) => ({ path, message })),
    passedOver: search.passedOver.size,
  };
}

/** The files are dealt out in turn, so a shard is empty only when there are fewer files than shards. */
export const shareOf = (files: readonly string[], { index, count }: Shard): string[] =>
  files.filter((_, at) => at % count === index - 1);
