/** Options that several commands have. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_FUEL } from '../../runs/defaults.js';
import { LIMIT_NAMES, LIMITS, type Limits, limitsWith } from '../../certificates/limits.js';
import { VARIANTS } from '../../certificates/names.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';

/** A parser for a whole number from `least` to `most`. It takes `10_000` and `1e7` too. */
export const wholeNumber =
  (least = 0, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Expected a whole number from ${least} to ${most === Number.MAX_SAFE_INTEGER ? '2^53 - 1' : most}.`,
    );
  };

const squashed = (name: string): string =>
  name
    .toLowerCase()
    .replace('λ', 'lambda')
    .replace(/[^a-z0-9]/g, '');

/** No name of a calculus has a dot or a slash. */
export const isCalculusPath = (text: unknown): text is string =>
  typeof text === 'string' && /[\\/]|\.[cm]?[jt]s$/.test(text);

/** A parser for the name or path of a calculus, or one of `others`. For a near miss it names what was probably meant. */
export const calculusOr =
  (...others: string[]) =>
  (text: string): string => {
    const choices = [...EVERY_CALCULUS, ...others];
    if (choices.includes(text) || isCalculusPath(text)) return text;
    const given = squashed(text);
    const near = choices.filter(
      (choice) => given !== '' && (squashed(choice).includes(given) || given.startsWith(squashed(choice))),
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
  const choices = `${[...EVERY_CALCULUS, ...words].join(', ')}, a file like ./mine.mjs${several ? ', or several with commas between' : ''}`;
  return new Option('-c, --calculus <id>', `${purpose}: ${choices}`).argParser((text) =>
    several && text.includes(',') ? text.split(',').map((id) => one(id.trim())) : one(text),
  );
}

export const variantOption = (
  purpose = "cc for the paper's plain CC; otherwise the calculus's usual one",
): Option => new Option('--variant <variant>', purpose).choices(VARIANTS);

export const fuelOption = (usual = DEFAULT_FUEL): Option =>
  new Option('--fuel <n>', 'the most steps to take').argParser(wholeNumber()).default(usual);

export const jsonOption = (): Option =>
  new Option('--json', 'print one JSON object a line, and nothing else');

export const provedOption = (): Option =>
  new Option(
    '--proved',
    'have the checker that is proved sound in Agda judge too; it needs nothing installed',
  );

const limitOption = (name: keyof Limits): Option => {
  const { flag, what, usual, ceiling } = LIMITS[name];
  return new Option(`${flag} <n>`, what)
    .argParser(wholeNumber(1, ceiling))
    .default(usual)
    .helpGroup('Limits (past one, the verdict is incomplete):');
};

/** Adds the `--max-…` options. Call it after the command's own, so that they come last in its help. */
export const withLimitOptions = (command: Command): Command =>
  LIMIT_NAMES.reduce((all, name) => all.addOption(limitOption(name)), command);

export const limitsOf = (options: object): Limits =>
  limitsWith(
    Object.fromEntries(
      LIMIT_NAMES.map((name) => [
        name,
        (options as Record<string, number>)[limitOption(name).attributeName()],
      ]),
    ),
  );

/** Adds examples to the help of a command. Each is its arguments. */
export const withExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText(
    'after',
    [
      `\nExample${examples.length > 1 ? 's' : ''}:`,
      ...examples.map((args) => `  castcert ${command.name()} ${args}`),
    ].join('\n'),
  );
