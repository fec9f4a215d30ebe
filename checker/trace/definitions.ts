/** The tables of types and casts that a run defines. A line can name no others, so only these are judged. */
import { flatMap, isLeft, right, traverseArray } from 'fp-ts/lib/Either.js';
import type {
  CastEntry,
  DeclaredEntry,
  Definitions,
  FieldEntry,
  TypeEntry,
} from '../../certificates/lines.js';
import { type Cast, type Field, NO_CAST, printCast } from '../casts/store.js';
import { all, entryAt, HOLDS, type Judged, refuse, within } from '../judgement.js';
import type { Setting } from '../casts/structures.js';
import { ATOMS, sameType, type Type, typeWithin } from '../syntax/types.js';

/** Every number in `entry` is the index of one of `entries`. */
export function refersTo(entries: readonly unknown[], table: string, entry: readonly unknown[]): Judged {
  const index = entry.find((field): field is number => typeof field === 'number' && !(field in entries));
  return index === undefined ? HOLDS : refuse('entry-undefined', { table, index });
}

export class Tables {
  readonly types: Type[] = [];
  readonly casts: Cast[] = [];
  private readonly defined = new Set<Type | Cast>();

  constructor(readonly setting: Setting) {}

  private readonly type = (index: number): Type => this.types[index] as Type;

  define(definitions: Definitions | undefined): Judged {
    if (definitions === undefined) return HOLDS;
    const { types, casts } = definitions;
    let judged = within(this.setting.limits, 'definitions', this.defined.size + types.length + casts.length);
    for (const entry of types) judged = flatMap(judged, () => this.defineType(entry));
    for (const entry of casts) judged = flatMap(judged, () => this.defineCast(entry));
    return judged;
  }

  private defineType(entry: TypeEntry): Judged {
    const { types, limits } = this.setting;
    const known = refersTo(this.types, 'type', entry);
    if (isLeft(known)) return known;
    const A =
      entry.length === 1 ? ATOMS[entry[0]] : types.make(entry[0], this.type(entry[1]), this.type(entry[2]));
    return all(typeWithin(limits, A), this.append(this.types, 'type', A));
  }

  private defineCast(entry: CastEntry): Judged {
    const { calculus, limits } = this.setting;
    const ofCasts = ['fun', 'pair', 'sum', 'seq'].includes(entry[0]);
    const known = ofCasts ? refersTo(this.casts, 'cast', entry) : refersTo(this.types, 'type', entry);
    if (isLeft(known)) return known;
    if ((entry[0] === 'declared') !== (calculus.construct !== undefined))
      return refuse('other-casts', { kind: entry[0] });
    const found = entry[0] === 'declared' ? this.declared(entry) : right(this.castFrom(entry));
    if (isLeft(found)) return found;
    const c = found.right;
    if (c.kind === 'seq' && !sameType.equals(c.first.target, c.second.source))
      return refuse('broken-sequence');
    return all(
      typeWithin(limits, c.source),
      typeWithin(limits, c.target),
      calculus.admits(c) ? HOLDS : refuse('no-such-cast', { cast: printCast(c) }),
      // A cast in normal form has up to three levels, and five nodes, for each one of its types.
      within(limits, 'typeDepth', c.depth / 3),
      within(limits, 'typeSize', c.nodes / 5),
      this.append(this.casts, 'cast', c),
    );
  }

  private append<T extends Type | Cast>(entries: T[], table: string, entry: T): Judged {
    const index = entries.push(entry) - 1;
    if (this.defined.has(entry))
      return refuse('entry-repeated', { table, index, earlier: entries.indexOf(entry) });
    this.defined.add(entry);
    return HOLDS;
  }

  private readonly field = ([sort, value]: FieldEntry): Judged<Field> =>
    sort === 'label' ? right(value) : entryAt<Field>(sort === 'type' ? this.types : this.casts, value, sort);

  /** The record has a cast with this constructor and these fields, and the entry says of it just what the record does. */
  private declared([, A, B, name, notation, given]: DeclaredEntry): Judged<Cast> {
    const { calculus, casts } = this.setting;
    return flatMap(traverseArray(this.field)(given), (fields) => {
      const c = calculus.construct?.(casts, name, fields) ?? NO_CAST;
      if (c === NO_CAST) return refuse('no-such-constructor', { name });
      const written =
        c.name === name &&
        c.notation === notation &&
        sameType.equals(c.source, this.type(A)) &&
        sameType.equals(c.target, this.type(B)) &&
        c.fields.length === fields.length &&
        c.fields.every((field, at) => field === fields[at]);
      return written ? right(c) : refuse('other-declaration', { cast: printCast(c) });
    });
  }

  private castFrom(entry: Exclude<CastEntry, DeclaredEntry>): Cast {
    const [{ casts }, type] = [this.setting, this.type];
    const cast = (index: number): Cast => this.casts[index] as Cast;
    // prettier-ignore
    switch (entry[0]) {
      case 'cast': case 'fail': return casts.labelled(entry[0], type(entry[1]), type(entry[2]), entry[3]);
      case 'id': case 'inj': return casts[entry[0]](type(entry[1]));
      case 'proj': return casts.proj(type(entry[1]), entry[2]);
      case 'clash': return casts.clash(type(entry[1]), type(entry[2]), type(entry[3]), type(entry[4]), entry[5]);
      case 'seq': return casts.seq(cast(entry[1]), cast(entry[2]));
      default: return casts.cross(entry[0], cast(entry[1]), cast(entry[2]));
    }
  }
}
