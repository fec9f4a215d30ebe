/** From Agda's `refuted step reason` back to the line of the trace. The reason is in the proved checker's own words. */
import { type Fault, incomplete, rejected } from '../certificates/fault.js';
import type { RunReader } from './run-reader.js';
import { agdaNotes } from './section.js';
import type { AgdaError } from './setup/index.js';

/** The code that the checker in TypeScript gives to the same fault, by the first of these that the reason has. */
const CODES: readonly (readonly [words: RegExp, code: string])[] = [
  [/the last term/, 'wrong-end'],
  [/evidence/, 'wrong-evidence'],
  [/space witness/, 'wrong-space'],
  [/safe/, 'wrong-safety'],
  [/the result|the compilation/, 'wrong-term'],
  [/frame|the function is not a value|the first part of the pair/, 'wrong-frame'],
];

/** Only a bug in the export could give this, since it finds the last term of a segment by following the same steps. */
const BAD_CUT = 'the segment ends at another term';

/** `index` counts a segment's steps from 1. It is 0 for the start, and one more than the steps for the end. */
export function refutedAt(run: RunReader, before: number, index: number, written: string): Fault | undefined {
  // Agda writes a character outside ASCII as its number.
  const reason = written.replace(/\\(\d+)/g, (_, code: string) => String.fromCodePoint(Number(code)));
  if (reason === BAD_CUT) return undefined;
  const code =
    CODES.find(([words]) => words.test(reason))?.[1] ?? (index === 0 ? undefined : 'unmet-premise');
  const where =
    index === 0 ? { line: run.startLine } : (run.steps[before + index - 1] ?? { line: run.end?.line });
  return rejected(`Agda refutes it: ${reason}`, { ...where, code });
}

export function refutation(run: RunReader, before: number, error: AgdaError): Fault {
  const [, index, reason] = /refuted\s+(\d+)\s+"([^"\n]+)"/.exec(error.message) ?? [];
  return (
    (reason === undefined ? undefined : refutedAt(run, before, Number(index), reason)) ??
    incomplete('Agda stopped without refuting a claim', { notes: agdaNotes(error) })
  );
}
