/** The program of a start line: it is well typed as its nodes say, and it is what its text says. */
import { programFrom } from '../../certificates/entries.js';
import type { ProgramEntry } from '../../certificates/lines.js';
import type { Tables } from '../definitions.js';
import { within } from '../premise.js';
import type { Setting } from '../structures.js';
import { compare, SAME } from './compare.js';
import { compile, type Compiled, type Program } from './compile.js';
import { readProgram } from './reader.js';

export type { Compiled };

export function checkProgram(setting: Setting, tables: Tables, { text, nodes }: ProgramEntry): Compiled {
  within(tables.limits, 'programLength', text?.length ?? 0);
  const program = programFrom(nodes, tables.types, tables.limits) as Program;
  const compiled = compile(setting, program);
  if (text !== null)
    compare(
      setting.types,
      SAME,
      readProgram(text, tables.limits),
      program,
      "the program's text is not its nodes",
    );
  return compiled;
}
