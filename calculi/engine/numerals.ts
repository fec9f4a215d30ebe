/**
 * The digits of integers. A trace has those of every result of δ, and Node takes quadratic time to find them. So where
 * one pass will do, a long result gets its digits from those of its operands, as on paper.
 */
import type { Constant } from '../../certificates/syntax.js';
import { delta } from '../gtlc/primitives.js';

type Integer = Constant & { readonly value: bigint };

/** From here on, a pass over the digits is quicker than Node's conversion. */
const [LONG, MINUS_LONG] = [10n ** 1000n, -(10n ** 1000n)];

/** Up to here, a digit times a factor, with its carry, is exact. */
const FACTOR_DIGITS = 14;

const ZERO = '0'.charCodeAt(0);

/** The digits of long integers, without a sign. */
const known = new WeakMap<Constant, string>();

const isInteger = (k: Constant): k is Integer => k.kind === 'int' || k.kind === 'nat' || k.kind === 'partial';

const isLong = ({ value }: Integer): boolean => value >= LONG || value <= MINUS_LONG;

const signOf = ({ value }: Integer): number => (value < 0n ? -1 : 1);

function digitsOf(k: Integer): string {
  const digits = known.get(k) ?? (k.value < 0n ? -k.value : k.value).toString();
  if (isLong(k)) known.set(k, digits);
  return digits;
}

/** `k` in decimal, as a trace has it. */
export const numeral = (k: Integer): string =>
  isLong(k) ? `${k.value < 0n ? '-' : ''}${digitsOf(k)}` : k.value.toString();

/** The digits of m · x + n · y, which must be positive. */
function combination(m: number, x: string, n: number, y: string): string {
  const sum = new Uint8Array(Math.max(x.length, y.length) + FACTOR_DIGITS);
  const digit = (of: string, place: number): number =>
    place <= of.length ? of.charCodeAt(of.length - place) - ZERO : 0;
  for (let place = 1, carry = 0; place <= sum.length; place++) {
    const column = m * digit(x, place) + n * digit(y, place) + carry;
    carry = Math.floor(column / 10);
    sum[sum.length - place] = ZERO + column - 10 * carry;
  }
  return new TextDecoder().decode(sum.subarray(sum.findIndex((code) => code !== ZERO)));
}

/** The digits of `result`, which is δ(f, k), if one pass finds them. */
function derived(f: Constant, k: Integer, result: Integer): string | undefined {
  if (result.kind === 'partial') return digitsOf(k);
  if (f.kind !== 'partial') return undefined;
  if (f.name === 'add' || f.name === 'sub') {
    const [m, n] = [signOf(f), f.name === 'add' ? signOf(k) : -signOf(k)];
    return combination(m * signOf(result), digitsOf(f), n * signOf(result), digitsOf(k));
  }
  const [short, long] = isLong(f) ? [k, f] : [f, k];
  const factor = Math.abs(Number(short.value));
  return f.name === 'mul' && factor < 10 ** FACTOR_DIGITS
    ? combination(factor, digitsOf(long), 0, '')
    : undefined;
}

/** δ(f, k), with its digits ready for `numeral`. */
export function deltaWithDigits(f: Constant, k: Constant): Constant {
  const result = delta(f, k);
  const digits = isInteger(result) && isLong(result) ? derived(f, k as Integer, result) : undefined;
  if (digits !== undefined) known.set(result, digits);
  return result;
}
