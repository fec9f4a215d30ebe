/** Reads Grift's parameters, bindings and definitions from S-expressions. */
import { type Type, UNKNOWN } from '../gtlc/types.js';
import { type Datum, itemsOf, type Source, symbolOf } from './datum.js';
import { readType } from './types.js';

export interface Named {
  readonly at: Datum;
  readonly name: string;
}

export interface Lambda {
  readonly at: Datum;
  readonly parameters: readonly (Named & { readonly type: Type })[];
  readonly result: Type | null;
  readonly body: readonly Datum[];
}

export type Definition = Named & { readonly type: Type | null; readonly bound: Datum };

export function named(source: Source, at: Datum): Named {
  if (at.kind !== 'symbol') throw source.expected(at, 'a name');
  return { at, name: at.text };
}

export function distinct<T extends Named>(source: Source, binders: T[]): T[] {
  const seen = new Map<string, Datum>();
  for (const { at, name } of binders) {
    const first = seen.get(name);
    if (first) throw source.error(at, `${source.quote(at)} is bound already, at ${first.place}`);
    seen.set(name, at);
  }
  return binders;
}

/** Takes `: TYPE` off the front of `items`, if it is there. */
function annotated(source: Source, items: readonly Datum[]): [Type | null, readonly Datum[]] {
  return symbolOf(items[0]) === ':' && items[1]
    ? [readType(source, items[1]), items.slice(2)]
    : [null, items];
}

export function readDefinition(source: Source, at: Datum, items: readonly Datum[]): Definition {
  const [type, [bound, extra]] = annotated(source, items.slice(1));
  if (!items[0] || !bound || extra)
    throw source.expected(at, 'a name, an optional `: TYPE` and one expression');
  return { ...named(source, items[0]), type, bound };
}

export function readDefinitions(source: Source, at: Datum, list: Datum | undefined): Definition[] {
  const items = itemsOf(list);
  if (!items) throw source.expected(list ?? at, 'a list of bindings');
  return items.map((item) => readDefinition(source, item, itemsOf(item) ?? []));
}

export function readLambda(
  source: Source,
  at: Datum,
  formals: readonly Datum[] | undefined,
  rest: readonly Datum[],
): Lambda {
  if (!formals) throw source.expected(at, 'a list of parameters after `lambda`');
  const parameters = formals.map((formal) => {
    if (formal.kind !== 'list') return { ...named(source, formal), type: UNKNOWN };
    const [type, [extra]] = annotated(source, formal.items.slice(1));
    if (!type || extra) throw source.expected(formal, 'a parameter, `NAME` or `[NAME : TYPE]`');
    return { ...named(source, formal.items[0] as Datum), type };
  });
  const [result, body] = annotated(source, rest);
  return { at, parameters, result, body };
}
