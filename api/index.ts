/** The library. `docs/commands.md` describes it. */
export { type Fault, FaultError } from '../certificates/fault.js';
export { DEFAULT_LIMITS, type Limits } from '../certificates/limits.js';
export type { End, Header, Line, Outcome, PairEnd, Precision, Start, Step } from '../certificates/lines.js';
export { CALCULI, type CalculusId, type Frame, type Rule, type Variant } from '../certificates/names.js';
export { AccessError } from '../io/access.js';
export type { AuditFileOptions, AuditOptions } from '../oracle/audit.js';
export type { AgdaReport } from '../oracle/agda/report.js';
export type { AgdaInput, AgdaOptions, AgdaResult } from '../oracle/agda/agda.js';
export { AgdaJudge } from '../oracle/agda/judge.js';
export { doctor, type DoctorOptions, type DoctorReport } from '../oracle/agda/doctor.js';
export {
  type LimitOptions,
  parseGrift,
  parseProgram,
  type ProgramInput,
  type TypedProgram,
} from '../runs/program.js';
export { loadProgram } from '../runs/input.js';
export type { FilledIn, Report, RunSummary } from '../runs/report.js';
export type { Verdict } from '../runs/verdict.js';
export { EVERY_CALCULUS, type GivenCalculus, recordsOf, type RunOptions } from '../runs/setting.js';
export { loadCalculus } from '../runs/load-calculus.js';
export type { CheckOptions } from '../runs/check.js';
export type { RunAsyncOptions } from '../runs/run.js';
export { traceLines } from '../runs/trace-lines.js';
export {
  type GuaranteeOptions,
  type GuaranteeReport,
  programsBetween,
  untyped,
} from '../oracle/theorems/guarantee.js';
export type { SafetyReport } from '../oracle/theorems/safety.js';
export type { Measure, SpaceOptions, SpaceReport } from '../oracle/theorems/space.js';
export type { Explained } from '../inspect/explain.js';
export type { ShowOptions } from '../inspect/show.js';
export type { Sliced, SliceOptions } from '../inspect/slice.js';
export { playground } from '../viewer/playground.js';
export type { Viewed, ViewOptions } from '../viewer/view.js';
export type { InputOptions } from '../runs/open-run.js';
export { SelectionError } from '../runs/usage.js';
export type { VerifyCase, VerifyOptions, VerifyReport } from '../oracle/gate/verify.js';
export { laws, type LawsOptions, type LawsReport } from '../oracle/laws/index.js';
export { cross, type CrossOptions, type CrossReport } from '../oracle/cross/cross.js';
export {
  coverage,
  type CoverageReport,
  generate,
  type GenerateOptions,
} from '../oracle/generate/generate.js';
export * from './narrowed.js';
