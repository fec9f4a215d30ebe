/** A small language for describing JSON values. The io-ts codecs and the JSON Schema both derive from it. */

export type Description =
  | { readonly is: 'natural' | 'boolean' }
  | { readonly is: 'string'; readonly name: string; readonly pattern: string; readonly nullable: boolean }
  | { readonly is: 'oneOf'; readonly values: readonly (string | number)[] }
  | { readonly is: 'array'; readonly items: Description }
  | { readonly is: 'tagged'; readonly name: string; readonly cases: readonly Case[] }
  | { readonly is: 'object'; readonly required: Fields; readonly optional: Fields };

/** An array that starts with one of `tags` and goes on with `fields`. */
export interface Case {
  readonly tags: readonly string[];
  readonly fields: readonly Description[];
}

export type Fields = Readonly<Record<string, Description>>;

/** A description of values of type `T`. The compiler ties it to the types in `lines.ts` through `of`, which is never set. */
export type Shape<T> = Description & { readonly of?: T };

type Shapes<T> = { readonly [K in keyof T]: Shape<T[K]> };

export const natural: Shape<number> = { is: 'natural' };
export const boolean: Shape<boolean> = { is: 'boolean' };

export const string = (name: string, pattern: string): Shape<string> => ({
  is: 'string',
  name,
  pattern,
  nullable: false,
});

export const textOrNull: Shape<string | null> = {
  is: 'string',
  name: 'a string or null',
  pattern: '',
  nullable: true,
};

export const oneOf = <const T extends string | number>(values: readonly T[]): Shape<T> => ({
  is: 'oneOf',
  values,
});

export const array = <T>(items: Shape<T>): Shape<readonly T[]> => ({ is: 'array', items });

export const when = <const Tag extends string, Rest extends unknown[]>(
  tags: readonly Tag[],
  ...fields: Shapes<Rest>
): Case & { readonly of?: readonly [Tag, ...Rest] } => ({ tags, fields });

export type Tagged<T> = Shape<T> & { readonly is: 'tagged' };

export const tagged = <T>(name: string, ...cases: (Case & { readonly of?: T })[]): Tagged<T> => ({
  is: 'tagged',
  name,
  cases,
});

export const object = <Required, Optional>(
  required: Shapes<Required>,
  optional: Shapes<Optional>,
): Shape<NoInfer<Required & Partial<Optional>>> => ({ is: 'object', required, optional });
