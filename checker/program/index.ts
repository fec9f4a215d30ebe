/** Checks the program of a start line: it has the types that its nodes claim, and it is what its text says. */
import { programFrom } from '../../certificates/entries.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import type { ProgramEntry, Start } from '../../certificates/lines.js';
import { termFormOf } from '../../certificates/signature.js';
import type { Setting } from '../casts/structures.js';
import { type Checking, decide, premise, refuse, within } from '../result.js';
import { constantOf } from '../syntax/constants.js';
import { Types } from '../syntax/types.js';
import { refersTo, Tables } from '../trace/definitions.js';
import type { Demands } from '../trace/header.js';
import { compare } from './compare.js';
import { compile, type Compiled, type Program } from './compile.js';
import { parseProgram } from './parser.js';

/** The nodes list one whole tree, in prefix order, over types that are defined. */
function* treeOf({ types, setting: { limits } }: Tables, { text, nodes }: ProgramEntry): Checking<Program> {
  yield* premise(within(limits, 'programLength', text?.length ?? 0));
  yield* premise(within(limits, 'programSize', nodes.length));
  let due = 1;
  for (const node of nodes) {
    yield* premise(due === 0 ? refuse('too-many-nodes') : refersTo(types, 'type', node));
    if (node[0] === 'const') yield* premise(constantOf(node[2], limits));
    due += termFormOf(node[0]).parts.length - 1;
  }
  return due > 0 ? yield refuse('too-few-nodes') : (programFrom(nodes, types, limits) as Program);
}

function* checkText(setting: Setting, text: string | null, program: Program): Checking<void, Program> {
  if (text === null) return;
  const parsed = yield* premise(decide(parseProgram(text, setting.limits)));
  yield* premise(compare(setting, 'other-text', parsed, program));
}

export function* checkProgram(tables: Tables, entry: ProgramEntry): Checking<Compiled, Program> {
  const compiled = yield* premise(compile(tables.setting, yield treeOf(tables, entry)));
  yield* checkText(tables.setting, entry.text, compiled.program);
  return compiled;
}

/** The program of `line` is its text, and the one demanded. Its typing is not judged, so no calculus is needed. */
export function* sameProgram(
  line: Start,
  { program, limits = DEFAULT_LIMITS }: Demands,
): Checking<unknown, Program> {
  if (line.program === undefined) return program && (yield refuse('key-missing', { key: 'program' }));
  const tables = new Tables({ limits, types: new Types() } as Setting);
  yield* premise(tables.define({ types: line.define?.types ?? [], casts: [] }));
  const nodes = yield treeOf(tables, line.program);
  yield* checkText(tables.setting, line.program.text, nodes);
  return program && (yield* premise(compare(tables.setting, 'other-program', program, nodes)));
}
