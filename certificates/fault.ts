/** Why an input was not accepted. */
export interface Fault {
  /** `rejected`: the input is wrong. `incomplete`: there is no judgement. */
  readonly verdict: 'rejected' | 'incomplete';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly step?: number;
  readonly rule?: string;
  /** What a reader needs to find the bug, as headed lines: the redex, its frames, a source line. */
  readonly notes?: readonly (readonly [heading: string, text: string])[];
}

/** Carries a fault out of code that does not return `Either`. Anything else that is thrown is a bug. */
export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export const rejected = (message: string, where: Partial<Fault> = {}): Fault => ({
  ...where,
  verdict: 'rejected',
  message,
});

export const incomplete = (message: string, where: Partial<Fault> = {}): Fault => ({
  ...where,
  verdict: 'incomplete',
  message,
});

/** The fault that `error` carries. A bug is thrown on. */
export function faultOf(error: unknown): Fault {
  if (error instanceof FaultError) return error.fault;
  throw error;
}
