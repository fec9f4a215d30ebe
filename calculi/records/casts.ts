/** `defineCasts`: how a calculus in a user's file declares the constructors of its casts. */
import { CONSTRUCTOR_NAME, NOTATION } from '../../certificates/names.js';
import { piecesOf, quoted, showCast, showSignedLabel, showType } from '../../certificates/notation.js';
import type { DeclaredCast, Field } from '../../certificates/record.js';
import type { TypeKind } from '../../certificates/signature.js';
import { ATOMS, makeType, type Type } from '../gtlc/types.js';
import { isLabel, isType, type Label } from './toolkit.js';

export type Sort = 'type' | 'label' | 'cast';
export type Sorts = Readonly<Record<string, Sort>>;

/** A cast: its constructor, its two types, and its fields under their names. */
export interface Cast {
  readonly kind: string;
  readonly source: Type;
  readonly target: Type;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the sort of a field follows from `kind`
  readonly [field: string]: any;
}

export type FieldsOf<S extends Sorts> = {
  readonly [Name in keyof S]: { type: Type; label: Label; cast: Cast }[S[Name]];
};

export interface Declaration<S extends Sorts = Sorts> {
  /** The sort of each field, in the order in which the constructor takes them. */
  readonly fields: S;
  /** How it prints. `{name}` stands for a field. */
  readonly print: string;
  /** Its source and target. It may be left out if those are two of its fields. */
  readonly type?: (fields: FieldsOf<S>) => readonly [source: Type, target: Type];
  /** Which fields make a cast. Without it, all do. */
  readonly when?: (fields: FieldsOf<S>) => boolean;
  /** It is only a part of other casts, and never stands on a term. */
  readonly part?: boolean;
}

export interface Constructor {
  readonly name: string;
  readonly sorts: readonly Sort[];
  /** `{0}` stands for the first field. */
  readonly notation: string;
  readonly declaration: Declaration;
  /** The cast with these fields, or `null` if `when` says that there is none. */
  readonly build: (fields: readonly unknown[]) => Cast | null;
}

/**
 * What castcert needs of declared casts. The file of a record may have loaded another copy of this module, with types
 * of its own, so all of that is handed over here.
 */
export interface Syntax {
  readonly constructors: ReadonlyMap<string, Constructor>;
  readonly treeOf: (cast: unknown) => DeclaredCast | undefined;
  readonly show: typeof show;
  readonly atoms: typeof ATOMS;
  readonly compound: (kind: TypeKind, ...parts: Type[]) => Type;
}

export const SYNTAX: unique symbol = Symbol.for('castcert.syntax');

/** A function for each constructor. */
export type Casts<Name extends PropertyKey = never> = {
  readonly [Each in Name]: (...fields: (Type | Label | Cast)[]) => Cast;
} & { readonly [SYNTAX]: Syntax };

/** What a constructor says of fields that its `when` refuses. */
export const BREAKS_WHEN = 'is no cast: its `when` does not hold';

const trees = new WeakMap<object, DeclaredCast>();

/** A type, label or cast in its notation, and anything else in a few words. */
export function show(value: unknown): string {
  const tree = trees.get(value as object);
  if (tree !== undefined) return showCast(tree, 300);
  if (isType(value)) return showType(value, 300);
  if (isLabel(value)) return `@${showSignedLabel(value)}`;
  if (typeof value === 'string') return quoted(value.slice(0, 60));
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  return Array.isArray(value) ? 'an array' : Object(value) === value ? 'an object' : String(value);
}

/** Throws a `TypeError` unless `given` is an object with none but the `known` keys. */
export function demandKeys(what: string, given: unknown, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null)
    throw new TypeError(`${what} must be an object, not ${show(given)}`);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`${what} has the unknown key ${quoted(unknown)}; it may have ${known.join(', ')}`);
}

/** What is wrong with a declaration, whose `print` is `notation` once its fields are numbered. */
function flawIn(name: string, { fields, type, when, part }: Declaration, notation: string): string | false {
  const [names, pieces] = [Object.keys(fields), piecesOf(notation)];
  const isName = (text: string): boolean => new RegExp(CONSTRUCTOR_NAME).test(text);
  const ends = ['source', 'target'].filter((end) => Object.hasOwn(fields, end));
  const unsorted = names.find((field) => !['type', 'label', 'cast'].includes(fields[field] as string));
  const unprinted = names.find((_, at) => !pieces.includes(at));
  if (![name, ...names].every(isName)) return 'its name and those of its fields must be letters and digits';
  if (unsorted !== undefined) return `the field ${unsorted} must be 'type', 'label' or 'cast'`;
  if (names.includes('kind')) return 'no field may be called kind';
  if (ends.some((end) => fields[end] !== 'type')) return "a field called source or target must be a 'type'";
  if (type === undefined && ends.length < 2) return 'it needs `type`, or the fields source and target';
  if (![type, when].every((given) => given === undefined || typeof given === 'function'))
    return '`type` and `when` must be functions';
  if (part !== undefined && typeof part !== 'boolean') return '`part` must be true or false';
  if (notation.includes('{-1}')) return '`print` names a field that it does not have';
  if (unprinted !== undefined) return `\`print\` leaves out {${unprinted}}`;
  if (!new RegExp(NOTATION).test(notation) || /[⟨⟩⟪⟫"]|--|^\s*$/.test(notation))
    return '`print` must be one short line, with no ⟨ ⟩ ⟪ ⟫ " or --';
  const startsWithCast =
    String(pieces[0]).trim() === '' && fields[names[pieces[1] as number] ?? ''] === 'cast';
  return startsWithCast && '`print` starts with a cast, so it could not be read back; put it in parentheses';
}

function constructorOf(name: string, declaration: Declaration, own: WeakSet<object>): Constructor {
  demandKeys(`the constructor ${name}`, declaration, ['fields', 'print', 'type', 'when', 'part']);
  const { fields: sorted, print, type, when } = declaration;
  if (Object(sorted) !== sorted || Array.isArray(sorted) || typeof print !== 'string')
    throw new TypeError(`the constructor ${name} needs \`fields\`, an object, and \`print\`, a string`);
  const [names, sorts] = [Object.keys(sorted), Object.values(sorted)];
  const notation = print.replace(/\{(\w+)\}/g, (_, field: string) => `{${names.indexOf(field)}}`);
  const flaw = flawIn(name, declaration, notation);
  if (flaw !== false) throw new TypeError(`the constructor ${name}: ${flaw}`);
  const fits = { type: isType, label: isLabel, cast: (value: unknown) => own.has(value as object) };

  function build(given: readonly unknown[]): Cast | null {
    const wrong = (why: string): Error => new TypeError(`${name}(${given.map(show).join(', ')}): ${why}`);
    if (given.length !== names.length || !sorts.every((sort, at) => fits[sort](given[at])))
      throw wrong(`it takes ${sorts.map((sort) => `a ${sort}`).join(', ') || 'no fields'}`);
    const named = Object.fromEntries(names.map((field, at) => [field, given[at]])) as FieldsOf<Sorts>;
    const holds: unknown = when === undefined || when(named);
    if (typeof holds !== 'boolean') throw wrong(`its \`when\` gave ${show(holds)}, not true or false`);
    if (!holds) return null;
    const ends: unknown = type === undefined ? [named.source, named.target] : type(named);
    if (!Array.isArray(ends) || ends.length !== 2 || !ends.every(isType))
      throw wrong('its `type` must give [source, target]');
    const [source, target] = ends as [Type, Type];
    const cast = Object.freeze({ kind: name, source, target, ...named });
    if (cast.source !== source || cast.target !== target)
      throw wrong('its `type` differs from its field source or target');
    const fields = given.map((field) => trees.get(field as object) ?? (field as Field));
    trees.set(cast, { kind: 'declared', source, target, name, notation, fields });
    own.add(cast);
    return cast;
  }
  return { name, sorts, notation, declaration, build };
}

/** Gives a function for each constructor, which takes its fields in order. A wrong declaration throws a `TypeError`. */
export function defineCasts<const All extends Readonly<Record<string, Sorts>>>(declarations: {
  readonly [Name in keyof All]: Declaration<All[Name]>;
}): Casts<keyof All> {
  const own = new WeakSet<object>();
  const all = Object.entries(Object(declarations) as Record<string, Declaration>).map(([name, declaration]) =>
    constructorOf(name, declaration, own),
  );
  if (all.length === 0) throw new TypeError('defineCasts takes an object, with a key for each constructor');
  const functions = all.map(({ name, build }) => [
    name,
    (...fields: unknown[]): Cast => {
      const cast = build(fields);
      if (cast !== null) return cast;
      throw new TypeError(`${name}(${fields.map(show).join(', ')}) ${BREAKS_WHEN}`);
    },
  ]);
  const syntax: Syntax = {
    constructors: new Map(all.map((each) => [each.name, each])),
    treeOf: (cast) => (own.has(cast as object) ? trees.get(cast as object) : undefined),
    show,
    atoms: ATOMS,
    compound: (kind, ...parts) => makeType(kind, parts),
  };
  return Object.freeze({ ...Object.fromEntries(functions), [SYNTAX]: syntax }) as Casts<keyof All>;
}
