/** Refuses a flag that would have no effect. Every flag that is given must be enforced or refused, and never ignored. */
import type { Command, Option } from 'commander';
import { UsageError } from '../../runs/usage.js';

const itemsOf = (value: unknown): string[] => [value].flat().map((item) => JSON.stringify(item));

/** Refuses an empty value, which an unset variable gives, and a flag given again, unless its new value holds all of the old one. */
export function refuseUnusedValues(command: Command): void {
  for (const option of command.options) {
    let earlier: string[] = [];
    command.on(`option:${option.name()}`, () => {
      const value: unknown = command.getOptionValue(option.attributeName());
      if (value === '') throw new UsageError(`${option.long} is given an empty value`);
      const now = itemsOf(value);
      const list = option.description.includes('with commas') ? ', with commas between the values' : '';
      if (!earlier.every((item) => now.includes(item)))
        throw new UsageError(`${option.long} is given twice, with different values; give it once${list}`);
      earlier = now;
    });
  }
}

/** Adds the options that `add` adds, which mean nothing without the flag `--needed`. */
export function onlyWith(needed: string, command: Command, add: () => unknown): Command {
  const before = command.options.length;
  add();
  const dependent = command.options.slice(before);
  const isGiven = (option: Option): boolean => command.getOptionValueSource(option.attributeName()) === 'cli';
  return command.hook('preAction', () => {
    const unused = command.getOptionValue(needed) === undefined ? dependent.find(isGiven) : undefined;
    if (unused !== undefined) throw new UsageError(`${unused.long} needs --${needed}`);
  });
}
