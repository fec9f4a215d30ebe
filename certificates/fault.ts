/** Faults: why an input was not accepted, and where. */

export interface Fault {
  /** `rejected`: the input is wrong. `incomplete`: there is no judgement. */
  readonly verdict: 'rejected' | 'incomplete';
  readonly message: string;
  /** The kind of fault, in kebab-case. It is stable, as the wording is not. Every fault that castcert gives has one. */
  readonly code?: string;
  readonly line?: number;
  readonly column?: number;
  readonly step?: number;
  readonly rule?: string;
  /** What a reader needs to find the bug, as headed lines: the redex, its frames, a source line. */
  readonly notes?: readonly (readonly [heading: string, text: string])[];
}

/** The code of a fault that was given no finer one. */
const GENERAL_CODES = { rejected: 'invalid-input', incomplete: 'no-judgement' } as const;

const coded = (fault: Fault): Fault => ({ ...fault, code: fault.code ?? GENERAL_CODES[fault.verdict] });

/** Carries a fault out of code that does not return `Either`. Anything else that is thrown is a bug. */
export class FaultError extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = coded(fault);
  }
}

export const rejected = (message: string, where: Partial<Fault> = {}): Fault =>
  coded({ ...where, verdict: 'rejected', message });

export const incomplete = (message: string, where: Partial<Fault> = {}): Fault =>
  coded({ ...where, verdict: 'incomplete', message });

/** The fault that `error` carries. A bug is thrown on. */
export function faultOf(error: unknown): Fault {
  if (error instanceof FaultError) return error.fault;
  throw error;
}

/** What `action` returns, or nothing if it meets a fault. */
export function unlessFault<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    return void faultOf(error);
  }
}

/** Something in an input that is allowed, but was probably not meant. It never changes a verdict. */
export interface Warning {
  readonly code: 'constructor-pattern' | 'hidden-character' | 'label-without-bar' | 'flag-overridden';
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

/** The key `warnings` of a report or a program, which is left out when there are none. */
export const warningsKey = (warnings: readonly Warning[] = []): { warnings?: readonly Warning[] } =>
  warnings.length === 0 ? {} : { warnings };
