/** Telling that two terms of one run print alike, without comparing them and without keeping either. */
import { showConstant } from '../../certificates/notation.js';
import type { Traced } from '../blame/traced.js';

/** A hash of 64 bits. */
export interface Fingerprint {
  readonly low: number;
  readonly high: number;
}

/** A run has each type and each cast once, so these are told apart as objects. */
const numbers = new WeakMap<object, number>();
let count = 0;

function numberOf(entry: object): number {
  if (!numbers.has(entry)) numbers.set(entry, ++count);
  return numbers.get(entry) as number;
}

function detailOf(term: Traced): string | number | null {
  const { type } = term;
  if (term.kind === 'const') return showConstant(term.data);
  if (term.kind === 'cast' || term.kind === 'wrap') return numberOf(term.data);
  if (term.kind === 'blame') return `${numberOf(type)}${term.data}`;
  if (term.kind === 'var') return term.data;
  if (!('left' in type) || !['lam', 'inl', 'inr'].includes(term.kind)) return null;
  return numberOf(term.kind === 'inl' ? type.right : type.left);
}

function mixed(state: number, word: number, odd: number): number {
  const product = Math.imul(state ^ word, odd);
  return Math.imul(product ^ (product >>> 15), 0x2c1b3c6d) ^ (product >>> 13);
}

export function fingerprintOf(term: Traced, parts: readonly Fingerprint[]): [low: number, high: number] {
  const text = `${term.kind} ${detailOf(term)} ${term.names?.join() ?? ''}`;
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
