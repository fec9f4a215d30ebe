/** The options of every command that needs Agda. */
import { type Command, Option } from 'commander';
import { PLACE_NAMES, PLACES, type SetupOptions } from '../../agda-export/setup/places.js';
import { DEFAULT_HEAP, DEFAULT_TIMEOUT } from '../../agda-export/setup/runner.js';
import type { SessionOptions } from '../../agda-export/setup/session.js';
import { wholeNumber } from './common.js';

const GROUP = 'Agda (castcert doctor shows what is found):';

const placeOption = (name: keyof typeof PLACES): Option => {
  const { flag, variable, what } = PLACES[name];
  return new Option(`${flag} <path>`, `${what} (or ${variable})`).helpGroup(GROUP);
};

/** Adds the options that say where things are. */
export const withSetupOptions = (command: Command): Command =>
  PLACE_NAMES.reduce((all, name) => all.addOption(placeOption(name)), command).addOption(
    new Option('--config <file>', 'the config file that names these (or CASTCERT_CONFIG)').helpGroup(GROUP),
  );

/** Adds those, and the bounds on the Agda process. */
export const withAgdaOptions = (command: Command): Command =>
  withSetupOptions(command)
    .addOption(
      new Option('--agda-timeout <seconds>', 'the time Agda may spend on one module')
        .argParser(wholeNumber(1))
        .default(DEFAULT_TIMEOUT)
        .helpGroup(GROUP),
    )
    .addOption(
      new Option('--agda-heap <megabytes>', 'the most memory for the heap of each Agda')
        .argParser(wholeNumber(16, 2 ** 20))
        .default(DEFAULT_HEAP)
        .helpGroup(GROUP),
    );

/** What the parsed options say, for `findToolchain` and `openSession` alike. */
export function agdaOptionsOf(options: object): SetupOptions & SessionOptions {
  const given = options as Record<string, string | undefined> & { agdaTimeout?: number; agdaHeap?: number };
  const paths = Object.fromEntries(
    PLACE_NAMES.map((name) => [name, given[placeOption(name).attributeName()]]),
  );
  return { ...paths, config: given['config'], timeout: given.agdaTimeout, heap: given.agdaHeap };
}
