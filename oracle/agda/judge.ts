/** Agda as a judge of exported traces. It is found when first needed, and stays loaded until it is closed. */
import { judgeRuns, type JudgingListeners } from '../../agda-export/judging.js';
import {
  type AgdaSession,
  findToolchain,
  openSession,
  type SessionOptions,
  type SetupOptions,
} from '../../agda-export/setup/index.js';
import { type Fault, faultOf } from '../../certificates/fault.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import type { AgdaResult, Exported } from './prepare.js';
import { type Provenance, provenanceOf } from './report.js';

/** Agda, ready to start, or why it cannot. */
type Found = { readonly session: AgdaSession; readonly provenance: Provenance } | Fault;

/** `found` is the fault that Agda found in the trace, or that kept it from looking. */
function resultOf(
  { name, about, exported, scope }: Exported,
  found: Fault | undefined,
  provenance?: Provenance,
): AgdaResult {
  const holds = found === undefined && exported.otherwise?.verdict !== 'rejected';
  const report = withVerdict({ ...about, ...(holds && scope), ...provenance }, found ?? PASS);
  return { name, report: withVerdict(report, exported.otherwise ?? PASS) };
}

export class AgdaJudge {
  private found: Promise<Found> | undefined;

  constructor(private readonly options: SetupOptions & SessionOptions) {}

  /** How many batches it can work on at once. */
  async jobs(): Promise<number> {
    const found = await this.find();
    return 'session' in found ? found.session.jobs : 1;
  }

  async judge(batch: readonly Exported[], listeners: JudgingListeners): Promise<AgdaResult[]> {
    const found = await this.find();
    if (!('session' in found)) return batch.map((trace) => resultOf(trace, found));
    const faults = await judgeRuns(
      found.session,
      batch.map(({ exported }) => exported),
      listeners,
    );
    return batch.map((trace, at) => resultOf(trace, faults[at], found.provenance));
  }

  async close(): Promise<void> {
    const found = await this.found?.catch(() => undefined);
    if (found !== undefined && 'session' in found) await found.session.close();
  }

  private find(): Promise<Found> {
    return (this.found ??= findToolchain(this.options).then(
      (toolchain) => ({ session: openSession(toolchain, this.options), provenance: provenanceOf(toolchain) }),
      faultOf,
    ));
  }
}
