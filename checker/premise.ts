/** How a rule refuses. The exception stays inside the checker: `index.ts` turns it into a `Left`. */
import { type Fault, FaultError, rejected } from '../certificates/fault.js';
import { type LimitName, type Limits, pastLimit } from '../certificates/limits.js';

export function reject(reason: string, notes?: Fault['notes']): never {
  throw new FaultError(rejected(reason, notes && { notes }));
}

export function premise(holds: boolean, otherwise: string): asserts holds {
  if (!holds) reject(otherwise);
}

export function within(limits: Limits, name: LimitName, amount: number): void {
  if (amount > limits[name]) throw new FaultError(pastLimit(name, limits));
}

export const isNatural = (number: number): boolean => Number.isSafeInteger(number) && number >= 0;

/** A key is there exactly when the line calls for it. */
export function keyIf(calledFor: boolean, key: string, value: unknown): void {
  if (calledFor !== (value !== undefined))
    reject(calledFor ? `the key "${key}" is missing` : `the key "${key}" does not belong on this line`);
}
