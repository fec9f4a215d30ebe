/** Running the command of an adapter once. */
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Limits } from '../../../certificates/limits.js';
import { accessError } from '../../../io/access.js';
import { type Finished, runChild } from '../../../io/child.js';
import { onInterrupt } from '../../../io/interrupt.js';
import { isPlainWord } from '../shell-words.js';
import { commandLine } from './command-line.js';
import type { Adapter } from './keys.js';

/** Gives `use` a way to make temporary folders, which are removed when it ends. */
async function withFolders<T>(use: (newFolder: (parent: string) => string) => Promise<T>): Promise<T> {
  const folders: string[] = [];
  const remove = (): void =>
    folders.forEach((path) => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  const release = onInterrupt(remove);
  let last = tmpdir();
  try {
    return await use((parent) => {
      folders.push((last = mkdtempSync(join((last = parent), 'castcert-'))));
      return last;
    });
  } catch (error) {
    throw accessError('write', last, error);
  } finally {
    release();
    remove();
  }
}

interface RunOptions {
  readonly seconds: number;
  readonly limits: Limits;
  /** Whether standard error goes to standard output, which keeps the order of what is written to them. */
  readonly mergesStreams: boolean;
}

/** Runs the command on one input. Its file has a folder of its own, for whatever a compiler leaves beside it. */
export const runCommand = (
  { settings, folder }: Adapter,
  text: string,
  { seconds, limits, mergesStreams }: RunOptions,
): Promise<Finished> =>
  withFolders((newFolder) => {
    const template = settings.get('command') ?? '';
    const name = `program${(settings.get('extension') ?? '').replace(/^(?=[^.])/, '.')}`;
    const file = /(?<!\$)\{file\}/.test(template) ? join(newFolder(tmpdir()), name) : '';
    if (file !== '') writeFileSync(file, text);
    const alias = (path: string): string => {
      if (isPlainWord(basename(path))) return join(alias(dirname(path)), basename(path));
      const link = join(newFolder(isPlainWord(tmpdir()) ? tmpdir() : '/tmp'), 'link');
      symlinkSync(path, link);
      return link;
    };
    const { command, env } = commandLine(template, { file, here: folder }, alias);
    return runChild(
      {
        command: mergesStreams ? `exec 2>&1; ${command}` : command,
        env: Object.keys(env).length === 0 ? undefined : { ...process.env, ...env },
      },
      { input: file === '' ? text : '', milliseconds: seconds * 1000, longest: limits.lineLength },
    );
  });
