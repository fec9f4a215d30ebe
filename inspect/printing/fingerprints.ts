/** Hashes of terms, which tell that two terms of one run print alike without comparing or keeping them. */
import { termEntry } from '../../certificates/to-entries.js';
import type { Traced } from '../blame/traced.js';

/** A hash of 64 bits. */
export interface Fingerprint {
  readonly low: number;
  readonly high: number;
}

/** Equal types of a run are one object, and so are equal casts, so each object gets a number. */
const numbers = new WeakMap<object, number>();
let count = 0;

function numberOf(entry: object): number {
  if (!numbers.has(entry)) numbers.set(entry, ++count);
  return numbers.get(entry) as number;
}

/** What a node prints besides its parts and its names. A variable does not print its type. */
function detailOf(term: Traced): string {
  if (term.kind === 'var') return `${term.data}`;
  return termEntry(term, [], numberOf, numberOf).join(' ');
}

function mixed(state: number, word: number, odd: number): number {
  const product = Math.imul(state ^ word, odd);
  return Math.imul(product ^ (product >>> 15), 0x2c1b3c6d) ^ (product >>> 13);
}

export function fingerprintOf(term: Traced, parts: readonly Fingerprint[]): [low: number, high: number] {
  const text = `${detailOf(term)} ${term.names?.join() ?? ''}`;
  let [low, high] = [1, 2];
  const take = (word: number): void => {
    low = mixed(low, word, 0x85ebca6b);
    high = mixed(high + low, word, 0xc2b2ae35);
  };
  for (let at = 0; at < text.length; at++) take(text.charCodeAt(at));
  for (const part of parts) {
    take(part.low);
    take(part.high);
  }
  return [low, high];
}
