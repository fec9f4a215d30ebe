/** Constants: their types, and δ. */
import type { Limits } from '../certificates/limits.js';
import type { ConstantEntry } from '../certificates/lines.js';
import type { BinaryPrimitive, Primitive } from '../certificates/names.js';
import type { Constant } from '../certificates/syntax.js';
import { premise, within } from './premise.js';
import * as T from './types.js';

function typeOfPrimitive(name: Primitive): T.Compound {
  // prettier-ignore
  switch (name) {
    case 'add': case 'sub': case 'mul': case 'quot': case 'rem': return T.ARITHMETIC;
    case 'eq': case 'lt': case 'le': case 'gt': case 'ge': return T.COMPARISON;
    case 'not': return T.BOOL_TO_BOOL;
    case 'succ': case 'pred': return T.NAT_TO_NAT;
    case 'iszero': return T.NAT_TO_BOOL;
    case 'toInt': return T.NAT_TO_INT;
  }
}

export function typeOfConstant(k: Constant): T.Type {
  // prettier-ignore
  switch (k.kind) {
    case 'int': return T.INT;
    case 'nat': return T.NAT;
    case 'bool': return T.BOOL;
    case 'unit': return T.UNIT;
    case 'prim': return typeOfPrimitive(k.name);
    case 'partial': return typeOfPrimitive(k.name).right;
  }
}

const bool = (value: boolean): Constant => ({ kind: 'bool', value });

function number(kind: 'int' | 'nat', value: bigint, limits: Limits): Constant {
  within(limits, 'integerDigits', String(value).length - Number(value < 0n));
  return { kind, value };
}

function binary(name: BinaryPrimitive, a: bigint, b: bigint, limits: Limits): Constant {
  // prettier-ignore
  switch (name) {
    case 'add': return number('int', a + b, limits);
    case 'sub': return number('int', a - b, limits);
    case 'mul': return number('int', a * b, limits);
    case 'quot': return number('int', b === 0n ? 0n : a / b, limits);
    case 'rem': return number('int', b === 0n ? a : a % b, limits);
    case 'eq': return bool(a === b);
    case 'lt': return bool(a < b);
    case 'le': return bool(a <= b);
    case 'gt': return bool(a > b);
    case 'ge': return bool(a >= b);
  }
}

/** δ(f, k), where `f k` is well typed. */
export function applyConstant(f: Constant, k: Constant, limits: Limits): Constant {
  if (k.kind === 'bool') return bool(!k.value); // Only `not` takes a Bool.
  premise(k.kind === 'int' || k.kind === 'nat', 'no primitive takes this argument');
  if (f.kind === 'partial') return binary(f.name, f.value, k.value, limits);
  premise(f.kind === 'prim' && f.name !== 'not', 'this constant does not take a number');
  // prettier-ignore
  switch (f.name) {
    case 'succ': return number('nat', k.value + 1n, limits);
    case 'pred': return number('nat', k.value === 0n ? 0n : k.value - 1n, limits);
    case 'iszero': return bool(k.value === 0n);
    case 'toInt': return number('int', k.value, limits);
    default: return { kind: 'partial', name: f.name, value: k.value };
  }
}

type Fields = Readonly<{ kind: string; name?: string; value?: bigint | boolean }>;

export const sameConstant = (j: Fields, k: Fields): boolean =>
  j.kind === k.kind && j.name === k.name && j.value === k.value;

/** Whether `entry` is how a trace writes `k`. */
export function writesConstant(entry: ConstantEntry, k: Constant): boolean {
  if (entry[0] !== k.kind) return false;
  // prettier-ignore
  switch (k.kind) {
    case 'int': case 'nat': return entry[1] === String(k.value);
    case 'bool': return entry[1] === k.value;
    case 'unit': return true;
    case 'prim': return entry[1] === k.name;
    case 'partial': return entry[1] === k.name && entry[2] === String(k.value);
  }
}
