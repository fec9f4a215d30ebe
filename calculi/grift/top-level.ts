/** Translates the top level of a Grift program. */
import { UNIT } from '../gtlc/types.js';
import { define, enter, functionMember, type Member, recursive } from './binders.js';
import { type Binding, type Context, type Translated, type Translating, use, within } from './context.js';
import { type Datum, itemsOf, symbolOf } from './datum.js';
import { type Definition, distinct, named, readDefinition, readLambda } from './declarations.js';
import { Encoder } from './encoding.js';

/** Definitions and expressions, in order. Function definitions that are neighbours may call each other. */
export function* topLevel(context: Context, data: readonly Datum[]): Translating {
  const { source, scope } = context;
  const first = data[0] ?? { kind: 'list', items: [], start: 0, end: 0, place: '1:1' };
  const entries = data.map((at): Member | Definition | Datum => {
    const [keyword, ...items] = itemsOf(at) ?? [];
    if (symbolOf(keyword) !== 'define') return at;
    const [name, ...formals] = itemsOf(items[0]) ?? [];
    if (!name) return readDefinition(source, at, items);
    return functionMember(context, named(source, name), readLambda(source, at, formals, items.slice(1)));
  });
  for (const { name, at } of distinct(
    source,
    entries.filter((entry) => 'name' in entry),
  ))
    scope.enter(name, (place) => {
      throw source.typeError(
        place,
        `${source.quote(place)} is used before its definition at ${at.place} is complete`,
      );
    });

  const bindings: Binding[][] = [];
  let result: Translated = { at: first, type: UNIT, expr: new Encoder(first).unit() };
  let members: Member[] = [];
  for (const [index, entry] of entries.entries()) {
    if ('delayed' in entry) {
      members.push(entry);
      if ('delayed' in (entries[index + 1] ?? {})) continue;
      bindings.push(yield* recursive(context, entry.at, members));
      members = [];
    } else if ('bound' in entry) {
      const binding = yield* define(context, entry);
      enter(context, entry.name, binding);
      bindings.push([binding]);
    } else {
      result = yield* context.one(entry);
      if (index === entries.length - 1) break;
      const binding = context.bind(result);
      bindings.push([binding]);
      result = use(binding);
    }
  }
  return within(first, bindings.flat(), result);
}
