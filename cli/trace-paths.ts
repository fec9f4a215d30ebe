/** Where `--out` puts the traces of a `run`. */
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CalculusId } from '../certificates/names.js';
import { UsageError } from './exit.js';

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Refuses an output that is one of the inputs. */
export function refuseToOverwrite(out: string, inputs: readonly string[]): void {
  const target = statOf(out);
  const same =
    target?.isFile() === true &&
    inputs.find((input) => statOf(input)?.ino === target.ino && statOf(input)?.dev === target.dev);
  if (same) throw new UsageError(`--out would overwrite the input ${same}`);
  if (out === '' || out === '-') throw new UsageError('--out takes the path of a file');
}

const nameOf = (file: string): string =>
  file === '-' ? 'stdin' : basename(file).replace(/(?<=.)\.[^.]*(\.gz)?$/, '');

/** One run goes to the file `out`. Several, or one when `out` is a folder already, go to `out/NAME.ID.jsonl`. */
export function tracePaths(
  out: string,
  files: readonly string[],
  calculi: readonly CalculusId[],
): (file: string, id: CalculusId) => string {
  refuseToOverwrite(out, files);
  const isFolder = statOf(out)?.isDirectory() ?? (/[\\/]$/.test(out) || undefined);
  if (files.length * calculi.length === 1 && isFolder !== true) return () => out;
  if (isFolder === false)
    throw new UsageError(`--out must be a folder for several runs, but ${out} is a file`);
  const owners = new Map<string, string>();
  for (const file of files) {
    const other = owners.get(nameOf(file)) ?? file;
    if (other !== file)
      throw new UsageError(
        `the traces of ${other} and ${file} would have the same name in ${out}; run them apart`,
      );
    owners.set(nameOf(file), file);
  }
  return (file, id) => join(out, `${nameOf(file)}.${id}.jsonl`);
}
