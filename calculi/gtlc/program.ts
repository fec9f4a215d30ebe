/** Reads the text of a GTLC program: parses it, types it, and finds the text that its trace records. */
import { FaultError, faultOf, type Warning, warningsKey } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { hiddenCharactersIn } from './hidden-characters.js';
import { schemeHint } from './hints.js';
import { parse } from './parse.js';
import { printWithDefinitions } from './print.js';
import { placeOf } from './source.js';
import { type Typed, typeCheck } from './typing.js';

/** A well-typed program, ready to run in any calculus. */
export interface TypedProgram {
  readonly expr: Typed;
  /** What a trace records: the program in the core language of `docs/reference/language.md`, or `null` if it has no such text. */
  readonly text: string | null;
  /** What the user wrote, in whichever language. The spans of `expr` point into it. */
  readonly source?: string;
  /** What the source allows, but its author probably did not mean. Left out if there is nothing. */
  readonly warnings?: readonly Warning[];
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

/** `error`, with what the whole text says of its cause: that it is in Scheme, or that an editor may show it otherwise. */
function explained(error: unknown, source: string): FaultError {
  const fault = faultOf(error);
  if (fault.verdict !== 'rejected') return new FaultError(fault);
  const scheme = schemeHint(source);
  const hidden = hiddenCharactersIn(source)
    .filter(({ line, column }) => line !== fault.line || column !== fault.column)
    .map((warning) => ['warning', `at ${placeOf(warning)}, ${warning.message}`] as const);
  return new FaultError({
    ...fault,
    message: scheme === undefined ? fault.message : fault.message.replace(/; .*/s, '') + scheme,
    notes: [...(fault.notes ?? []), ...hidden],
  });
}

/** Throws a `FaultError` at a syntax or type error, or past a limit. */
export function readProgram(written: string, limits: Limits): TypedProgram {
  const source = written.replace(/^\uFEFF/, '');
  try {
    const parsed = parse(source, limits);
    const expr = typeCheck(parsed.expr, source, limits);
    const warnings = [...parsed.warnings, ...hiddenCharactersIn(source)];
    return { expr, text: parsed.isCore ? source : coreText(expr, limits), source, ...warningsKey(warnings) };
  } catch (error) {
    throw explained(error, source);
  }
}
