/** The entry point of the parser: from the text of a program to its expression. */
import { FaultError, faultOf } from '../../certificates/fault.js';
import { type Limits, pastLimit } from '../../certificates/limits.js';
import { LEADING_WORDS } from './keywords.js';
import { Parser } from './parser.js';
import type { Span } from './source.js';
import type { Surface } from './surface.js';

export interface Parsed {
  readonly expr: Surface;
  /** Whether the text keeps to the core language, which is the one that the checker reads. */
  readonly isCore: boolean;
  /** Where each type is written, in order. */
  readonly annotations: readonly Span[];
}

const parsedBy = (parser: Parser): Parsed => ({
  expr: parser.program(),
  isCore: parser.isCore,
  annotations: parser.annotations,
});

/** A text of the core language that leaves `match` or `fun` unbound is ill typed, and has no syntax error. */
function asOpenCore(text: string, limits: Limits): Parsed | undefined {
  if (!LEADING_WORDS.some((word) => text.includes(word))) return undefined;
  try {
    const parser = new Parser(text, limits);
    for (const word of LEADING_WORDS) parser.named.add(word);
    const parsed = parsedBy(parser);
    return parsed.isCore ? parsed : undefined;
  } catch (error) {
    return void faultOf(error);
  }
}

/** Throws a `FaultError` at a syntax error or past a limit. */
export function parse(text: string, limits: Limits): Parsed {
  if (text.length > limits.programLength) throw new FaultError(pastLimit('programLength', limits));
  try {
    return parsedBy(new Parser(text, limits));
  } catch (error) {
    const parsed = faultOf(error).code === 'syntax-error' ? asOpenCore(text, limits) : undefined;
    if (parsed === undefined) throw error;
    return parsed;
  }
}
