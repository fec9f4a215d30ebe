/** Sharing the modules of exported runs among the processes of a session. */
import type { Fault } from '../certificates/fault.js';
import { judgeAll } from './batch.js';
import type { RunExport } from './run-export.js';
import { nested, type Section } from './section.js';
import type { SegmentModule } from './segments.js';
import type { AgdaSession } from './setup/index.js';

export interface JudgingListeners {
  /** Agda is about to be given the runs. */
  readonly onBegin: () => void;
  /** It is done with a segment of so many steps. */
  readonly onSegment: (steps: number) => void;
}

/** The derivation comes after the certificate, and neither sees the other's names. */
const sectionOf = ({ certified, derivation }: RunExport): Section =>
  derivation === undefined
    ? certified
    : {
        imports: [...certified.imports, ...derivation.imports],
        passages: [...nested('Certified', certified.passages), ...nested('Derived', derivation.passages)],
        probe: certified.probe,
      };

/** The first segment that is refuted, or else the first with no judgement. Those after a fault need not be tried. */
async function judgeSegments(
  session: AgdaSession,
  segments: readonly SegmentModule[],
  { onBegin, onSegment }: JudgingListeners,
): Promise<Fault | undefined> {
  const faults: Fault[] = [];
  const judge = (segment: SegmentModule, at: number): Promise<void> =>
    session.use(async (runner) => {
      if (faults.slice(0, at).some(Boolean)) return;
      onBegin();
      const fault = (await judgeAll(runner, [segment], segment.name)).get(segment);
      if (fault !== undefined) faults[at] = fault;
      onSegment(segment.steps);
    });
  await Promise.all(segments.map(judge));
  return faults.find((fault) => fault?.verdict === 'rejected') ?? faults.find(Boolean);
}

/**
 * The fault that Agda finds in each run, or that keeps it from a judgement. A run has none only if Agda has checked a
 * whole module that holds its theorem, and with it every module that it imports.
 */
export async function judgeRuns(
  session: AgdaSession,
  runs: readonly RunExport[],
  listeners: JudgingListeners,
): Promise<(Fault | undefined)[]> {
  const early = await Promise.all(runs.map(({ segments }) => judgeSegments(session, segments, listeners)));
  const sections = runs.map(sectionOf);
  const open = sections.filter((_, at) => early[at] === undefined);
  if (open.length === 0) return early;
  const faults = await session.use((runner) => (listeners.onBegin(), judgeAll(runner, open)));
  return sections.map((section, at) => early[at] ?? faults.get(section));
}
