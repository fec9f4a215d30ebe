/** Reads a program in Grift, a gradually typed Lisp, and translates it to the GTLC. */
import { warningsKey } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { unwind } from '../../certificates/recursion.js';
import { hiddenCharactersIn } from '../gtlc/hidden-characters.js';
import type { TypedProgram } from '../gtlc/program.js';
import { typeCheck } from '../gtlc/typing.js';
import { Context } from './context.js';
import { Source } from './datum.js';
import { translate } from './expressions.js';
import { readData } from './reader.js';
import { topLevel } from './top-level.js';

/** Throws a `FaultError` at a syntax or type error, at a feature outside the fragment, or past a limit. */
export function readGrift(text: string, limits: Limits): TypedProgram {
  const source = new Source(text.replace(/^\uFEFF/, ''), limits);
  const { expr } = unwind(topLevel(new Context(source, translate), readData(source)));
  return {
    expr: typeCheck(expr, source.text, limits),
    text: null,
    source: source.text,
    ...warningsKey(hiddenCharactersIn(source.text)),
  };
}
