/** The options that `generate`, `cross` and `compare` share. */
import { type Command, InvalidArgumentError } from 'commander';
import { FEATURES } from '../../oracle/generate/forms.js';
import { DEFAULT_SEED, DEFAULT_SIZE, LARGEST_SEED, LARGEST_SIZE } from '../../oracle/generate/options.js';
import { wholeNumber } from './common.js';

const singular = (name: string): string => name.toLowerCase().replace(/s$/, '');

const featuresAmong =
  (choices: readonly string[]) =>
  (text: string, earlier: string[] = []): string[] => {
    const words = text.split(/[\s,]+/).filter(Boolean);
    const named = words.flatMap((word) => choices.find((name) => singular(name) === singular(word)) ?? []);
    if (named.length < words.length) throw new InvalidArgumentError(`The choices are ${choices.join(', ')}.`);
    return [...earlier, ...named];
  };

/** `--without` takes the features, and any `more`. */
export const withGenerationOptions = (command: Command, more: readonly string[] = []): Command =>
  command
    .option(
      '--seed <n>',
      `the same seed gives the same programs (default: ${DEFAULT_SEED})`,
      wholeNumber(0, LARGEST_SEED),
    )
    .option(
      '--size <n>',
      `roughly the most constructs in a random program (default: ${DEFAULT_SIZE})`,
      wholeNumber(1, LARGEST_SIZE),
    )
    .option(
      '--without <features>',
      `what programs leave out: ${[...FEATURES, ...more].join(', ')}`,
      featuresAmong([...FEATURES, ...more]),
    );
