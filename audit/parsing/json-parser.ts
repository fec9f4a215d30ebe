/**
 * The parser for terms in JSON. They are the entries of a trace, with what each index refers to written in its place.
 * A codec decodes one array, and leaves the arrays in it for later, so no codec recurses.
 */
import * as t from 'io-ts';
import { id, inj, proj } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { codecOf, taggedOf } from '../../certificates/codecs.js';
import { arrayOf, codec, decode } from '../../certificates/decoding.js';
import { parseJson } from '../../certificates/json.js';
import type { Limits } from '../../certificates/limits.js';
import * as entries from '../../certificates/line-shapes.js';
import type {
  CastEntry,
  ConstantEntry,
  DeclaredEntry,
  FieldEntry,
  TypeEntry,
} from '../../certificates/lines.js';
import { ATOMIC_TYPES, type AtomicKind } from '../../certificates/names.js';
import type { CastRecord } from '../../certificates/record.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { type Case, type Description, natural, oneOf, when } from '../../certificates/shape.js';
import { termFormOf, type TermForms, type TermKind } from '../../certificates/signature.js';
import { NEWEST } from '../../certificates/versions.js';
import { bindsIn, typeFields } from '../../certificates/walk.js';
import { type ListedTerm, sideOf } from '../terms/listed-term.js';
import { Builder } from './builder.js';

/** A value that is still to be decoded, given as io-ts's path to it. */
type Place = t.Context;

type InPlace<Entry> = { readonly [K in keyof Entry]: Entry[K] extends number ? Place : Entry[K] };

/** Keeps only the end of a long path, since io-ts copies it at each level. */
const PLACE = codec<Place>('a part', (_, path) =>
  t.success(
    path.length > 20 ? [...path.slice(0, 1), { key: '…', type: t.unknown }, ...path.slice(-18)] : path,
  ),
);

/** The codec of a field of a trace, with a place for each index. Unlike in a trace, integers may have leading zeros. */
function inPlace(field: Description): t.Mixed {
  if (field.is === 'tagged') return taggedOf(field.name, field.cases, inPlace);
  if (field.is === 'array') return arrayOf(inPlace(field.items));
  if (field.is === 'string') return codecOf({ ...field, pattern: field.pattern.replace('[1-9]', '[0-9]') });
  return field.is === 'natural' ? PLACE : codecOf(field);
}

/** A variable has no type, and a binder may have a name. */
const TERM_CASES: readonly Case[] = [
  ...NEWEST.term.cases.filter(({ tags }) => !tags.includes('var')),
  when(['var'], natural),
  when(['lam'], entries.name, natural, natural),
  when(['case'], natural, entries.name, natural, entries.name, natural),
];

type DeclaredForm = readonly ['declared', Place, Place, string, string, readonly InPlace<FieldEntry>[]];

const ATOM: t.Type<AtomicKind> = codecOf(oneOf(ATOMIC_TYPES));
const TYPE: t.Type<InPlace<TypeEntry>> = inPlace(NEWEST.type);
const CAST: t.Type<InPlace<Exclude<CastEntry, DeclaredEntry>> | DeclaredForm> = taggedOf(
  'cast',
  NEWEST.cast.cases,
  inPlace,
);
const TERM: t.Type<readonly [TermKind, ...unknown[]]> = taggedOf('term', TERM_CASES, inPlace);

const variableIn = (build: Builder): t.Type<ListedTerm> =>
  codec('a name or a de Bruijn index', (which, path) => {
    if (which === '' || !(t.string.is(which) || t.Int.is(which))) return t.failure(which, path);
    const found = build.variable(which);
    if (found !== undefined) return t.success(found);
    return t.failure(which, path, `the variable ${JSON.stringify(which).slice(0, 60)} is not bound`);
  });

function open<T>(form: t.Type<T>, place: Place): T {
  const last = place.at(-1) as t.ContextEntry;
  return decode(form, last.actual, place.with(-1, { ...last, type: form }));
}

function type(place: Place, build: Builder, depth = 0): Type {
  const [kind, ...places] = t.string.is(place.at(-1)?.actual) ? [open(ATOM, place)] : open(TYPE, place);
  const parts = places.map((part) => type(part, build, build.deeper(depth)));
  return build.intern({ kind, ...typeFields(kind, parts) } as Type);
}

function cast(place: Place, build: Builder, depth = 0): Cast {
  const entry = open(CAST, place);
  const of = (inner: Place): Type => type(inner, build);
  switch (entry[0]) {
    case 'declared': {
      const [kind, source, target, name, notation, given] = entry;
      build.count();
      const fields = given.map(([sort, field]) =>
        sort === 'label' ? field : sort === 'type' ? of(field) : cast(field, build, build.deeper(depth)),
      );
      return { kind, source: of(source), target: of(target), name, notation, fields };
    }
    case 'cast':
    case 'fail':
      return { kind: entry[0], source: of(entry[1]), target: of(entry[2]), label: entry[3] };
    case 'id':
    case 'inj':
      return (entry[0] === 'id' ? id : inj)(of(entry[1]));
    case 'proj':
      return proj(of(entry[1]), entry[2]);
    case 'clash': {
      const [source, target, injected, projected] = [of(entry[1]), of(entry[2]), of(entry[3]), of(entry[4])];
      return { kind: 'clash', source, target, injected, projected, label: entry[5] };
    }
    case 'fun':
    case 'pair':
    case 'sum':
    case 'seq': {
      const deeper = build.deeper(depth);
      return build.coercion(entry[0], cast(entry[1], build, deeper), cast(entry[2], build, deeper));
    }
  }
}

type BindingKind = {
  [Kind in TermKind]: Extract<TermForms[Kind]['parts'][number], { binder: string }> extends never
    ? never
    : Kind;
}[TermKind];

/** The type of the variable that a form binds in its next part, given its written type and its earlier parts. */
const BOUND_TYPES: Readonly<Record<BindingKind, (written: Type, earlier: readonly ListedTerm[]) => Type>> = {
  lam: (written) => written,
  case: (_, [subject, left]) => sideOf((subject as ListedTerm).type, left === undefined ? 'left' : 'right'),
};

function* term(place: Place, build: Builder): Recursion<ListedTerm> {
  const [kind, ...entry] = open(TERM, place);
  if (kind === 'var') return open(variableIn(build), entry[0] as Place);
  if (kind === 'const') return build.constant(...(entry[0] as ConstantEntry));
  const names = kind in BOUND_TYPES ? entry.filter(t.string.is) : [];
  const items = entry.filter((item) => !names.includes(item as string)) as Place[];
  let [written, data]: [Type, unknown] = [UNKNOWN, null];
  for (const sort of termFormOf(kind).term) {
    const item = items.shift() as Place;
    if (sort === 'type') written = type(item, build);
    else data = sort === 'cast' ? build.withIdentity(cast(item, build)) : item;
  }
  const parts: ListedTerm[] = [];
  for (const [at, item] of items.entries()) {
    const bound = bindsIn(kind, at) && BOUND_TYPES[kind as BindingKind](written, parts);
    parts.push(yield bound ? build.under(names.shift() ?? '', bound, term(item, build)) : term(item, build));
  }
  return build.term(kind, parts, written, data);
}

/** The term on one line of JSON. Throws a `FaultError`. */
export const termFromJson = (
  line: string,
  limits: Limits,
  maxNodes: number,
  record?: CastRecord,
): ListedTerm =>
  unwind(term(decode(PLACE, parseJson(line, limits)), new Builder(limits, maxNodes, undefined, record)));
