/**
 * Terms as JSON: the entries of a trace, with what each index refers to written in its place.
 * A codec decodes one array, and leaves the arrays in it for later, so no codec recurses.
 */
import * as t from 'io-ts';
import { id, inj, proj } from '../../calculi/casts/coercions.js';
import type { Cast } from '../../calculi/casts/structure.js';
import { ATOMS, type Type } from '../../calculi/gtlc/types.js';
import { codecOf, taggedOf } from '../../certificates/codecs.js';
import { arrayOf, codec, decode } from '../../certificates/decoding.js';
import { parseJson } from '../../certificates/json.js';
import type { Limits } from '../../certificates/limits.js';
import * as entries from '../../certificates/line-shapes.js';
import type { CastEntry, DeclaredEntry, FieldEntry, TermEntry, TypeEntry } from '../../certificates/lines.js';
import { ATOMIC_TYPES, type AtomicKind } from '../../certificates/names.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { type Case, type Description, natural, oneOf, when } from '../../certificates/shape.js';
import { NEWEST } from '../../certificates/versions.js';
import { Builder, type ListedTerm, sideOf } from '../terms/listed-term.js';

/** A value that is still to be decoded, as the way to it. */
type Place = t.Context;

type InPlace<Entry> = { readonly [K in keyof Entry]: Entry[K] extends number ? Place : Entry[K] };

/** Keeps only the end of a long way, since io-ts copies it at each level. */
const PLACE = codec<Place>('a part', (_, way) =>
  t.success(way.length > 20 ? [...way.slice(0, 1), { key: '…', type: t.unknown }, ...way.slice(-18)] : way),
);

/** A list differs from a trace in one more thing: its integers may have leading zeros. */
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

type TermForm =
  | Exclude<TermEntry, readonly ['var', ...unknown[]]>
  | readonly ['var', number]
  | readonly ['lam', string, number, number]
  | readonly ['case', number, string, number, string, number];

type DeclaredForm = readonly ['declared', Place, Place, string, string, readonly InPlace<FieldEntry>[]];

const ATOM: t.Type<AtomicKind> = codecOf(oneOf(ATOMIC_TYPES));
const TYPE: t.Type<InPlace<TypeEntry>> = inPlace(NEWEST.type);
const CAST: t.Type<InPlace<Exclude<CastEntry, DeclaredEntry>> | DeclaredForm> = taggedOf(
  'cast',
  NEWEST.cast.cases,
  inPlace,
);
const TERM: t.Type<InPlace<TermForm>> = taggedOf('term', TERM_CASES, inPlace);

const variableIn = (build: Builder): t.Type<ListedTerm> =>
  codec('a name or a de Bruijn index', (which, way) => {
    if (which === '' || !(t.string.is(which) || t.Int.is(which))) return t.failure(which, way);
    const found = build.variable(which);
    if (found !== undefined) return t.success(found);
    return t.failure(which, way, `the variable ${JSON.stringify(which).slice(0, 60)} is not bound`);
  });

function open<T>(form: t.Type<T>, place: Place): T {
  const last = place.at(-1) as t.ContextEntry;
  return decode(form, last.actual, place.with(-1, { ...last, type: form }));
}

function type(place: Place, build: Builder, depth = 0): Type {
  const entry = t.string.is(place.at(-1)?.actual) ? ([open(ATOM, place)] as const) : open(TYPE, place);
  if (entry.length === 1) return ATOMS[entry[0]];
  const deeper = build.deeper(depth);
  return build.type(entry[0], type(entry[1], build, deeper), type(entry[2], build, deeper));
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
    default: {
      const deeper = build.deeper(depth);
      return build.coercion(entry[0], cast(entry[1], build, deeper), cast(entry[2], build, deeper));
    }
  }
}

function* term(place: Place, build: Builder): Recursion<ListedTerm> {
  const entry = open(TERM, place);
  switch (entry[0]) {
    case 'var':
      return open(variableIn(build), entry[1]);
    case 'const':
      return build.constant(...entry[1]);
    case 'blame':
      return build.blame(type(entry[1], build), entry[2]);
    case 'cast':
    case 'wrap':
      return build.casted(entry[0], cast(entry[1], build), yield term(entry[2], build));
    case 'inl':
    case 'inr':
      return build.annotated(entry[0], type(entry[1], build), yield term(entry[2], build));
    case 'lam': {
      const [, name, given, body] = entry.length === 4 ? entry : (['lam', '', entry[1], entry[2]] as const);
      const parameter = type(given, build);
      return build.annotated('lam', parameter, yield* build.under(name, parameter, term(body, build)));
    }
    case 'case': {
      const [, , x, left, y, right] =
        entry.length === 6 ? entry : (['case', entry[1], '', entry[2], '', entry[3]] as const);
      const subject = yield term(entry[1], build);
      const onLeft = yield* build.under(x, sideOf(subject.type, 'left'), term(left, build));
      const onRight = yield* build.under(y, sideOf(subject.type, 'right'), term(right, build));
      return build.plain('case', subject, onLeft, onRight);
    }
    default: {
      const [kind, ...places] = entry;
      const parts: ListedTerm[] = [];
      for (const part of places) parts.push(yield term(part, build));
      return build.plain(kind, ...parts);
    }
  }
}

/** The term on one line of JSON. Throws a `FaultError`. */
export const termFromJson = (line: string, limits: Limits, maxNodes: number): ListedTerm =>
  unwind(term(decode(PLACE, parseJson(line, limits)), new Builder(limits, maxNodes)));
