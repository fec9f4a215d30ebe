/** The options that `generate` and `cross` share. */
import { type Command, InvalidArgumentError } from 'commander';
import { type Feature, FEATURES } from '../../oracle/generate/forms.js';
import { DEFAULT_SEED, DEFAULT_SIZE, LARGEST_SEED, LARGEST_SIZE } from '../../oracle/generate/options.js';
import { wholeNumber } from './common.js';

const singular = (name: string): string => name.toLowerCase().replace(/s$/, '');

function features(text: string, earlier: Feature[] = []): Feature[] {
  const named = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => {
      const feature = FEATURES.find((name) => singular(name) === singular(word));
      if (feature === undefined) throw new InvalidArgumentError(`The choices are ${FEATURES.join(', ')}.`);
      return feature;
    });
  return [...earlier, ...named];
}

export const withGenerationOptions = (command: Command): Command =>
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
    .option('--without <features>', `what programs leave out: ${FEATURES.join(', ')}`, features);
