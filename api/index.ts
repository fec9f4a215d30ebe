/** The library. `docs/api.md` describes it. */
export { type Fault, FaultError } from '../certificates/fault.js';
export { DEFAULT_LIMITS, type Limits } from '../certificates/limits.js';
export type { End, Header, Line, Outcome, PairEnd, Precision, Start, Step } from '../certificates/lines.js';
export { CALCULI, type CalculusId, type Frame, type Rule, type Variant } from '../certificates/names.js';
export { AccessError } from '../io/access.js';
export { audit, auditFile, type AuditFileOptions, type AuditOptions } from './audit.js';
export type { AgdaReport } from './agda-report.js';
export { agda, type AgdaInput, type AgdaOptions, type AgdaResult } from './agda.js';
export { doctor, type DoctorOptions, type DoctorReport } from './doctor.js';
export {
  type LimitOptions,
  loadProgram,
  parseGrift,
  parseProgram,
  type ProgramInput,
  type TypedProgram,
} from './program.js';
export type { Report, RunSummary, Verdict } from './report.js';
export type { RunOptions } from './setting.js';
export { traceLines } from './trace-lines.js';
export { check, checkFile, type CheckOptions } from './check.js';
export { run, runAsync, type RunAsyncOptions } from './run.js';
export {
  guarantee,
  type GuaranteeOptions,
  type GuaranteeReport,
  programsBetween,
  untyped,
} from './guarantee.js';
export { safety, type SafetyReport } from './safety.js';
export { type Measure, space, type SpaceOptions, type SpaceReport } from './space.js';
export { explain, type Explained } from './explain.js';
export { show, type ShowOptions } from './show.js';
export { slice, type Sliced, type SliceOptions } from './slice.js';
export { view, type Viewed, type ViewOptions } from './view.js';
export { type InputOptions, SelectionError } from '../viewer/input.js';
export { verify, type VerifyCase, type VerifyOptions, type VerifyReport } from './verify.js';
export { cross, type CrossOptions, type CrossReport } from './cross.js';
export { coverage, type CoverageReport, generate, type GenerateOptions } from './generate.js';
