/** The types of constants, and δ, which applies a primitive to a constant. */
import { type BinaryPrimitive, type Primitive, PRIMITIVES } from '../../certificates/names.js';
import type { Constant } from '../../certificates/syntax.js';
import { asCompound, BOOL, compound, INT, NAT, type Type, UNIT } from './types.js';

const int = (value: bigint): Constant => ({ kind: 'int', value });
const nat = (value: bigint): Constant => ({ kind: 'nat', value });
const bool = (value: boolean): Constant => ({ kind: 'bool', value });

const arithmetic = compound('fun', INT, compound('fun', INT, INT));
const comparison = compound('fun', INT, compound('fun', INT, BOOL));

const BINARY: Readonly<Record<BinaryPrimitive, readonly [Type, (a: bigint, b: bigint) => Constant]>> = {
  add: [arithmetic, (a, b) => int(a + b)],
  sub: [arithmetic, (a, b) => int(a - b)],
  mul: [arithmetic, (a, b) => int(a * b)],
  quot: [arithmetic, (a, b) => int(b === 0n ? 0n : a / b)],
  rem: [arithmetic, (a, b) => int(b === 0n ? a : a % b)],
  eq: [comparison, (a, b) => bool(a === b)],
  lt: [comparison, (a, b) => bool(a < b)],
  le: [comparison, (a, b) => bool(a <= b)],
  gt: [comparison, (a, b) => bool(a > b)],
  ge: [comparison, (a, b) => bool(a >= b)],
};

const ON_NAT: Readonly<
  Record<Exclude<Primitive, BinaryPrimitive | 'not'>, readonly [Type, (n: bigint) => Constant]>
> = {
  succ: [compound('fun', NAT, NAT), (n) => nat(n + 1n)],
  pred: [compound('fun', NAT, NAT), (n) => nat(n === 0n ? n : n - 1n)],
  iszero: [compound('fun', NAT, BOOL), (n) => bool(n === 0n)],
  toInt: [compound('fun', NAT, INT), int],
};

export const isPrimitive = (name: string): name is Primitive => PRIMITIVES.some((known) => known === name);

const isBinary = (name: Primitive): name is BinaryPrimitive => name in BINARY;

export function typeOfConstant(constant: Constant): Type {
  switch (constant.kind) {
    case 'prim':
      if (constant.name === 'not') return compound('fun', BOOL, BOOL);
      return isBinary(constant.name) ? BINARY[constant.name][0] : ON_NAT[constant.name][0];
    case 'partial':
      return asCompound(BINARY[constant.name][0]).right;
    case 'int':
    case 'nat':
    case 'bool':
    case 'unit':
      return { int: INT, nat: NAT, bool: BOOL, unit: UNIT }[constant.kind];
  }
}

/** δ(f, k), for a well-typed application. */
export function delta(f: Constant, k: Constant): Constant {
  if (k.kind === 'bool') return bool(!k.value);
  if (k.kind === 'int' || k.kind === 'nat') {
    if (f.kind === 'partial') return BINARY[f.name][1](f.value, k.value);
    if (f.kind === 'prim' && f.name !== 'not')
      return isBinary(f.name)
        ? { kind: 'partial', name: f.name, value: k.value }
        : ON_NAT[f.name][1](k.value);
  }
  throw new Error('δ on an ill-typed application');
}
