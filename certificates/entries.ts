/** Reads the entries of a trace's tables as trees. It checks that each index is defined, and nothing else. */
import { FaultError, rejected } from './fault.js';
import { type Limits, pastLimit } from './limits.js';
import type { CastEntry, ConstantEntry, NodeEntry, TermEntry, TypeEntry } from './lines.js';
import type { Primitive } from './names.js';
import { type Recursion, unwind } from './recursion.js';
import { type AnnotatedKind, byKind, type Cases, termFormOf } from './signature.js';
import type { Cast, Constant, Program, Term, Type } from './syntax.js';
import { typeFields } from './walk.js';

/** The entry that `index` refers to. */
export function entryAt<T>(table: readonly T[], index: number, what: string): T {
  const entry = table[index];
  if (entry === undefined)
    throw new FaultError(rejected(`${what} ${index} is referred to, but is not defined by then`));
  return entry;
}

const UNKNOWN: Type = { kind: '?' };
const [NAT, INT, BOOL]: readonly [Type, Type, Type] = [{ kind: 'Nat' }, { kind: 'Int' }, { kind: 'Bool' }];

const fun = (left: Type, right: Type): Type => ({ kind: 'fun', left, right });

/** A component of `type`. An ill-typed term gets `?`: rejecting it is left to the checker or Agda. */
const component = (type: Type, side: 'left' | 'right'): Type => ('left' in type ? type[side] : UNKNOWN);

export function typeFrom([kind, ...indexes]: TypeEntry, types: readonly Type[]): Type {
  const parts = indexes.map((index) => entryAt(types, index, 'type'));
  return { kind, ...typeFields(kind, parts) } as Type;
}

export function castFrom(entry: CastEntry, types: readonly Type[], casts: readonly Cast[]): Cast {
  const type = (index: number): Type => entryAt(types, index, 'type');
  switch (entry[0]) {
    case 'declared': {
      const [kind, source, target, name, notation, given] = entry;
      const fields = given.map(([sort, field]) =>
        sort === 'label' ? field : sort === 'type' ? type(field) : entryAt(casts, field, 'cast'),
      );
      return { kind, source: type(source), target: type(target), name, notation, fields };
    }
    case 'cast':
    case 'fail':
      return { kind: entry[0], source: type(entry[1]), target: type(entry[2]), label: entry[3] };
    case 'id':
    case 'inj':
      return { kind: entry[0], source: type(entry[1]), target: entry[0] === 'id' ? type(entry[1]) : UNKNOWN };
    case 'proj':
      return { kind: 'proj', source: UNKNOWN, target: type(entry[1]), label: entry[2] };
    case 'clash': {
      const ends = { source: type(entry[1]), target: type(entry[2]) };
      return { kind: 'clash', ...ends, injected: type(entry[3]), projected: type(entry[4]), label: entry[5] };
    }
    case 'fun':
    case 'pair':
    case 'sum':
    case 'seq': {
      const [kind] = entry;
      const [first, second] = [entryAt(casts, entry[1], 'cast'), entryAt(casts, entry[2], 'cast')];
      if (kind === 'seq') return { kind, source: first.source, target: second.target, first, second };
      const [from, to] = kind === 'fun' ? [first.target, first.source] : [first.source, first.target];
      const source = { kind, left: from, right: second.source };
      return { kind, source, target: { kind, left: to, right: second.target }, first, second };
    }
  }
}

export function constantFrom(entry: ConstantEntry, limits: Limits): Constant {
  const integer = (digits: string): bigint => {
    if (digits.length - Number(digits.startsWith('-')) > limits.integerDigits)
      throw new FaultError(pastLimit('integerDigits', limits));
    return BigInt(digits);
  };
  switch (entry[0]) {
    case 'int':
    case 'nat':
      return { kind: entry[0], value: integer(entry[1]) };
    case 'bool':
      return { kind: 'bool', value: entry[1] };
    case 'unit':
      return { kind: 'unit' };
    case 'prim':
      return { kind: 'prim', name: entry[1] };
    case 'partial':
      return { kind: 'partial', name: entry[1], value: integer(entry[2]) };
  }
}

const ARITHMETIC = fun(INT, fun(INT, INT));
const COMPARISON = fun(INT, fun(INT, BOOL));

// prettier-ignore
const SIGNATURES: Readonly<Record<Primitive, Type>> = {
  add: ARITHMETIC, sub: ARITHMETIC, mul: ARITHMETIC, quot: ARITHMETIC, rem: ARITHMETIC,
  eq: COMPARISON, lt: COMPARISON, le: COMPARISON, gt: COMPARISON, ge: COMPARISON,
  not: fun(BOOL, BOOL), succ: fun(NAT, NAT), pred: fun(NAT, NAT), iszero: fun(NAT, BOOL), toInt: fun(NAT, INT),
};

export function typeOfConstant(constant: Constant): Type {
  if (constant.kind === 'prim') return SIGNATURES[constant.name];
  if (constant.kind === 'partial') return component(SIGNATURES[constant.name], 'right');
  return { int: INT, nat: NAT, bool: BOOL, unit: { kind: 'Unit' } as const }[constant.kind];
}

/** The types and casts that a trace has defined so far. */
export interface Defined {
  readonly types: readonly Type[];
  readonly casts: readonly Cast[];
  readonly limits: Limits;
}

/** The type of a term, from its data, its parts and the type that its entry gives, if that gives one. */
const TYPE_OF: Cases<Term, Type, [given: Type]> = {
  var: (_, given) => given,
  const: ({ data }) => typeOfConstant(data),
  lam: ({ parts: [body] }, given) => fun(given, body.type),
  app: ({ parts: [L] }) => component(L.type, 'right'),
  if: ({ parts }) => parts[1].type,
  pair: ({ parts: [M, N] }) => ({ kind: 'pair', left: M.type, right: N.type }),
  fst: ({ parts: [M] }) => component(M.type, 'left'),
  snd: ({ parts: [M] }) => component(M.type, 'right'),
  inl: ({ parts: [M] }, given) => ({ kind: 'sum', left: M.type, right: given }),
  inr: ({ parts: [M] }, given) => ({ kind: 'sum', left: given, right: M.type }),
  case: ({ parts }) => parts[1].type,
  'case-fun': ({ parts }) => component(parts[1].type, 'right'),
  cast: ({ data }) => data.target,
  wrap: ({ data }) => data.target,
  blame: (_, given) => given,
};

const GIVEN_TYPES: Readonly<Record<AnnotatedKind, (whole: Type) => Type>> = {
  var: (whole) => whole,
  blame: (whole) => whole,
  lam: (whole) => component(whole, 'left'),
  inl: (whole) => component(whole, 'right'),
  inr: (whole) => component(whole, 'left'),
};

/** The type that the entry of `term` gives, for a kind whose entry gives one. */
export const givenType = (term: Term): Type => GIVEN_TYPES[term.kind as AnnotatedKind](term.type);

export const typeOfTerm = (term: Term, given: Type): Type => byKind(TYPE_OF, term, given);

export function termFrom(entry: TermEntry, { types, casts, limits }: Defined, terms: readonly Term[]): Term {
  const term = { kind: entry[0], type: UNKNOWN, data: null as unknown, parts: [] as Term[] };
  let at = 1;
  for (const sort of termFormOf(term.kind).term) {
    const item = entry[at++];
    if (sort === 'type') term.type = entryAt(types, item as number, 'type');
    else if (sort === 'cast') term.data = entryAt(casts, item as number, 'cast');
    else term.data = sort === 'constant' ? constantFrom(item as ConstantEntry, limits) : item;
  }
  term.parts = entry.slice(at).map((index) => entryAt(terms, index as number, 'term'));
  term.type = typeOfTerm(term as unknown as Term, term.type);
  return term as unknown as Term;
}

/** Takes one tree off the end of `nodes`. */
function* treeFrom(nodes: NodeEntry[], types: readonly Type[], limits: Limits): Recursion<Program> {
  const entry = nodes.pop();
  if (entry === undefined) throw new FaultError(rejected('the nodes of the program end before it is whole'));
  const [kind, ...items] = entry;
  const { expr = {}, parts } = termFormOf(kind);
  const nextType = (): Type => entryAt(types, items.shift() as number, 'type');
  const node: Record<string, unknown> = { kind, type: nextType() };
  for (const [key, sort] of Object.entries(expr))
    if (sort === 'type') node[key] = nextType();
    else if (sort === 'binder') node[key] = { name: items.shift(), type: nextType() };
    else
      node[key] = sort === 'constant' ? constantFrom(items.shift() as ConstantEntry, limits) : items.shift();
  const subtrees: Program[] = (node.parts = []);
  while (subtrees.length < parts.length) subtrees.push(yield treeFrom(nodes, types, limits));
  return node as unknown as Program;
}

/** The tree that `nodes` lists in prefix order, with the types that they claim. */
export function programFrom(nodes: readonly NodeEntry[], types: readonly Type[], limits: Limits): Program {
  if (nodes.length > limits.programSize) throw new FaultError(pastLimit('programSize', limits));
  const left = nodes.toReversed();
  const program = unwind(treeFrom(left, types, limits));
  if (left.length > 0) throw new FaultError(rejected('the program has nodes after its end'));
  return program;
}
