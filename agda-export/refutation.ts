/** From Agda's `refuted step claim` back to the line of the trace. */
import { type Fault, incomplete, rejected } from '../certificates/fault.js';
import type { RunReader } from './run-reader.js';
import { agdaNotes } from './section.js';
import type { AgdaError } from './setup/index.js';

const CLAIMS: Readonly<Record<string, string>> = {
  start:
    'the first term is not the one that the mechanization has, by compiling the program or typing the term',
  frames: 'the frames do not fit the term, or a premise of theirs fails',
  rule: 'the rule does not apply there',
  result: 'the rule gives another result',
  evidence: 'the cast evidence is not that of the redex',
  space: 'the space witness is not that of the term',
  safe: 'the safe labels are not exactly those for which CastsAllSafe holds',
  outcome: 'the last term is not the claimed outcome',
};

export const refuted = (claim: string, where: Partial<Fault>): Fault =>
  rejected(`Agda refutes it: ${CLAIMS[claim]}`, where);

/** `index` counts the run's steps from 1, and is 0 for its start. */
export function refutedAt(run: RunReader, index: number, claim: string): Fault | undefined {
  if (!(claim in CLAIMS)) return undefined;
  if (claim === 'outcome') return refuted(claim, { line: run.end?.line });
  const { line = run.startLine, step, rule } = run.steps[index - 1] ?? {};
  return refuted(claim, { line, step, rule });
}

export function refutation(run: RunReader, error: AgdaError): Fault {
  const [, index, claim = ''] = /[Rr]efuted\s+(\d+)\s+"(\w+)"/.exec(error.message) ?? [];
  return (
    refutedAt(run, Number(index), claim) ??
    incomplete('Agda stopped without refuting a claim', { notes: agdaNotes(error) })
  );
}
