/** The result of `verify` for one file in one calculus. */
import { type Fault, incomplete } from '../../certificates/fault.js';
import { type Report, type Subject, subject } from '../../runs/report.js';
import { withVerdict } from '../../runs/verdict.js';
import type { AgdaReport } from '../agda/report.js';

/** A file that fails before any calculus is chosen is one case too. */
export interface Case extends Report {
  readonly file: string;
  readonly seconds: number;
  /** The expectations that it was checked against. */
  readonly expected?: readonly string[];
  /** Why it was rejected, if that is what was expected of it. */
  readonly rejection?: Omit<Fault, 'verdict' | 'notes'>;
  /** There was nothing to judge: the file cannot be read, or the path matches none. */
  readonly unreadable?: true;
  /** A bug in castcert kept it from being judged. */
  readonly crashed?: true;
  /** Where its trace is, when traces are kept. */
  readonly trace?: string;
  /** What Agda said of that trace, if it was asked. */
  readonly agda?: Pick<AgdaReport, 'verdict' | 'unchecked' | 'caveats' | 'toolchain'>;
  /** Agda was demanded, but the case has no trace to give it: an expected type error, for one. */
  readonly unseenByAgda?: true;
}

export const failedCase = (file: string, fault: Fault, about: Subject = subject(null)): Case =>
  withVerdict({ file, ...about, seconds: 0 }, fault);

export const unreadableCase = (file: string, message: string, about?: Subject): Case => ({
  ...failedCase(file, incomplete(message, { code: 'unreadable' }), about),
  unreadable: true,
});
