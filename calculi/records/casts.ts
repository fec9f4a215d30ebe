/** `defineCasts`: how a calculus in a user's file declares the constructors of its casts. */
import { quoted, showCast, showSignedLabel, showType } from '../../certificates/notation.js';
import type { DeclaredCast, Field } from '../../certificates/record.js';
import type { TypeKind } from '../../certificates/signature.js';
import { ATOMS, makeType, type Type, UNKNOWN } from '../gtlc/types.js';
import {
  type Cast,
  type ConstructorForm,
  type Data,
  type Declaration,
  type FieldsOf,
  flawIn,
  formsOf,
  isDataSort,
  type Sort,
  sortMadeBy,
  type Sorts,
} from './declarations.js';
import { isLabel, isType, type Label } from './toolkit.js';

export interface Constructor extends ConstructorForm {
  /** The cast or data with these fields, or `null` if `when` says that there is none. */
  readonly build: (fields: readonly unknown[]) => Data | null;
}

/**
 * What castcert needs of declared casts. The file of a record may have loaded another copy of this module, with types
 * of its own, so all of that is handed over here.
 */
export interface Syntax {
  /** Each constructor, in the form that has all its fields. */
  readonly constructors: ReadonlyMap<string, Constructor>;
  /** Every form of each. A copy from before optional labels does not give this. */
  readonly forms?: readonly Constructor[];
  readonly treeOf: (cast: unknown) => DeclaredCast | undefined;
  readonly show: typeof show;
  readonly atoms: typeof ATOMS;
  readonly compound: (kind: TypeKind, ...parts: Type[]) => Type;
}

export const SYNTAX: unique symbol = Symbol.for('castcert.syntax');

/** A function for each constructor. */
export type Casts<Name extends PropertyKey = never> = {
  readonly [Each in Name]: (...fields: (Type | Label | Data | null)[]) => Cast;
} & { readonly [SYNTAX]: Syntax };

/** What a constructor says of fields that its `when` refuses. */
export const BREAKS_WHEN = 'is no cast: its `when` does not hold';

const trees = new WeakMap<object, DeclaredCast>();

/** A type, label, cast or piece of data in its notation, and anything else in a few words. */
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

/** The sort of each cast and piece of data that the constructors of one record have made. */
type Made = WeakMap<object, Sort>;

function fits(sort: Sort, value: unknown, made: Made): boolean {
  if (sort === 'type') return isType(value);
  return sort === 'label' || sort === 'label?' ? isLabel(value) : made.get(value as object) === sort;
}

function constructorOf(form: ConstructorForm, made: Made): Constructor {
  const { name, sorts, notation, absent = [], declaration } = form;
  const { fields: sorted, type, when, data } = declaration;
  const names = Object.keys(sorted);
  const present = names.filter((field) => !absent.includes(field));

  function build(given: readonly unknown[]): Data | null {
    const valueOf = (field: string): unknown =>
      absent.includes(field) ? null : given[present.indexOf(field)];
    const wrong = (why: string): Error => new TypeError(`${showApplied(name, names.map(valueOf))}: ${why}`);
    if (given.length !== sorts.length || !sorts.every((sort, at) => fits(sort, given[at], made)))
      throw wrong(takes(declaration));
    const named = Object.fromEntries(names.map((field) => [field, valueOf(field)])) as FieldsOf<Sorts>;
    const holds: unknown = when === undefined || when(named);
    if (typeof holds !== 'boolean') throw wrong(`its \`when\` gave ${show(holds)}, not true or false`);
    if (!holds) return null;
    // Data has no types. It is kept as a part of casts, which a trace writes as going from ? to ?.
    const ends: unknown =
      data !== undefined
        ? [UNKNOWN, UNKNOWN]
        : type === undefined
          ? [named.source, named.target]
          : type(named);
    if (!Array.isArray(ends) || ends.length !== 2 || !ends.every(isType))
      throw wrong('its `type` must give [source, target]');
    const [source, target] = ends as [Type, Type];
    const value: Data = Object.freeze({
      kind: name,
      ...(data === undefined && { source, target }),
      ...named,
    });
    if (data === undefined && (value.source !== source || value.target !== target))
      throw wrong('its `type` differs from its field source or target');
    const fields = given.map((field) => trees.get(field as object) ?? (field as Field));
    trees.set(value, { kind: 'declared', source, target, name, notation, fields });
    made.set(value, sortMadeBy(declaration));
    return value;
  }
  return { ...form, build };
}

const showApplied = (name: string, fields: readonly unknown[]): string =>
  `${name}(${fields.map(show).join(', ')})`;

const takes = ({ fields }: Declaration): string =>
  `it takes ${
    Object.values(fields)
      .map((sort) => (sort === 'label?' ? 'a label or null' : `a ${sort}`))
      .join(', ') || 'no fields'
  }`;

/** The function that a record calls. It takes every field, with `null` for an absent label. */
function functionOf(forms: readonly Constructor[]): (...fields: unknown[]) => Data {
  const { name, declaration } = forms[0] as Constructor;
  const names = Object.keys(declaration.fields);
  return (...fields) => {
    const nulls = names.filter((_, at) => fields[at] === null).join();
    const form = forms.find(({ absent }) => absent?.join() === nulls);
    if (form === undefined || fields.length !== names.length)
      throw new TypeError(`${showApplied(name, fields)}: ${takes(declaration)}`);
    const value = form.build(fields.filter((field) => field !== null));
    if (value !== null) return value;
    throw new TypeError(`${showApplied(name, fields)} ${BREAKS_WHEN}`);
  };
}

function demandDeclaration(name: string, declaration: Declaration, dataSorts: readonly unknown[]): void {
  demandKeys(`the constructor ${name}`, declaration, ['fields', 'print', 'type', 'when', 'part', 'data']);
  const { fields, print } = declaration;
  if (Object(fields) !== fields || Array.isArray(fields) || typeof print !== 'string')
    throw new TypeError(`the constructor ${name} needs \`fields\`, an object, and \`print\`, a string`);
  const flaw = flawIn(name, declaration, dataSorts);
  if (flaw !== false) throw new TypeError(`the constructor ${name}: ${flaw}`);
}

/** Gives a function for each constructor, which takes its fields in order. A wrong declaration throws a `TypeError`. */
export function defineCasts<const All extends Readonly<Record<string, Sorts>>>(declarations: {
  readonly [Name in keyof All]: Declaration<All[Name]>;
}): Casts<keyof All> {
  const entries = Object.entries(Object(declarations) as Record<string, Declaration>);
  if (entries.length === 0)
    throw new TypeError('defineCasts takes an object, with a key for each constructor');
  const dataSorts = entries.map(([, each]) => (Object(each) as Declaration).data).filter(isDataSort);
  const made: Made = new WeakMap();
  const all = entries.map(([name, declaration]) => {
    demandDeclaration(name, declaration, dataSorts);
    return [name, formsOf(name, declaration).map((form) => constructorOf(form, made))] as const;
  });
  const functions = all.map(([name, forms]) => [name, functionOf(forms)]);
  const syntax: Syntax = {
    constructors: new Map(all.map(([name, [full]]) => [name, full as Constructor])),
    forms: all.flatMap(([, forms]) => forms),
    treeOf: (cast) => (made.has(cast as object) ? trees.get(cast as object) : undefined),
    show,
    atoms: ATOMS,
    compound: (kind, ...parts) => makeType(kind, parts),
  };
  return Object.freeze({ ...Object.fromEntries(functions), [SYNTAX]: syntax }) as Casts<keyof All>;
}
