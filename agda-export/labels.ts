import type { SignedLabel } from '../certificates/lines.js';
import { demand } from './bookkeeping.js';

/** Numbers labels in the order in which they are met, so that no text of a trace reaches what Agda judges it by. */
export class Labels {
  private readonly numbers = new Map<string, number>();

  number(name: string): number {
    demand(name !== '', 'blame has a label in every calculus that is built in');
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size);
    return this.numbers.get(name) as number;
  }

  /** The mechanization's `Label`. */
  signed(label: SignedLabel): string {
    return `(${label.startsWith('-') ? 'neg' : 'pos'} ${this.number(label.slice(1))})`;
  }
}
