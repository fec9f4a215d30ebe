/** Constants: their types, their limits, how a trace writes them, and δ, which applies a primitive. */
import { isLeft, map } from 'fp-ts/lib/Either.js';
import type { Eq } from 'fp-ts/lib/Eq.js';
import { constantFrom } from '../../certificates/entries.js';
import type { Limits } from '../../certificates/limits.js';
import type { ConstantEntry } from '../../certificates/lines.js';
import type { BinaryPrimitive, Primitive } from '../../certificates/names.js';
import type { Constant } from '../../certificates/syntax.js';
import { memo } from '../memo.js';
import { HOLDS, type Result, within } from '../result.js';
import { BOOL, type Compound, INT, NAT, predefine, type Type, UNIT } from './types.js';

const fun = (A: Type, B: Type): Compound => predefine('fun', A, B);
const [ARITHMETIC, COMPARISON] = [fun(INT, fun(INT, INT)), fun(INT, fun(INT, BOOL))];

// prettier-ignore
const SIGNATURES: Readonly<Record<Primitive, Compound>> = {
  add: ARITHMETIC, sub: ARITHMETIC, mul: ARITHMETIC, quot: ARITHMETIC, rem: ARITHMETIC,
  eq: COMPARISON, lt: COMPARISON, le: COMPARISON, gt: COMPARISON, ge: COMPARISON,
  not: fun(BOOL, BOOL), succ: fun(NAT, NAT), pred: fun(NAT, NAT), iszero: fun(NAT, BOOL), toInt: fun(NAT, INT),
};

const BASE_TYPES = { int: INT, nat: NAT, bool: BOOL, unit: UNIT };

export function typeOfConstant(k: Constant): Type {
  if (k.kind === 'prim') return SIGNATURES[k.name];
  return k.kind === 'partial' ? SIGNATURES[k.name].right : BASE_TYPES[k.kind];
}

const bool = (value: boolean): Constant => ({ kind: 'bool', value });

const number = (kind: 'int' | 'nat', value: bigint): Constant => ({ kind, value });

const digitsWithin = (limits: Limits, digits: string): Result =>
  within(limits, 'integerDigits', digits.length - Number(digits.startsWith('-')));

const powerOfTen = memo((digits: number) => 10n ** BigInt(digits));

/** Checks the length of a number without printing it. Small powers come first, so a small number needs no large one. */
export function integerWithin(limits: Limits, value: bigint): Result {
  const [size, most] = [value < 0n ? -value : value, limits.integerDigits];
  for (let digits = 16; digits < most; digits *= 2) if (size < powerOfTen(digits)) return HOLDS;
  return size < powerOfTen(most) ? HOLDS : within(limits, 'integerDigits', most + 1);
}

/** The constant that `entry` writes. */
export function constantOf(entry: ConstantEntry, limits: Limits): Result<Constant> {
  const digits = entry[0] === 'int' || entry[0] === 'nat' || entry[0] === 'partial' ? entry.at(-1) : '';
  return map(() => constantFrom(entry, limits))(digitsWithin(limits, digits as string));
}

function binary(name: BinaryPrimitive, a: bigint, b: bigint): Constant {
  // prettier-ignore
  switch (name) {
    case 'add': return number('int', a + b);
    case 'sub': return number('int', a - b);
    case 'mul': return number('int', a * b);
    case 'quot': return number('int', b === 0n ? 0n : a / b);
    case 'rem': return number('int', b === 0n ? a : a % b);
    case 'eq': return bool(a === b);
    case 'lt': return bool(a < b);
    case 'le': return bool(a <= b);
    case 'gt': return bool(a > b);
    case 'ge': return bool(a >= b);
  }
}

/** δ(f, k), where `f k` is well typed: `k` is a number, unless `f` is `not`. */
export function applyConstant(f: Constant, k: Constant): Constant {
  const { value } = k as { value: bigint };
  if (f.kind === 'partial') return binary(f.name, f.value, value);
  const { name } = f as { name: Primitive };
  // prettier-ignore
  switch (name) {
    case 'not': return bool(!value);
    case 'succ': return number('nat', value + 1n);
    case 'pred': return number('nat', value === 0n ? 0n : value - 1n);
    case 'iszero': return bool(value === 0n);
    case 'toInt': return number('int', value);
  }
  return { kind: 'partial', name: name satisfies BinaryPrimitive, value };
}

export const sameConstant: Eq<{ kind: string; name?: string; value?: bigint | boolean }> = {
  equals: (j, k) => j.kind === k.kind && j.name === k.name && j.value === k.value,
};

/** The long number that was read last. An operand is often the result of the step before. */
let last = { digits: '0', value: 0n };

/** Whether `digits` is how `value` is written. A long number is parsed, which is three times as quick as printing it. */
function spells(digits: unknown, value: bigint, limits: Limits): boolean {
  if (typeof digits !== 'string' || digits.length < 100) return digits === String(value);
  if (isLeft(digitsWithin(limits, digits)) || !/^-?[1-9][0-9]*$/.test(digits)) return false;
  if (digits !== last.digits) last = { digits, value: BigInt(digits) };
  return last.value === value;
}

/** Whether `entry` is how a trace writes `k`. */
export function writesConstant(entry: ConstantEntry, k: Constant, limits: Limits): boolean {
  if (entry[0] !== k.kind) return false;
  // prettier-ignore
  switch (k.kind) {
    case 'int': case 'nat': return spells(entry[1], k.value, limits);
    case 'bool': return entry[1] === k.value;
    case 'unit': return true;
    case 'prim': return entry[1] === k.name;
    case 'partial': return entry[1] === k.name && spells(entry[2], k.value, limits);
  }
}
