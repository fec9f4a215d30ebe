/** Writes types, casts, terms and programs as the entries of a trace's tables: the inverse of `entries.ts`. */
import type { CastEntry, ConstantEntry, FieldEntry, NodeEntry, TermEntry, TypeEntry } from './lines.js';
import { termFormOf } from './signature.js';
import {
  type Binder,
  type Cast,
  type Constant,
  type Expr,
  isCastField,
  type Term,
  type Type,
} from './syntax.js';
import { givenType } from './entries.js';
import { exprFields, typeParts } from './walk.js';

/** Gives the index of a type or a cast in its table. */
type IndexOf<T> = (thing: T) => number;

export const typeEntry = <T extends Type>(type: T, indexOf: IndexOf<T>): TypeEntry =>
  [type.kind, ...typeParts(type).map((part) => indexOf(part))] as unknown as TypeEntry;

export function castEntry<T extends Type, C extends Cast>(
  whole: C,
  ofType: IndexOf<T>,
  ofCast: IndexOf<C>,
): CastEntry {
  const [c, type, cast] = [whole as Cast, ofType as IndexOf<Type>, ofCast as IndexOf<Cast>];
  switch (c.kind) {
    case 'declared': {
      const fields = c.fields.map((field): FieldEntry => {
        if (typeof field === 'string') return ['label', field];
        return isCastField<Cast>(field) ? ['cast', cast(field)] : ['type', type(field)];
      });
      return ['declared', type(c.source), type(c.target), c.name, c.notation, fields];
    }
    case 'cast':
    case 'fail':
      return [c.kind, type(c.source), type(c.target), c.label];
    case 'id':
    case 'inj':
      return [c.kind, type(c.source)];
    case 'proj':
      return ['proj', type(c.target), c.label];
    case 'clash':
      return ['clash', type(c.source), type(c.target), type(c.injected), type(c.projected), c.label];
    case 'fun':
    case 'pair':
    case 'sum':
    case 'seq':
      return [c.kind, cast(c.first), cast(c.second)];
  }
}

export function constantEntry(k: Constant): ConstantEntry {
  switch (k.kind) {
    case 'int':
    case 'nat':
      return [k.kind, String(k.value)];
    case 'bool':
      return ['bool', k.value];
    case 'unit':
      return ['unit'];
    case 'prim':
      return ['prim', k.name];
    case 'partial':
      return ['partial', k.name, String(k.value)];
  }
}

/** The entry of a term whose parts are at the indexes `parts`. */
export function termEntry<T extends Type, C extends Cast>(
  term: Term,
  parts: readonly number[],
  type: IndexOf<T>,
  cast: IndexOf<C>,
): TermEntry {
  const entry: unknown[] = [term.kind];
  for (const sort of termFormOf(term.kind).term)
    if (sort === 'type') entry.push(type(givenType(term) as T));
    else if (sort === 'cast') entry.push(cast(term.data as C));
    else entry.push(sort === 'constant' ? constantEntry(term.data as Constant) : term.data);
  for (const part of parts) entry.push(part);
  return entry as unknown as TermEntry;
}

/** The entry of one node of a program, whose own type is `own`. */
export function nodeEntry<T extends Type>(node: Expr, own: T, type: IndexOf<T>): NodeEntry {
  const entry: unknown[] = [node.kind, type(own)];
  for (const { sort, value } of exprFields(node))
    if (sort === 'type') entry.push(type(value as T));
    else if (sort === 'binder') entry.push((value as Binder<T>).name, type((value as Binder<T>).type));
    else entry.push(sort === 'constant' ? constantEntry(value as Constant) : value);
  return entry as unknown as NodeEntry;
}
