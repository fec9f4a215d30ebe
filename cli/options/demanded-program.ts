/** The program that `--program` names. */
import type { Limits } from '../../certificates/limits.js';
import { loadProgram } from '../../inputs/input.js';
import type { TypedProgram } from '../../runs/program.js';
import { type GivenCalculus, nameOf } from '../../runs/setting.js';
import { announceThrown } from '../output/reporting.js';

/** `null`: the program cannot be had, which has been announced, so nothing can be held against it. */
export async function demandedProgram(
  {
    program,
    calculus,
    json,
  }: { readonly program?: string; readonly calculus?: GivenCalculus; readonly json?: boolean },
  limits: Limits,
): Promise<TypedProgram | undefined | null> {
  try {
    return program === undefined ? undefined : await loadProgram(program, { limits });
  } catch (error) {
    announceThrown(program as string, error, json, [
      { calculus: calculus === undefined ? null : nameOf(calculus) },
    ]);
    return null;
  }
}
