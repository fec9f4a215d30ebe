/** What the commands that read any input as a run have in common. */
import { type Command, Option } from 'commander';
import { SIDES } from '../../certificates/names.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import type { InputOptions } from '../../inputs/open-run.js';
import { withTermListOptions } from './audit.js';
import { counting } from '../cases.js';
import { calculusOption, fuelOption, limitsOf, variantOption } from './common.js';

export const FILE_HELP = 'a trace, or a program or term list to run first; - for standard input';

export const sideOption = (): Option =>
  new Option('--side <side>', 'one run of a paired trace').choices(SIDES);

/** Adds the options that say how an input runs. */
export const withInputOptions = (command: Command, ...calculi: string[]): Command =>
  withTermListOptions(
    command
      .addOption(calculusOption(`the calculus (for a program, ${DEFAULT_CALCULUS} unless given)`, ...calculi))
      .addOption(variantOption())
      .addOption(fuelOption()),
  );

export const inputOptions = <Given extends object>(
  title: string,
  options: Given,
): Given & Pick<InputOptions, 'limits' | 'onProgress'> => ({
  ...options,
  limits: limitsOf(options),
  onProgress: counting(title, 'line'),
});
