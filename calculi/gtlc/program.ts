/** Reads the text of a GTLC program: parses it, types it, and finds the text that its trace records. */
import type { Limits } from '../../certificates/limits.js';
import { parse } from './parse.js';
import { printWithDefinitions } from './print.js';
import { type Typed, typeCheck } from './typing.js';

/** A well-typed program, ready to run in any calculus. */
export interface TypedProgram {
  readonly expr: Typed;
  /** What a trace records: the program in the core language of `docs/language.md`, or `null` if it has no such text. */
  readonly text: string | null;
  /** What the user wrote, in whichever language. The spans of `expr` point into it. */
  readonly source?: string;
}

/** The text that a program's spans point into. A program that a library's user put together may have no `source`. */
export const writtenText = ({ source, text }: TypedProgram): string => source ?? text ?? '';

const HEADING = '-- Printed in the core language. A label such as 3:14 is a place in the original.\n';

/** The text for the trace of a program with sugar that the checker does not read. None, if it would be past a limit. */
function coreText(expr: Typed, limits: Limits): string | null {
  const text = HEADING + printWithDefinitions(expr);
  if (text.length > limits.programLength) return null;
  let depth = 0;
  for (const [mark] of text.matchAll(/[()]/g))
    if ((depth += mark === '(' ? 1 : -1) > limits.nesting) return null;
  return text;
}

/** Throws a `FaultError` at a syntax or type error, or past a limit. */
export function readProgram(written: string, limits: Limits): TypedProgram {
  const source = written.replace(/^\uFEFF/, '');
  const parsed = parse(source, limits);
  const expr = typeCheck(parsed.expr, source, limits);
  return { expr, text: parsed.isCore ? source : coreText(expr, limits), source };
}
