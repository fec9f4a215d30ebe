import { FaultError, rejected } from '../certificates/fault.js';
import { quoted } from '../certificates/notation.js';
import type { Recursion } from '../certificates/recursion.js';

/** The variables that are bound at a place in a program. */
export class Scope {
  private readonly names: string[] = [];

  /** The de Bruijn index. */
  indexOf(name: string): number {
    const at = this.names.lastIndexOf(name);
    if (at < 0)
      throw new FaultError(rejected(`the program's variable ${quoted(name.slice(0, 80))} is not bound`));
    return this.names.length - 1 - at;
  }

  *under<T>(name: string, body: Recursion<T>): Recursion<T> {
    this.names.push(name);
    const result = yield body;
    this.names.pop();
    return result;
  }
}
