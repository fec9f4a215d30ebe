/** Two programs that are related by precision: their paired trace, and what their outcomes say. It loads none of Node's modules. */
import { pairedTrace, partOf } from '../../calculi/precision/paired-trace.js';
import type { Setting } from '../../calculi/run.js';
import { incomplete, rejected } from '../../certificates/fault.js';
import type { Side } from '../../certificates/names.js';
import { lookingAhead } from '../../runs/look-ahead.js';
import type { TypedProgram } from '../../runs/program.js';
import { engineSource } from '../../runs/program-source.js';
import type { Report, RunSummary } from '../../runs/report.js';
import type { Source } from '../../runs/source.js';
import { PASS, withVerdict } from '../../runs/verdict.js';

export type Pair = Readonly<Record<Side, TypedProgram>>;
export type Finding = Pick<Report, 'verdict' | 'less' | 'more' | 'guarantee' | 'error'>;

/** The paired trace, with the demand that the checker finds it to be of these two programs. */
export const pairSource = ({ less, more }: Pair, setting: Setting, fuel: number): Source =>
  engineSource(setting, 'pair', { pair: { less: less.expr, more: more.expr } }, () =>
    lookingAhead(pairedTrace(less, more, setting, fuel), 0, { programs: [less, more], setting, fuel }),
  );

/** What two checked runs say of the guarantee, by their outcomes alone. */
export function compareOutcomes(less: RunSummary, more: RunSummary): Finding {
  const guarantee = partOf(less, more);
  if (guarantee === null) {
    const how = less.outcome === 'blame' ? 'ends in blame' : 'gives another';
    const message = `the gradual guarantee is broken: the more precise program gives a value, but the less precise one ${how}`;
    return withVerdict({ less, more }, rejected(message, { code: 'guarantee-broken' }));
  }
  if (guarantee !== 'out-of-fuel') return withVerdict({ less, more, guarantee }, PASS);
  const who =
    less.outcome === more.outcome
      ? 'both programs are'
      : `the ${less.outcome === guarantee ? 'less' : 'more'} precise program is`;
  const steps = (less.outcome === guarantee ? less : more).steps;
  const message = `${who} out of fuel after ${steps} steps (--fuel)`;
  return withVerdict({ less, more, guarantee }, incomplete(message, { code: 'out-of-fuel' }));
}
