/** The options of the commands that read term lists. */
import type { Command } from 'commander';
import { DEFAULT_MAX_LISTED_NODES, DEFAULT_MAX_SEARCH } from '../../runs/defaults.js';
import { wholeNumber } from './common.js';

export const withTermListOptions = (command: Command): Command =>
  command
    .option(
      '--loose',
      'let a term list leave out what textbooks do: labels, identity casts and routine steps',
    )
    .option('--max-gap <n>', 'the most steps from one term of a term list to the next', wholeNumber(1), 1)
    .option(
      '--max-search <n>',
      'the most nodes to visit when searching for the steps between two terms',
      wholeNumber(1),
      DEFAULT_MAX_SEARCH,
    )
    .option(
      '--max-listed-nodes <n>',
      'the most nodes in one term of a term list',
      wholeNumber(1),
      DEFAULT_MAX_LISTED_NODES,
    );
