/**
 * The notation for types, casts and terms, which `docs/reference/term-lists.md` describes. Plain text is printed here. The folded
 * terms of the terminal, LaTeX and the pages are written from the same tables.
 */
import { type Gap, gap, parenthesized, pieces, type Printed, printWith } from './layout.js';
import type { SignedLabel } from './lines.js';
import { byKind, type Cases } from './signature.js';
import { type Cast, type Constant, isCastField, type Term, type Type } from './syntax.js';

/** A term to be printed under `depth` binders, where a form looser than `level` needs parentheses. */
export interface Placed {
  readonly term: Term;
  readonly depth: number;
  readonly level: number;
}

type Annotation = { readonly type: Type; readonly level: number } | { readonly cast: Cast };

/** Something still to be laid out. */
export type Part = Placed | Annotation;

export type Piece = string | Part;

/** Text that is safe to show anywhere: quoted, with control and direction characters escaped. */
export const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** A count with commas between its thousands. `toLocaleString` would load locale data, a third of the start-up time. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A label as it is written after `@`. */
export const showLabel = (name: string): string =>
  /^(?:[\p{L}_][\p{L}\p{M}\p{N}_']*|\d+(?::\d+)?)$/u.test(name) &&
  !name.includes('λ') &&
  name === name.normalize()
    ? name
    : quoted(name);

export const showSignedLabel = (label: SignedLabel): string =>
  `${label.startsWith('-') ? '~' : ''}${showLabel(label.slice(1))}`;

export function showConstant(constant: Constant): string {
  switch (constant.kind) {
    case 'int':
      return constant.value < 0n ? `(${constant.value})` : `${constant.value}`;
    case 'nat':
      return `${constant.value}n`;
    case 'bool':
      return `${constant.value}`;
    case 'unit':
      return '()';
    case 'prim':
      return constant.name;
    case 'partial':
      return `${constant.name}[${constant.value}]`;
  }
}

const whole = (type: Type): Annotation => ({ type, level: 0 });

/** The precedence of types, from loosest to tightest. */
const [ARROW, SUM, PRODUCT] = [0, 1, 2];
export const ATOMIC = 3;

const named = ({ kind }: Type): Piece[] => [kind];

const infix =
  (sign: string, own: number, rightLevel = own + 1) =>
  ({ left, right }: { readonly left: Type; readonly right: Type }, level: number): Piece[] =>
    parenthesized(own < level, [{ type: left, level: own + 1 }, sign, { type: right, level: rightLevel }]);

const TYPES: Cases<Type, Piece[], [level: number]> = {
  '?': named,
  Nat: named,
  Int: named,
  Bool: named,
  Unit: named,
  fun: infix(' -> ', ARROW, ARROW),
  sum: infix(' + ', SUM),
  pair: infix(' * ', PRODUCT),
};

const JOINERS = { fun: ' → ', pair: ' × ', sum: ' + ', seq: ' ; ' } as const;

/** The text of a notation, and between each two texts the index of a field. */
export const piecesOf = (notation: string): (string | number)[] =>
  notation.split(/\{(\d+)\}/).map((piece, at) => (at % 2 === 0 ? piece : Number(piece)));

function layOutField(field: Type | SignedLabel | Cast | undefined): Piece {
  if (typeof field !== 'object') return showSignedLabel(field ?? '');
  return isCastField(field) ? { cast: field } : whole(field);
}

/** `@l`, or nothing for blame that has no label. */
const atLabel = (label: SignedLabel): string => (label === '' ? '' : `@${showSignedLabel(label)}`);

function layOutCast(cast: Cast): Piece[] {
  const [source, target] = [whole(cast.source), whole(cast.target)];
  const label = 'label' in cast ? atLabel(cast.label) : '';
  switch (cast.kind) {
    case 'declared':
      return piecesOf(cast.notation).map((piece) =>
        typeof piece === 'string' ? piece : layOutField(cast.fields[piece]),
      );
    case 'cast':
      return pieces`${source} ⇒ ${target} ${label}`;
    case 'id':
    case 'inj':
      return pieces`${cast.kind}[${source}]`;
    case 'proj':
      return pieces`proj[${target}]${label}`;
    case 'fail':
      return pieces`fail[${source} ⇒ ${target}]${label}`;
    case 'clash':
      return pieces`clash[${source} ⇒ ${target}, ${whole(cast.injected)}, ${whole(cast.projected)}]${label}`;
    case 'fun':
    case 'pair':
    case 'sum':
    case 'seq':
      return ['(', { cast: cast.first }, JOINERS[cast.kind], { cast: cast.second }, ')'];
  }
}

/** The precedence of terms, from loosest to tightest. The operators of a listing come between the first two. */
export const [OPEN, CAST, APPLICATION, ATOM] = [0, 6, 7, 8];

/** A subterm, where a form looser than `level` needs parentheses. */
export interface Slot {
  readonly term: Term;
  readonly level: number;
  /** The variable that is bound around it. */
  readonly binds?: string;
}

/** What a form is written with. A list is a group, which is kept on one row if it fits. */
export type Item = string | Gap | Slot | Annotation | { readonly variable: string } | readonly Item[];

/** How one node is written, and how tightly it binds. */
export interface Form {
  readonly level: number;
  readonly items: readonly Item[];
}

/** What a printer decides about one node. */
export interface Surroundings {
  /** The number of binders around the node. */
  readonly depth: number;
  /** The name of a variable, or those that the node binds. Without them, binders are numbered from the outside. */
  readonly names?: readonly string[];
  /** What is printed in the place of a subterm, if some nodes are hidden. */
  readonly visible?: (term: Term) => Term;
}

export const binderName = ({ depth, names }: Surroundings, index = 0): string =>
  names?.[index] ?? `x${depth}`;

export const slot = (term: Term, level: number, binds?: string): Slot => ({ term, level, binds });

export const form = (level: number, items: readonly Item[]): Form => ({ level, items });

/** One side of a type. An ill-typed term may have none there, and gets `?`. */
export const sideOf = (type: Type, side: 'left' | 'right'): Item =>
  whole('left' in type ? type[side] : { kind: '?' });

export const binding = (variable: string, type: Item): Item => pieces`${{ variable }}: ${type}`;

const projection = ({ kind, parts: [pair] }: Term & { kind: 'fst' | 'snd' }): Form =>
  form(CAST, pieces`${kind} ${slot(pair, ATOM)}`);

function injection({ kind, type, parts: [value] }: Term & { kind: 'inl' | 'inr' }): Form {
  const other = sideOf(type, kind === 'inl' ? 'right' : 'left');
  return form(CAST, pieces`${kind}[${other}]${gap(2)}${slot(value, ATOM)}`);
}

function casted(term: Term & { kind: 'cast' | 'wrap' }, { visible }: Surroundings): Form {
  const [inner, cast] = [term.parts[0], { cast: term.data }];
  const { kind } = visible?.(inner) ?? inner;
  const brackets = term.kind === 'cast' ? pieces`⟨${cast}⟩` : pieces`⟪${cast}⟫`;
  return form(CAST, [slot(inner, kind === 'cast' || kind === 'wrap' ? CAST : ATOM), gap(2, true), brackets]);
}

const TERMS: Cases<Term, Form, [Surroundings]> = {
  var: ({ data }, { depth, names }) =>
    form(ATOM, [{ variable: names?.[0] ?? (data < depth ? `x${depth - data - 1}` : `free${data - depth}`) }]),
  const: ({ data }) => form(ATOM, [showConstant(data)]),
  blame: ({ type, data }) => form(ATOM, pieces`blame[${whole(type)}]${atLabel(data)}`),
  lam({ type, parts: [body] }, around) {
    const x = binderName(around);
    return form(OPEN, pieces`λ${binding(x, sideOf(type, 'left'))}.${gap(2)}${slot(body, OPEN, x)}`);
  },
  app: ({ parts: [f, argument] }) =>
    form(APPLICATION, [slot(f, APPLICATION), gap(2, true), slot(argument, ATOM)]),
  pair: ({ parts: [left, right] }) => form(ATOM, pieces`(${slot(left, OPEN)},${gap(1)}${slot(right, OPEN)})`),
  fst: projection,
  snd: projection,
  inl: injection,
  inr: injection,
  cast: casted,
  wrap: casted,
  if({ parts }) {
    const [test, yes, no] = parts.map((part) => slot(part, OPEN)) as [Slot, Slot, Slot];
    return form(OPEN, pieces`if ${test}${gap(0)}then ${yes}${gap(0)}else ${no}`);
  },
  case({ parts: [sum, left, right] }, around) {
    const [x, y] = [binderName(around), binderName(around, 1)];
    const inl = pieces`inl ${binding(x, sideOf(sum.type, 'left'))} =>${gap(2)}${slot(left, OPEN + 1, x)}`;
    const inr = pieces`inr ${binding(y, sideOf(sum.type, 'right'))} =>${gap(2)}${slot(right, OPEN, y)}`;
    return form(OPEN, pieces`case ${slot(sum, OPEN)} of${gap(2)}${inl}${gap(0)}| ${inr}`);
  },
  'case-fun': ({ parts: [sum, f, g] }) =>
    form(OPEN, pieces`case ${slot(sum, OPEN)} with${gap(2)}${slot(f, ATOM)}${gap(0)}| ${slot(g, ATOM)}`),
};

export const formOf = (term: Term, around: Surroundings): Form => byKind(TERMS, term, around);

export const isGroup = (item: Item): item is readonly Item[] => Array.isArray(item);

/** Adds to `row` the items of a node that is under `depth` binders, with no line breaks. */
function flatten(items: readonly Item[], depth: number, row: Piece[]): Piece[] {
  for (const item of items)
    if (typeof item === 'string') row.push(item);
    else if (isGroup(item)) flatten(item, depth, row);
    else if ('term' in item)
      row.push({ term: item.term, depth: depth + Number(item.binds !== undefined), level: item.level });
    else if ('fills' in item) row.push(' ');
    else row.push('variable' in item ? item.variable : item);
  return row;
}

/** One level of layout as plain text. */
export function layOut(part: Part, { names, visible }: Omit<Surroundings, 'depth'> = {}): Piece[] {
  if ('cast' in part) return layOutCast(part.cast);
  if ('type' in part) return byKind(TYPES, part.type, part.level);
  const { level, items } = formOf(part.term, { depth: part.depth, names, visible });
  return parenthesized(level < part.level, flatten(items, part.depth, []));
}

/** Prints at most `budget` characters. `instead` may stand in for a subterm, and `layOutPart` for the usual layout. */
export function print(
  root: Piece,
  budget: number,
  instead?: (term: Term) => string | undefined,
  layOutPart: (part: Part) => Piece[] = layOut,
): Printed {
  const notation = (part: Part): Piece[] => {
    const text = 'term' in part ? instead?.(part.term) : undefined;
    return text === undefined ? layOutPart(part) : [text];
  };
  return printWith(notation, root, budget);
}

export const elided = ({ text, complete }: Printed): string => (complete ? text : `${text}…`);

export const showType = (type: Type, budget = Infinity): string => elided(print(whole(type), budget));

export const showCast = (cast: Cast, budget: number): string => elided(print({ cast }, budget));

export const showTerm = (term: Term, budget: number, instead?: (term: Term) => string | undefined): string =>
  elided(print({ term, depth: 0, level: OPEN }, budget, instead));
