/** What an adapter file may say. `docs/reference/cross.md` describes it. */
import { BINARY_PRIMITIVES, PRIMITIVES } from '../../../certificates/names.js';

/** The holes that a template must have, and after a `|` those that it may have. */
type Holes = Readonly<Record<string, string>>;

export const FORMS: Holes = {
  program: 'body | newline',
  var: 'name',
  lam: 'name type body | result label',
  let: 'name bound body | type',
  letrec: 'name body | type function parameter parameter-type result definition label',
  app: 'function argument | label',
  ascribe: 'subject type | label',
  int: 'value',
  negative: 'value',
  nat: 'value',
  zero: '',
  true: '',
  false: '',
  unit: '',
  if: 'test then else | label',
  pair: 'left right',
  fst: 'subject | label',
  snd: 'subject | label',
  inl: 'subject | other type',
  inr: 'subject | other type',
  case: 'subject left-name left-body right-name right-body | left-type right-type label',
  ...Object.fromEntries(PRIMITIVES.map((name) => [name, 'argument'])),
  ...Object.fromEntries(BINARY_PRIMITIVES.map((name) => [name, 'left right'])),
};

// prettier-ignore
export const TYPES: Holes = {
  '?': '', Int: '', Nat: '', Bool: '', Unit: '', fun: 'left right', pair: 'left right', sum: 'left right',
};

/** Each setting, with its choices if it has few. */
export const SETTINGS: Readonly<Record<string, readonly string[]>> = {
  command: [],
  extension: [],
  batch: [],
  integers: ['small', 'unbounded'],
  position: ['form', 'operand'],
  brackets: ['counted', 'skipped'],
  'first-line': ['1', '0'],
  'first-column': ['1', '0'],
};

/** The settings that only a pattern with a `column` uses. */
export const OF_POSITIONS = ['position', 'brackets', 'first-line', 'first-column'];

// prettier-ignore
export const VALUE_PATTERNS = [
  'number', 'true', 'false', 'boolean', 'unit', 'function', 'pair', 'inl', 'inr', 'value',
];

/** Each pattern, with the named groups that it may have. */
export const PATTERNS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(VALUE_PATTERNS.map((name) => [name, []])),
  number: ['value'],
  value: ['value'],
  blame: ['label', 'line', 'column', 'end', 'complemented'],
  'ill-typed': [],
  'well-typed': [],
  error: [],
  declined: [],
  type: ['type'],
};

export const HOLE = /\{([a-z][a-z-]*)\}/g;

export const holesIn = (template: string): string[] =>
  [...template.matchAll(HOLE)].map(([, name]) => name as string);

export interface Pattern {
  readonly name: string;
  readonly regex: RegExp;
  readonly line: number;
}

export interface Adapter {
  /** The file, as it was named. */
  readonly path: string;
  /** The folder that the file is in. */
  readonly folder: string;
  readonly settings: ReadonlyMap<string, string>;
  readonly forms: ReadonlyMap<string, string>;
  readonly types: ReadonlyMap<string, string>;
  /** In the order of the file. */
  readonly patterns: readonly Pattern[];
}

export const groupsOf = (regex: RegExp): string[] =>
  Object.keys(new RegExp(`${regex.source}|`).exec('')?.groups ?? {});

/** The patterns that have one of these groups. */
export const patternsWith = ({ patterns }: Pick<Adapter, 'patterns'>, ...groups: string[]): Pattern[] =>
  patterns.filter(({ regex }) => groupsOf(regex).some((group) => groups.includes(group)));
