/** Questions about a path that never throw: what is there, and which file it really is. */
import { type BigIntStats, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** A key that is the same for every path and link to one file or folder. */
export function identityOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** The absolute path with no link in it, as far as there is one. */
export function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Whether opening the path again gives the same text, which is not so of a pipe. */
export const isRereadable = (path: string): boolean => statOf(path)?.isFile() === true;
