/** The options that `show`, `explain`, `slice` and `view` share. Each of them reads any input as a run. */
import { type Command, Option } from 'commander';
import { SIDES } from '../../certificates/names.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { calculusOption, withRunOptions } from './calculus.js';
import { withLimitOptions } from './common.js';
import { withTermListOptions } from './term-lists.js';

export const FILE_HELP = 'a trace, or a program or term list to run first; - for standard input';

export const sideOption = (): Option =>
  new Option('--side <side>', 'in a trace that guarantee wrote, the less or the more precise run').choices(
    SIDES,
  );

/** Adds the options that say how an input runs, and the limits. */
export function withInputOptions(command: Command, ...calculi: string[]): Command {
  const calculus = calculusOption(
    `the calculus (for a program, ${DEFAULT_CALCULUS} unless given)`,
    ...calculi,
  );
  return withLimitOptions(withTermListOptions(withRunOptions(command, calculus)));
}
