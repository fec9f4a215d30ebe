/** Parses and type-checks GTLC and Grift programs. A syntax or type error throws a `FaultError`. */
import { readGrift } from '../calculi/grift/program.js';
import { readProgram, type TypedProgram } from '../calculi/gtlc/program.js';
import { type Limits, limitsWith } from '../certificates/limits.js';

export type { TypedProgram };

/** The text of a program, or one that has been read already. */
export type ProgramInput = string | TypedProgram;

export interface LimitOptions {
  /** Limits to change from their usual values. */
  readonly limits?: Partial<Limits>;
}

export const parseProgram = (input: ProgramInput, options: LimitOptions = {}): TypedProgram =>
  typeof input === 'string' ? readProgram(input, limitsWith(options.limits)) : input;

/** The translation of a Grift program. A feature outside the fragment throws a `FaultError` too. */
export async function parseGrift(text: string, options: LimitOptions = {}): Promise<TypedProgram> {
  return readGrift(text, limitsWith(options.limits));
}
