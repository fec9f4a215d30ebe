/** Checks the paths that a command will write to, and names the trace files under `--out`. */
import { basename, join } from 'node:path';
import type { CalculusId } from '../../certificates/names.js';
import { identityOf, statOf } from '../../io/paths.js';
import { UsageError } from '../../runs/usage.js';

/** Refuses an output that is no path, or that is one of the inputs. */
export function refuseToOverwrite(
  out: string,
  inputs: readonly (string | undefined)[],
  flag = '--out',
): void {
  if (out === '' || out === '-') throw new UsageError(`${flag} takes the path of a file`);
  const target = statOf(out)?.isFile() === true && identityOf(out);
  const same = inputs.find((input) => input !== undefined && identityOf(input) === target);
  if (same !== undefined) throw new UsageError(`${flag} would overwrite the input ${same}`);
}

/** The names, in a folder of traces, of the inputs that are not files. */
const NAMES = new Map([
  ['-', 'stdin'],
  ['-e', 'eval'],
]);

const nameOf = (file: string): string =>
  NAMES.get(file) ?? basename(file).replace(/(?<=.)\.[^.]*(\.gz)?$/, '');

/** One run goes to the file `out`. Several, or one when `out` is a folder already, go to `out/NAME.ID.jsonl`. */
export function tracePaths(
  out: string | undefined,
  files: readonly string[],
  runsEach: number,
): (file: string, id: CalculusId) => string | undefined {
  if (out === undefined) return () => undefined;
  refuseToOverwrite(out, files);
  const isFolder = statOf(out)?.isDirectory() ?? (/[\\/]$/.test(out) || undefined);
  if (files.length * runsEach === 1 && isFolder !== true) return () => out;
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
