/** The command-line arguments of the benchmark. */
import { parseArgs } from 'node:util';
import { CALCULI, type CalculusId } from '../certificates/names.js';

export const ARGUMENTS = parseArgs({
  options: { release: { type: 'string' }, rounds: { type: 'string' }, calculus: { type: 'string' } },
  allowPositionals: true,
});

/** One with eta rules, one with wrapped casts, and one that composes. */
export const USUAL_CALCULI = ['eda', 'lambda-b2', 'lambda-s'] as const;

/** How often `throughput` and `slowPrograms` run each command. */
export function rounds(): number {
  const { rounds: given = '1' } = ARGUMENTS.values;
  if (!/^[1-9]\d*$/.test(given)) throw new Error(`--rounds takes a whole number from 1, not ${given}`);
  return Number(given);
}

/** The calculi of `throughput`. */
export function chosenCalculi(): readonly CalculusId[] {
  const { calculus } = ARGUMENTS.values;
  if (calculus === undefined) return USUAL_CALCULI;
  if (calculus === 'all') return CALCULI;
  const unknown = calculus.split(',').find((id) => !CALCULI.some((known) => known === id));
  if (unknown !== undefined)
    throw new Error(`--calculus takes all or some of ${CALCULI.join(',')}, not ${unknown}`);
  return calculus.split(',');
}
