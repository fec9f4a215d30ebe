/** Options that several commands have. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMIT_NAMES, LIMITS, type Limits, limitsWith } from '../../certificates/limits.js';
import type { Variant } from '../../certificates/names.js';
import { DEFAULT_FUEL } from '../../runs/defaults.js';
import type { GivenCalculus } from '../../runs/setting.js';

/** The parsed values of the options that several commands share. A command has only those that it adds. */
export interface Flags<Calculus = GivenCalculus | undefined> {
  readonly calculus: Calculus;
  readonly variant?: Variant;
  readonly fuel: number;
  readonly program?: string;
  readonly out?: string;
  readonly proved?: boolean;
  readonly json?: boolean;
  readonly limits: Limits;
}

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

export const fuelOption = (usual = DEFAULT_FUEL): Option =>
  new Option('--fuel <n>', 'the most steps to take').argParser(wholeNumber()).default(usual);

export const jsonOption = (): Option =>
  new Option('--json', 'print one JSON object a line, and nothing else');

export const provedOption = (): Option =>
  new Option(
    '--proved',
    'also check with the second checker, which is proved sound in Agda (you do not need Agda for this)',
  );

const limitOption = (name: keyof Limits): Option => {
  const { flag, what, usual, ceiling } = LIMITS[name];
  return new Option(`${flag} <n>`, what)
    .argParser(wholeNumber(1, ceiling))
    .default(usual)
    .helpGroup('Limits (past one, the verdict is incomplete):');
};

export function limitsOf(options: object): Limits {
  const given = options as Record<string, number>;
  const entries = LIMIT_NAMES.map((name) => [name, given[limitOption(name).attributeName()]]);
  return limitsWith(Object.fromEntries(entries));
}

/** Adds the `--max-…` options, which the action gets as `limits`. Call it last, so that they come last in the help. */
export const withLimitOptions = (command: Command): Command =>
  LIMIT_NAMES.reduce((all, name) => all.addOption(limitOption(name)), command).hook('preAction', () => {
    command.setOptionValue('limits', limitsOf(command.opts()));
  });

/** Adds examples to the help of a command. Each is its arguments. */
export const withExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText(
    'after',
    [
      `\nExample${examples.length > 1 ? 's' : ''}:`,
      ...examples.map((args) => `  castcert ${command.name()} ${args}`),
    ].join('\n'),
  );
