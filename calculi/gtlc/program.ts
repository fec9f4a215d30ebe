import type { Limits } from '../../certificates/limits.js';
import { parse } from './parser.js';
import { type Typed, typeCheck } from './typing.js';

/** A well-typed program, ready to run in any calculus. */
export interface TypedProgram {
  readonly expr: Typed;
  /** The program in the language of `docs/language.md`, or `null` if it was written in another. */
  readonly text: string | null;
}

/** Throws a `FaultError` at a syntax or type error, or past a limit. */
export function readProgram(source: string, limits: Limits): TypedProgram {
  const text = source.replace(/^\uFEFF/, '');
  return { expr: typeCheck(parse(text, limits), text, limits), text };
}
