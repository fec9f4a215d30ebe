/** A flag that is given is enforced or refused. These refuse the ones that would be dropped. */
import type { Command, Option } from 'commander';
import { UsageError } from '../../runs/usage.js';

const itemsOf = (value: unknown): string[] => [value].flat().map((item) => JSON.stringify(item));

/** Refuses an empty value, which an unset variable gives, and a flag given again, unless its new value holds all of the old one. */
export function refuseIdleValues(command: Command): void {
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
    const idle = command.getOptionValue(needed) === undefined ? dependent.find(isGiven) : undefined;
    if (idle !== undefined) throw new UsageError(`${idle.long} needs --${needed}`);
  });
}
