/**
 * The result of a check, and the small checks that others are made of. Premises are sequenced in two ways only:
 *
 * - By early return, `if (isLeft(r)) return r;`. Code that runs for every step uses this, since it allocates nothing,
 *   and so does a check with only a premise or two.
 * - By a generator, `yield* premise(r)`, which `decide` runs. All other code uses this, and so must any check that
 *   recurses over a term or a program, since its calls are kept on the heap.
 */
import { type Either, isLeft, type Left, left, right } from 'fp-ts/lib/Either.js';
import type { LimitName, Limits } from '../certificates/limits.js';
import type { Violation } from './violation.js';

export type Result<A = void> = Either<Violation, A>;
export type Refusal = Left<Violation>;

export const HOLDS: Result = right(undefined);

type Fields<Reason> = Omit<Extract<Violation, { reason: Reason }>, 'reason'>;

export const refuse = <Reason extends Violation['reason']>(
  reason: Reason,
  ...[fields]: object extends Fields<Reason> ? [Fields<Reason>?] : [Fields<Reason>]
): Refusal => left({ reason, ...fields }) as Refusal;

export const within = (limits: Limits, name: LimitName, amount: number): Result =>
  amount > limits[name] ? refuse('past-limit', { name, most: limits[name] }) : HOLDS;

export const isNatural = (number: number): boolean => Number.isSafeInteger(number) && number >= 0;

/** The line has the key if, and only if, it should. */
export const keyIf = (expected: boolean, key: string, value: unknown): Result =>
  expected === (value !== undefined) ? HOLDS : refuse(expected ? 'key-missing' : 'key-misplaced', { key });

export const entryAt = <T>(entries: readonly T[], index: number, table: string): Result<T> =>
  entries[index] === undefined ? refuse('entry-undefined', { table, index }) : right(entries[index]);

/** A check as a generator. `yield f(x)` is a recursive call, and yielding a refusal ends the whole check. */
export type Checking<A, Inner = A> = Generator<Checking<Inner> | Refusal, A, Inner>;

/** A part of a generator that may refuse, and makes no recursive call. */
export type Premise<A> = Generator<Refusal, A, unknown>;

/** In a generator, `yield* premise(r)` is the value of `r`. Nothing after it runs if `r` is a refusal. */
export function* premise<A>(result: Result<A>): Premise<A> {
  while (isLeft(result)) yield result;
  return result.right;
}

/** Runs a generator to its value, or to the first refusal. */
export function decide<A, Inner>(root: Checking<A, Inner>): Result<A> {
  const calls: Checking<A | Inner, Inner>[] = [root];
  let result: A | Inner | undefined;
  for (let call = calls.at(-1); call !== undefined; call = calls.at(-1)) {
    const { done, value } = call.next(result as Inner);
    if (done === true) {
      calls.pop();
      result = value;
    } else if ('_tag' in value) return value;
    else calls.push(value);
  }
  return right(result as A);
}
