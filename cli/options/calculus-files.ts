/** The calculi that the command line gives as files. Nothing else can make castcert load one. */
import type { Command } from 'commander';
import { loadCalculus } from '../../runs/load-calculus.js';
import type { GivenCalculus } from '../../runs/setting.js';
import { isCalculusPath } from './common.js';
import { refuseToOverwrite } from './outputs.js';

export const givenCalculus = async (text: string): Promise<GivenCalculus> =>
  isCalculusPath(text) ? loadCalculus(text) : text;

/** Puts in place of each path in `--calculus` the record that it holds. */
export async function loadCalculusFiles(command: Command): Promise<void> {
  const options = command.opts<{ calculus?: string | string[]; out?: string; junit?: string }>();
  const choice = [options.calculus ?? []].flat();
  const paths = choice.filter(isCalculusPath);
  if (paths.length === 0) return;
  for (const flag of ['out', 'junit'] as const)
    if (options[flag] !== undefined) refuseToOverwrite(options[flag], paths, `--${flag}`);
  const given: GivenCalculus[] = [];
  for (const text of choice) given.push(await givenCalculus(text));
  command.setOptionValueWithSource('calculus', Array.isArray(options.calculus) ? given : given[0], 'cli');
}
