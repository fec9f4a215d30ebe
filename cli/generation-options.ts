/** The options that `generate` and `cross` share. */
import { type Command, InvalidArgumentError } from 'commander';
import {
  DEFAULT_SIZE,
  type Feature,
  FEATURES,
  LARGEST_SEED,
  LARGEST_SIZE,
} from '../oracle/generate/fragment.js';
import { wholeNumber } from './options.js';

function features(text: string, earlier: Feature[] = []): Feature[] {
  const named = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => {
      const feature = FEATURES.find((name) => name.replace(/s$/, '') === word.replace(/s$/, ''));
      if (feature === undefined) throw new InvalidArgumentError(`The choices are ${FEATURES.join(', ')}.`);
      return feature;
    });
  return [...earlier, ...named];
}

export const withGenerationOptions = (command: Command): Command =>
  command
    .option('--seed <n>', 'the same seed gives the same programs', wholeNumber(0, LARGEST_SEED), 1)
    .option(
      '--size <n>',
      'roughly the most constructs in a generated program',
      wholeNumber(1, LARGEST_SIZE),
      DEFAULT_SIZE,
    )
    .option('--without <features>', `what generated programs leave out: ${FEATURES.join(',')}`, features);
