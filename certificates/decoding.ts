/** General io-ts helpers for JSON from outside: strict objects and arrays, and the wording of errors. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { FaultError, rejected } from './fault.js';
import { parseJson } from './json.js';
import type { Limits } from './limits.js';

/** A codec that only decodes. `name` completes the words "expected …". */
export const codec = <T>(name: string, validate: t.Validate<unknown, T>): t.Type<T> =>
  new t.Type(name, (input): input is T => E.isRight(validate(input, [])), validate, t.identity);

/** The values of which `holds` is true. */
export const satisfying = <T>(name: string, holds: (input: unknown) => boolean): t.Type<T> =>
  codec(name, (input, context) => (holds(input) ? t.success(input as T) : t.failure(input, context)));

export const isRecord = (input: unknown): input is Record<string, unknown> => t.UnknownRecord.is(input);

/** Stops at the first bad member: `t.array` and `t.type` would collect an error for each of a million. */
export function members(
  context: t.Context,
  each: Iterable<readonly [key: string, type: t.Mixed, member: unknown]>,
): t.Validation<unknown[]> {
  const values: unknown[] = [];
  for (const [key, type, member] of each) {
    const result = type.validate(member, t.appendContext(context, key, type, member));
    if (E.isLeft(result)) return result;
    values.push(result.right);
  }
  return t.success(values);
}

function* itemsOf(array: readonly unknown[], type: t.Mixed): Generator<readonly [string, t.Mixed, unknown]> {
  for (const [at, item] of array.entries()) yield [String(at), type, item];
}

export const arrayOf = <C extends t.Mixed>(items: C): t.Type<t.TypeOf<C>[]> =>
  codec('an array', (input, context) =>
    Array.isArray(input) ? members(context, itemsOf(input, items)) : t.failure(input, context),
  );

/** An object with these keys and no other. `t.exact` would drop an unknown key in silence. */
export function objectOf<Required extends t.Props, Optional extends t.Props>(
  required: Required,
  optional: Optional,
): t.Type<t.TypeOfProps<Required> & t.TypeOfPartialProps<Optional>> {
  const fields = new Map<string, t.Mixed>(Object.entries({ ...required, ...optional }));
  return codec<t.TypeOfProps<Required> & t.TypeOfPartialProps<Optional>>('an object', (input, context) => {
    const refuse = (why?: string): t.Validation<never> => t.failure(input, context, why);
    if (!isRecord(input)) return refuse();
    const unknown = Object.keys(input).find((key) => !fields.has(key));
    if (unknown !== undefined)
      return refuse(`unknown key ${sketch(unknown)}; the keys are ${[...fields.keys()].join(', ')}`);
    const present = [...fields].filter(([key]) => Object.hasOwn(input, key));
    const values = members(
      context,
      present.map(([key, field]) => [key, field, input[key]] as const),
    );
    if (E.isLeft(values)) return values;
    const missing = Object.keys(required).find((key) => !Object.hasOwn(input, key));
    if (missing !== undefined) return refuse(`the key "${missing}" is missing`);
    return t.success(Object.fromEntries(present.map(([key], at) => [key, values.right[at]])) as never);
  });
}

/** A JSON value in a few words, however large or deep it is. */
export function sketch(value: unknown): string {
  if (Array.isArray(value)) return typeof value[0] === 'string' ? `[${sketch(value[0])}, …]` : 'an array';
  if (isRecord(value)) return 'an object';
  return typeof value === 'string'
    ? JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)
    : String(value);
}

/** The place and the cause of the first error. `describe` words the value that was found. */
export function describeErrors(errors: t.Errors, describe = sketch): string {
  const [{ context, message, value }] = errors as [t.ValidationError];
  const path = context
    .slice(1)
    .map(({ key }) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`))
    .join('')
    .replace(/^\./, '');
  const cause = message ?? `expected ${context.at(-1)?.type.name}, found ${describe(value)}`;
  return path === '' ? cause : `${path}: ${cause}`;
}

/**
 * What `type` makes of a parsed value. Throws a `FaultError`, `rejected`, that names the place and the cause.
 * `path` leads to the value, if it is part of a larger one.
 */
export function decode<T>(type: t.Decoder<unknown, T>, value: unknown, path?: t.Context): T {
  const result = path === undefined ? type.decode(value) : type.validate(value, path);
  if (E.isLeft(result)) throw new FaultError(rejected(describeErrors(result.left)));
  return result.right;
}

/** The same for a JSON text, which may also be malformed, repeat a key or be past a limit. */
export const decodeJson = <T>(type: t.Decoder<unknown, T>, text: string, limits: Limits): T =>
  decode(type, parseJson(text, limits));
