/** The options of the commands that read term lists. */
import type { Command } from 'commander';
import { DEFAULT_MAX_LISTED_NODES, DEFAULT_MAX_SEARCH } from '../../runs/defaults.js';
import { wholeNumber } from './common.js';

export const withTermListOptions = (command: Command): Command =>
  command
    .option('--loose', "read a term list as a textbook's steps, and fill in what those leave out")
    .option('--max-gap <n>', 'the most steps between two neighbours in a term list', wholeNumber(1), 1)
    .option(
      '--max-search <n>',
      'the most nodes to visit in the search for those steps',
      wholeNumber(1),
      DEFAULT_MAX_SEARCH,
    )
    .option(
      '--max-listed-nodes <n>',
      'the most nodes in one term of a term list',
      wholeNumber(1),
      DEFAULT_MAX_LISTED_NODES,
    );
