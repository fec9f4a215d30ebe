/** Derives io-ts codecs from the shapes of lines. They say what is wrong with a line that the schema has rejected. */
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { arrayOf, codec, isRecord, members, objectOf, satisfying } from './decoding.js';
import { lineShapes, type Version } from './line-shapes.js';
import type { Line } from './lines.js';
import type { Case, Description, Fields } from './shape.js';

const listed = (values: readonly unknown[]): string =>
  values.map((value) => JSON.stringify(value)).join(', ');

/** A tag may have cases of several lengths. */
export function taggedOf(name: string, cases: readonly Case[], fieldOf = codecOf): t.Mixed {
  const byTag = new Map<unknown, t.Mixed[][]>();
  for (const { tags, fields } of cases)
    for (const tag of tags)
      byTag.set(tag, [...(byTag.get(tag) ?? []), fields.map((field) => fieldOf(field))]);
  return codec(
    `a ${name}: an array that starts with one of ${listed([...byTag.keys()])}`,
    (input, context) => {
      const forms = Array.isArray(input) ? byTag.get(input[0]) : undefined;
      if (!Array.isArray(input) || forms === undefined) return t.failure(input, context);
      const fields = forms.find(({ length }) => length === input.length - 1);
      if (fields === undefined) {
        const counts = forms.map(({ length }) => length).join(' or ');
        return t.failure(
          input,
          context,
          `"${input[0]}" takes ${counts} items after it, not ${input.length - 1}`,
        );
      }
      const items = fields.map((field, at) => [String(at + 1), field, input[at + 1]] as const);
      return E.map((values: unknown[]) => [input[0], ...values])(members(context, items));
    },
  );
}

const codecsOf = (fields: Fields): t.Props =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, codecOf(field)]));

export function codecOf(shape: Description): t.Mixed {
  switch (shape.is) {
    case 'natural':
      return satisfying(
        'an integer from 0 to 2^53 - 1',
        (input) => Number.isSafeInteger(input) && (input as number) >= 0,
      );
    case 'boolean':
      return satisfying('true or false', t.boolean.is);
    case 'string': {
      const pattern = new RegExp(shape.pattern);
      return satisfying(shape.name, (input) =>
        typeof input === 'string' ? pattern.test(input) : shape.nullable && input === null,
      );
    }
    case 'oneOf':
      return satisfying(`${shape.values.length > 1 ? 'one of ' : ''}${listed(shape.values)}`, (input) =>
        shape.values.some((value) => value === input),
      );
    case 'array':
      return arrayOf(codecOf(shape.items));
    case 'tagged':
      return taggedOf(shape.name, shape.cases);
    case 'object':
      return objectOf(codecsOf(shape.required), codecsOf(shape.optional));
  }
}

const NO_LINE = 'not a line of a trace: it has none of the keys "format", "start", "rule" and "outcome"';

export function lineCodec(version: Version): t.Type<Line> {
  const byKey = lineShapes(version).map(([key, shape]) => [key, codecOf(shape)] as const);
  return codec('an object', (input, context) => {
    if (!isRecord(input)) return t.failure(input, context);
    const found = byKey.find(([key]) => Object.hasOwn(input, key));
    return found === undefined ? t.failure(input, context, NO_LINE) : found[1].validate(input, context);
  }) as t.Type<Line>;
}
