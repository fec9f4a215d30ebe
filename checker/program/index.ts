/** The program of a start line: it is well typed as its nodes say, and it is what its text says. */
import { flatMap, tap } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { programFrom } from '../../certificates/entries.js';
import { DEFAULT_LIMITS } from '../../certificates/limits.js';
import type { ProgramEntry, Start } from '../../certificates/lines.js';
import { constantOf } from '../syntax/constants.js';
import { refersTo, Tables } from '../trace/definitions.js';
import type { Demands } from '../trace/header.js';
import { decide, given, HOLDS, type Judged, type Judging, refuse, within } from '../judgement.js';
import type { Setting } from '../casts/structures.js';
import { PART_COUNTS } from '../syntax/terms.js';
import { Types } from '../syntax/types.js';
import { compare } from './compare.js';
import { compile, type Compiled, type Program } from './compile.js';
import { readProgram } from './reader.js';

/** The nodes list one whole tree, in prefix order, over types that are defined. */
function* treeOf({ types, setting: { limits } }: Tables, { text, nodes }: ProgramEntry): Judging<Program> {
  yield* given(within(limits, 'programLength', text?.length ?? 0));
  yield* given(within(limits, 'programSize', nodes.length));
  let due = 1;
  for (const node of nodes) {
    yield* given(due === 0 ? refuse('too-many-nodes') : refersTo(types, 'type', node));
    if (node[0] === 'const') yield* given(constantOf(node[2], limits));
    due += PART_COUNTS[node[0]] - 1;
  }
  return due > 0 ? yield refuse('too-few-nodes') : (programFrom(nodes, types, limits) as Program);
}

function isText(setting: Setting, text: string | null, program: Program): Judged {
  if (text === null) return HOLDS;
  return flatMap(readProgram(text, setting.limits), (read) => compare(setting, 'other-text', read, program));
}

export const checkProgram = (tables: Tables, entry: ProgramEntry): Judged<Compiled> =>
  pipe(
    decide(treeOf(tables, entry)),
    flatMap((program) => compile(tables.setting, program)),
    tap(({ program }) => isText(tables.setting, entry.text, program)),
  );

/** The program of `line` is its text, and the one demanded. Its typing is not judged, so no calculus is needed. */
export function* sameProgram(line: Start, { program, limits = DEFAULT_LIMITS }: Demands): Judging<unknown> {
  if (line.program === undefined) return program && (yield refuse('key-missing', { key: 'program' }));
  const tables = new Tables({ limits, types: new Types() } as Setting);
  yield* given(tables.define({ types: line.define?.types ?? [], casts: [] }));
  const nodes = yield* given(decide(treeOf(tables, line.program)));
  yield* given(isText(tables.setting, line.program.text, nodes));
  return program && (yield* given(compare(tables.setting, 'other-program', program, nodes)));
}
