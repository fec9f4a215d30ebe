/** The options that choose a calculus and its variant. A calculus is given by its name, or as the path of a file. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { VARIANTS } from '../../certificates/names.js';
import { loadCalculus } from '../../runs/load-calculus.js';
import { EVERY_CALCULUS, type GivenCalculus } from '../../runs/setting.js';
import { fuelOption } from './common.js';
import { refuseToOverwrite } from './outputs.js';

const normalized = (name: string): string =>
  name
    .toLowerCase()
    .replace('λ', 'lambda')
    .replace(/[^a-z0-9]/g, '');

/** No name of a calculus has a dot or a slash. */
const isCalculusPath = (text: unknown): text is string =>
  typeof text === 'string' && /[\\/]|\.[cm]?[jt]s$/.test(text);

/** A parser for the name or path of a calculus, or one of `others`. It suggests the name that a misspelling probably meant. */
export const calculusOr =
  (...others: string[]) =>
  (text: string): string => {
    const choices = [...EVERY_CALCULUS, ...others];
    if (choices.includes(text) || isCalculusPath(text)) return text;
    const given = normalized(text);
    const near = choices.filter(
      (choice) =>
        given !== '' && (normalized(choice).includes(given) || given.startsWith(normalized(choice))),
    );
    throw new InvalidArgumentError(
      `${near.length > 0 ? `Did you mean ${near.join(' or ')}? ` : ''}The choices are ${choices.join(', ')}, and the path of a file, like ./mine.mjs.`,
    );
  };

/** Where `all` is among the `others`, the option takes `every` and a list too. A path is loaded before the command acts. */
export function calculusOption(purpose: string, ...others: string[]): Option {
  const several = others.includes('all');
  const words = several ? [...others, 'every'] : others;
  const one = calculusOr(...words);
  const choices = `${['a name from the list below', ...words].join(', ')}${several ? ',' : ' or'} a calculus file like ./mine.mjs${several ? ', or several with commas between' : ''}`;
  return new Option('-c, --calculus <id>', `${purpose}: ${choices}`).argParser((text) =>
    several && text.includes(',') ? text.split(',').map((id) => one(id.trim())) : one(text),
  );
}

export const variantOption = (
  purpose = 'the reduction rules, listed below, if not the usual ones of the calculus',
): Option => new Option('--variant <variant>', purpose).choices(VARIANTS);

/** Adds the options that say how a program runs: this `--calculus`, then `--variant` and `--fuel`. */
export const withRunOptions = (command: Command, calculus: Option, variantHelp?: string): Command =>
  command.addOption(calculus).addOption(variantOption(variantHelp)).addOption(fuelOption());

/** Loads the calculus if `text` is a path. Nothing but the command line can make a command load one. */
export const givenCalculus = async (text: string): Promise<GivenCalculus> =>
  isCalculusPath(text) ? loadCalculus(text) : text;

/** Replaces each path in `--calculus` with the calculus that the file defines. */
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
