/** Adapter files for tests, and runs through them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../io/package-files.js';
import { cross } from '../../oracle/cross/cross.js';
import { scratch } from '../support/cli.js';
import { named } from './asking.js';

export const [ML, SCHEME] = ['ml', 'scheme'].map((name) =>
  readFileSync(packageFile(`examples/implementations/${name}.adapter`), 'utf8'),
);

/** A starter, with each `key = …` line put in place of the first that has that key, in use or commented out. */
export const changed = (starter, ...lines) =>
  lines.reduce(
    (text, line) => text.replace(new RegExp(`^(# )?${line.split(' ')[0]} = .*`, 'm'), () => line),
    starter,
  );

/** The ML starter with the patterns of its first release, which had no anchors. */
export const OLD_ML = changed(
  ML,
  'number = - : .* = (?<value>-?\\d+)',
  'function = - : .* = <fun>',
  'blame = [Bb]lame|[Cc]ast error',
  'ill-typed = [Tt]ype error',
).replace(/^(true|false) = \^.*/gm, '$1 = - : .* = $1');

export const withCommand = (starter, command) =>
  changed(starter, `command = ${command}`).replace(/^extension.*/m, (line) =>
    command.includes('{file}') ? line : '',
  );

/** Runs `cross` through an adapter with this text, in a folder that also has `files`. */
export function crossThrough(text, programs, { files = {}, name = "it's here", ...options }: any = {}) {
  const all = Object.entries({ ...files, 'a.adapter': text }).map(([file, content]) => [
    `${name}/${file}`,
    content,
  ]);
  const folder = join(scratch(Object.fromEntries(all)), name);
  const adapter = join(folder, 'a.adapter');
  return {
    folder,
    report: cross({
      adapter,
      calculus: 'lambda-b2',
      programs: programs && named(programs),
      shrink: false,
      ...options,
    }),
  };
}
