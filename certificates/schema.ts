/** Derives the JSON Schema of a format version from the shapes of its lines. */
import { lineShapes, type Version } from './line-shapes.js';
import type { Case, Description, Fields } from './shape.js';

type Schema = boolean | { readonly [keyword: string]: unknown };

/** The first branch whose test holds decides. Unlike `oneOf`, a validator builds no errors for the others. */
const firstOf = (branches: readonly (readonly [test: Schema, then: Schema])[]): object =>
  branches.reduceRight<object>((otherwise, [test, then]) => ({ if: test, then, else: otherwise }), {
    not: {},
  });

/**
 * The JSON Schema of one line of a trace. ajv compiles each of the `$defs` to a function, and a call between them is
 * slow. So each kind of line is one function, and only `define`, which few steps have, is split off.
 */
export function lineSchema(version: Version): object {
  const $defs: Record<string, Schema> = {};

  const named = (name: string, schema: Schema): Schema => {
    $defs[name] = schema;
    return { $ref: `#/$defs/${name}` };
  };

  const properties = (fields: Fields): Record<string, Schema> =>
    Object.fromEntries(
      Object.entries(fields).map(([key, field]) => [
        key,
        key === 'define' ? named(key, schemaOf(field)) : schemaOf(field),
      ]),
    );

  const branch = ({ tags, fields }: Case): readonly [Schema, Schema] => [
    { prefixItems: [{ enum: tags }] },
    {
      prefixItems: [true, ...fields.map(schemaOf)],
      minItems: fields.length + 1,
      maxItems: fields.length + 1,
    },
  ];

  function schemaOf(shape: Description): Schema {
    switch (shape.is) {
      case 'natural':
        return { type: 'integer', minimum: 0, maximum: Number.MAX_SAFE_INTEGER };
      case 'boolean':
        return { type: 'boolean' };
      case 'string':
        return shape.nullable ? { type: ['string', 'null'] } : { type: 'string', pattern: shape.pattern };
      case 'oneOf':
        return { enum: shape.values };
      case 'array':
        return { type: 'array', items: schemaOf(shape.items) };
      case 'tagged':
        return { title: shape.name, type: 'array', ...firstOf(shape.cases.map(branch)) };
      case 'object':
        return {
          type: 'object',
          properties: properties({ ...shape.required, ...shape.optional }),
          required: Object.keys(shape.required),
          additionalProperties: false,
        };
    }
  }

  const lines = lineShapes(version).map(
    ([key, shape]) => [{ required: [key] }, named(`line-with-${key}`, schemaOf(shape))] as const,
  );
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: `A line of a castcert trace, version ${version.number}`,
    type: 'object',
    ...firstOf(lines),
    $defs,
  };
}
