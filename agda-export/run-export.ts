/**
 * One run as Agda text. It defines `start` and `certificate`, the trace as data, and `theorem : Run …`, which
 * `Castcert.Reflection` proves by evaluating the proved checker on them.
 */
import { type Fault, faultOf, incomplete, rejected } from '../certificates/fault.js';
import { onLine } from './bookkeeping.js';
import { theoryOf } from './calculi.js';
import { type Derivation, derivationOf } from './derivation/module.js';
import { outcomeText, TypeWriter } from './expressions.js';
import type { RunReader } from './run-reader.js';
import { agdaNotes, nested, type Section } from './section.js';
import { joinedRun, type SegmentModule, segmentModules, wholeRun } from './segments.js';
import { TermWriter } from './terms.js';

export const STYLES = ['derivation', 'reflection'] as const;
export type Style = (typeof STYLES)[number];

export interface RunExport {
  /** What Agda judges the run by. */
  readonly certified: Section;
  /** The modules that it imports, if the run is long. */
  readonly segments: readonly SegmentModule[];
  /** The same run once more, for people to read. */
  readonly derivation: Derivation | undefined;
  /** Why the run is not accepted even if Agda finds no error. */
  readonly otherwise: Fault | undefined;
}

/** The proved checker meets only the casts that stand in a term. The others are written as the mechanization's. */
function withIdleCasts(section: Section, { header, labels, limits, use }: RunReader): Section {
  const [types, theory] = [new TypeWriter(), theoryOf(header.calculus, header.variant)];
  const casts = new TermWriter(header, types, labels, limits).defineCasts(use.idleCasts);
  if (casts.length === 0) return section;
  const idle = nested('Unused', [
    {
      lines: [`open ${theory}`, ...types.definitions, ...casts],
      fault: (error) =>
        rejected('Agda refutes it: a cast that is defined, and never used, is ill formed', {
          notes: agdaNotes(error),
        }),
    },
  ]);
  return { ...section, imports: [...section.imports, theory], passages: [...section.passages, ...idle] };
}

function unfinished({ header, end }: RunReader): Fault | undefined {
  if (header.kind === 'slice')
    return incomplete('Agda accepts every step, but a slice is only part of a run', { code: 'partial-run' });
  if (end?.claim.outcome !== 'out-of-fuel') return undefined;
  return incomplete(`Agda accepts every step, but the run is out of fuel after ${end.claim.steps} steps`, {
    code: 'out-of-fuel',
  });
}

/** `name` is the module that segments are named after. Throws a `FaultError` if the run cannot be put to Agda at all. */
export function exportRun(run: RunReader, style: Style, name: string): RunExport {
  const { labels, limits, end } = run;
  const outcome = onLine({ line: end?.line }, () =>
    outcomeText(end?.claim ?? { outcome: 'out-of-fuel' }, labels, limits),
  );
  const segments = run.segments.length > 1 ? segmentModules(run, name, outcome) : [];
  const theorem = segments.length === 0 ? wholeRun(run, outcome) : joinedRun(run, segments, outcome);
  const exported = { certified: withIdleCasts(theorem, run), segments };
  try {
    const derivation = style === 'derivation' && end !== undefined ? derivationOf(run, end.claim) : undefined;
    return { ...exported, derivation, otherwise: run.lost ?? unfinished(run) };
  } catch (error) {
    // What cannot even be written is for the certificate to refute, at its step.
    if (faultOf(error).verdict === 'incomplete') throw error;
    return { ...exported, derivation: undefined, otherwise: faultOf(error) };
  }
}
