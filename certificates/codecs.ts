/** The io-ts codec of a line. It says what is wrong with a line that the compiled schema has turned down. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { LINE_SHAPES } from './line-shapes.js';
import type { Line } from './lines.js';
import type { Case, Description, Fields } from './shape.js';

type Validate = t.Validate<unknown, unknown>;

const codec = (name: string, validate: Validate): t.Mixed =>
  new t.Type(name, (input): input is unknown => E.isRight(validate(input, [])), validate, t.identity);

const such = (name: string, holds: (input: unknown) => boolean): t.Mixed =>
  codec(name, (input, context) => (holds(input) ? t.success(input) : t.failure(input, context)));

const isRecord = (input: unknown): input is Record<string, unknown> => t.UnknownRecord.is(input);

const listed = (values: readonly unknown[]): string =>
  values.map((value) => JSON.stringify(value)).join(', ');

/** Stops at the first bad member: `t.array` and `t.type` would collect an error for each of a million. */
function members(
  input: unknown,
  context: t.Context,
  each: Iterable<readonly [string, t.Mixed, unknown]>,
): t.Validation<unknown> {
  for (const [key, type, member] of each) {
    const result = type.validate(member, t.appendContext(context, key, type, member));
    if (E.isLeft(result)) return result;
  }
  return t.success(input);
}

function* itemsOf(array: readonly unknown[], type: t.Mixed): Generator<readonly [string, t.Mixed, unknown]> {
  for (const [at, item] of array.entries()) yield [String(at), type, item];
}

const arrayOf = (items: t.Mixed): t.Mixed =>
  codec('an array', (input, context) =>
    Array.isArray(input) ? members(input, context, itemsOf(input, items)) : t.failure(input, context),
  );

function taggedOf(name: string, cases: readonly Case[]): t.Mixed {
  const byTag = new Map<unknown, t.Mixed[]>(
    cases.flatMap(({ tags, fields }) => tags.map((tag) => [tag, fields.map(codecOf)] as const)),
  );
  return codec(
    `a ${name}: an array that starts with one of ${listed([...byTag.keys()])}`,
    (input, context) => {
      const fields = Array.isArray(input) ? byTag.get(input[0]) : undefined;
      if (!Array.isArray(input) || fields === undefined) return t.failure(input, context);
      if (input.length !== fields.length + 1)
        return t.failure(
          input,
          context,
          `"${input[0]}" takes ${fields.length} items after it, not ${input.length - 1}`,
        );
      return members(
        input,
        context,
        fields.map((field, at) => [String(at + 1), field, input[at + 1]] as const),
      );
    },
  );
}

function objectOf(required: Fields, optional: Fields): t.Mixed {
  const fields = new Map(
    Object.entries({ ...required, ...optional }).map(([key, field]) => [key, codecOf(field)]),
  );
  return codec('an object', (input, context) => {
    if (!isRecord(input)) return t.failure(input, context);
    const present = [...fields].filter(([key]) => Object.hasOwn(input, key));
    const unknown = Object.keys(input).find((key) => !fields.has(key));
    const missing = Object.keys(required).find((key) => !Object.hasOwn(input, key));
    if (unknown !== undefined) return t.failure(input, context, `unknown key ${sketch(unknown)}`);
    const result = members(
      input,
      context,
      present.map(([key, field]) => [key, field, input[key]] as const),
    );
    return E.isRight(result) && missing !== undefined
      ? t.failure(input, context, `the key "${missing}" is missing`)
      : result;
  });
}

function codecOf(shape: Description): t.Mixed {
  switch (shape.is) {
    case 'natural':
      return such(
        'an integer from 0 to 2^53 - 1',
        (input) => Number.isSafeInteger(input) && (input as number) >= 0,
      );
    case 'boolean':
      return such('true or false', t.boolean.is);
    case 'string': {
      const pattern = new RegExp(shape.pattern);
      return such(shape.name, (input) =>
        typeof input === 'string' ? pattern.test(input) : shape.nullable && input === null,
      );
    }
    case 'oneOf':
      return such(`${shape.values.length > 1 ? 'one of ' : ''}${listed(shape.values)}`, (input) =>
        shape.values.some((value) => value === input),
      );
    case 'array':
      return arrayOf(codecOf(shape.items));
    case 'tagged':
      return taggedOf(shape.name, shape.cases);
    case 'object':
      return objectOf(shape.required, shape.optional);
  }
}

const byKey = LINE_SHAPES.map(([key, shape]) => [key, codecOf(shape)] as const);

export const LineCodec = codec('an object', (input, context) => {
  if (!isRecord(input)) return t.failure(input, context);
  const found = byKey.find(([key]) => Object.hasOwn(input, key));
  return found === undefined
    ? t.failure(
        input,
        context,
        'not a line of a trace: it has none of the keys "format", "start", "rule" and "outcome"',
      )
    : found[1].validate(input, context);
}) as t.Type<Line>;

/** A JSON value in a few words, however large or deep it is. */
function sketch(value: unknown): string {
  if (Array.isArray(value)) return typeof value[0] === 'string' ? `[${sketch(value[0])}, …]` : 'an array';
  if (isRecord(value)) return 'an object';
  return typeof value === 'string'
    ? JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)
    : String(value);
}

/** The place and the cause of the first error. */
export function describeErrors(errors: t.Errors): string {
  const [{ context, message, value }] = errors as [t.ValidationError];
  const path = context
    .slice(1)
    .map(({ key }) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`))
    .join('')
    .slice(1);
  const cause = message ?? `expected ${context.at(-1)?.type.name}, found ${sketch(value)}`;
  return path === '' ? cause : `${path}: ${cause}`;
}
