/** The options with which `cross` and `compare` choose their programs, and the reading of named ones. */
import { type Command, InvalidArgumentError } from 'commander';
import type { Limits } from '../../certificates/limits.js';
import { type CrossOptions, LONGEST_TIMEOUT, namedProgram } from '../../oracle/cross/options.js';
import { MOST_PROGRAMS } from '../../oracle/generate/options.js';
import { openInput } from '../../inputs/input.js';
import type { ProgramInput } from '../../runs/program.js';
import { announceThrown } from '../output/reporting.js';
import { wholeNumber } from './common.js';
import { withGenerationOptions } from './generation.js';

export function seconds(text: string): number {
  const value = Number(text.replace(/s$/, ''));
  if (value > 0 && value <= LONGEST_TIMEOUT) return value;
  throw new InvalidArgumentError(`Expected a number of seconds, above 0 and at most ${LONGEST_TIMEOUT}.`);
}

/** Reads some of `choices`, with commas between. The flag may be given more than once. */
export const someOf =
  <T extends string>(choices: readonly T[]) =>
  (text: string, earlier: T[] = []): T[] => {
    const named = text.trim().split(/[\s,]+/) as T[];
    if (named.every((word) => choices.includes(word))) return [...earlier, ...named];
    throw new InvalidArgumentError(`The choices are ${choices.join(', ')}.`);
  };

export const withProgramOptions = (command: Command): Command =>
  withGenerationOptions(
    command
      .option('--random <n>', 'compare this many random programs', wholeNumber(1, MOST_PROGRAMS))
      .option('--suite', 'compare the programs of the conformance suite that ships with castcert'),
    ['large'],
  )
    .option(
      '--min-compared <n>',
      'with fewer programs compared, the verdict is incomplete',
      wholeNumber(1, MOST_PROGRAMS),
    )
    .option('--time <seconds>', 'send no more programs after this long', seconds)
    .option('--no-shrink', 'report each disagreement as it was found, and do not look for a smaller program');

/** If `isStatic`, a GTLC program may be ill typed. */
async function load(name: string, limits: Limits, isStatic: boolean): Promise<ProgramInput> {
  const input = await openInput(name, limits);
  if (!isStatic || input.kind !== 'gtlc') return input.program();
  let text = '';
  for await (const lines of input.lines()) {
    text += lines.map((line) => `${line}\n`).join('');
    if (text.length > limits.programLength) break;
  }
  return namedProgram(text, limits, true);
}

/** The programs in `files`, and the first file that could not be read. Each such file is reported. */
export async function loadPrograms(
  files: readonly string[],
  limits: Limits,
  {
    isStatic = false,
    json = false,
    calculus,
  }: { isStatic?: boolean; json?: boolean; calculus: string | null },
): Promise<{ programs: CrossOptions['programs']; unread?: string }> {
  const programs: { name: string; program: ProgramInput }[] = [];
  let unread: string | undefined;
  for (const name of files) {
    try {
      programs.push({ name, program: await load(name, limits, isStatic) });
    } catch (error) {
      unread ??= name;
      announceThrown(name, error, json, [{ calculus }]);
    }
  }
  return { programs: files.length > 0 ? programs : undefined, unread };
}
