/**
 * All that the compiled checker calls outside itself. Agda's natural numbers and integers are `bigint`s, and its `Bool`
 * and `String` are JavaScript's. Any other value is a function that calls the branch named after its constructor.
 */

export type Maybe<A> = <R>(branches: { just(value: A): R; nothing(): R }) => R;

export const nothing: Maybe<never> = (branches) => branches.nothing();

export const just =
  <A>(value: A): Maybe<A> =>
  (branches) =>
    branches.just(value);

/** What Agda's backend calls `agdaRTS`. The checker divides only a natural number, and never by zero. */
export const RUNTIME = {
  uprimIntegerPlus: (a: bigint, b: bigint): bigint => a + b,
  uprimIntegerMinus: (a: bigint, b: bigint): bigint => a - b,
  uprimIntegerMultiply: (a: bigint, b: bigint): bigint => a * b,
  uprimIntegerQuot: (a: bigint, b: bigint): bigint => a / b,
  uprimIntegerRem: (a: bigint, b: bigint): bigint => a % b,
  uprimIntegerEqual: (a: bigint, b: bigint): boolean => a === b,
  uprimIntegerLessThan: (a: bigint, b: bigint): boolean => a < b,
  uprimIntegerGreaterOrEqualThan: (a: bigint, b: bigint): boolean => a >= b,
  /** Evaluation is strict already. */
  primSeq: <A>(_forced: unknown, value: A): A => value,
  matchBool: <R>(test: boolean, branches: { true(): R; false(): R }): R =>
    test ? branches.true() : branches.false(),
};

/** The parts of Agda's builtin modules that the checker uses. */
export const BUILTINS: Readonly<Record<string, object>> = {
  'Agda.Builtin.Bool': { Bool: { true: true, false: false } },
  'Agda.Builtin.Maybe': { Maybe: { just, nothing } },
  'Agda.Builtin.Nat': { '_-_': (a: bigint) => (b: bigint) => (a > b ? a - b : 0n) },
  'Agda.Builtin.String': { primStringEquality: (a: string) => (b: string) => a === b },
};
