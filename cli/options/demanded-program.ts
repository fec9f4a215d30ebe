/** Loads the program that `--program` names. */
import { loadProgram } from '../../inputs/input.js';
import type { TypedProgram } from '../../runs/program.js';
import { nameOf } from '../../runs/setting.js';
import { announceThrown } from '../output/reporting.js';
import type { Flags } from './common.js';

/** Gives `null` if the program cannot be loaded. That has then been reported, and no input can be checked against it. */
export async function demandedProgram(flags: Flags): Promise<TypedProgram | undefined | null> {
  const { program, calculus, json, limits } = flags;
  if (program === undefined) return undefined;
  try {
    return await loadProgram(program, { limits });
  } catch (error) {
    announceThrown(program, error, json, [{ calculus: calculus === undefined ? null : nameOf(calculus) }]);
    return null;
  }
}
