/**
 * The signature of the language: each form of type and term, described once. The trees of `syntax.ts`, the entries of
 * `lines.ts`, and all code that only walks a tree derive from these tables. What a form means is not here. That is in
 * tables that are total over the kinds, so `tsc` names each one that lacks a new form.
 */

export type Variance = 'covariant' | 'contravariant' | 'invariant';

/** Each form of type, with the name and the variance of each of its parts. */
export const TYPE_FORMS = {
  '?': {},
  Nat: {},
  Int: {},
  Bool: {},
  Unit: {},
  fun: { left: 'contravariant', right: 'covariant' },
  pair: { left: 'covariant', right: 'covariant' },
  sum: { left: 'covariant', right: 'covariant' },
} as const satisfies Record<string, Readonly<Record<string, Variance>>>;

/** What a term's entry in a trace may hold besides its parts. */
export type TermField = 'index' | 'type' | 'constant' | 'cast' | 'blamed';

/** What an expression may hold besides its parts. A binder is a name with a type. */
export type ExprField = 'name' | 'type' | 'constant' | 'label' | 'binder';

/** The keys that such fields may have, in the order in which a trace writes them. */
export type ExprKeys = ['name', 'constant', 'label', 'binder', 'other', 'left', 'right'];

export interface Part {
  /** Its key in a request of `cross`. */
  readonly name: string;
  /** Given if the part is evaluated in place: the frame around it then. Such parts are evaluated from left to right. */
  readonly frame?: string;
  /** Given if a variable is bound in the part: the field of the expression that holds its binder. */
  readonly binder?: string;
}

export interface TermForm {
  readonly parts: readonly Part[];
  /** The fields of its entry in a table of terms, which come before its parts. */
  readonly term: readonly TermField[];
  /** Given if a program can have the form: the fields of such an expression, in the order of its entry in a trace. */
  readonly expr?: Readonly<Partial<Record<ExprKeys[number], ExprField>>>;
}

// prettier-ignore
export const TERM_FORMS = {
  var: { parts: [], term: ['index', 'type'], expr: { name: 'name' } },
  const: { parts: [], term: ['constant'], expr: { constant: 'constant' } },
  lam: { parts: [{ name: 'body', binder: 'binder' }], term: ['type'], expr: { binder: 'binder' } },
  app: {
    parts: [{ name: 'function', frame: 'app-left' }, { name: 'argument', frame: 'app-right' }],
    term: [],
    expr: { label: 'label' },
  },
  if: { parts: [{ name: 'test', frame: 'if' }, { name: 'then' }, { name: 'else' }], term: [], expr: { label: 'label' } },
  pair: { parts: [{ name: 'left', frame: 'pair-left' }, { name: 'right', frame: 'pair-right' }], term: [], expr: {} },
  fst: { parts: [{ name: 'subject', frame: 'fst' }], term: [], expr: { label: 'label' } },
  snd: { parts: [{ name: 'subject', frame: 'snd' }], term: [], expr: { label: 'label' } },
  inl: { parts: [{ name: 'subject', frame: 'inl' }], term: ['type'], expr: { other: 'type' } },
  inr: { parts: [{ name: 'subject', frame: 'inr' }], term: ['type'], expr: { other: 'type' } },
  case: {
    parts: [{ name: 'subject', frame: 'case' }, { name: 'left', binder: 'left' }, { name: 'right', binder: 'right' }],
    term: [],
    expr: { label: 'label', left: 'binder', right: 'binder' },
  },
  // The `case` of CC and SC, whose branches are functions.
  'case-fun': { parts: [{ name: 'subject', frame: 'case' }, { name: 'left' }, { name: 'right' }], term: [] },
  cast: { parts: [{ name: 'subject', frame: 'cast' }], term: ['cast'] },
  wrap: { parts: [{ name: 'subject', frame: 'wrap' }], term: ['cast'] },
  blame: { parts: [], term: ['type', 'blamed'] },
} as const satisfies Record<string, TermForm>;

export type TypeForms = typeof TYPE_FORMS;
export type TermForms = typeof TERM_FORMS;

/** The keys of `Table` whose values are a `Shape`. */
type KeysWith<Table, Shape> = { [Key in keyof Table]: Table[Key] extends Shape ? Key : never }[keyof Table];

export type TypeKind = keyof TypeForms;
export type AtomicKind = KeysWith<TypeForms, Record<string, never>>;
/** The forms of type that have a `left` and a `right`. A form with other parts is neither this nor atomic. */
export type Connective = KeysWith<TypeForms, { left: Variance; right: Variance }>;

export type TermKind = keyof TermForms;
export type ExprKind = KeysWith<TermForms, { expr: object }>;
/** The forms of term whose entry gives a type. */
export type AnnotatedKind = {
  [Kind in TermKind]: 'type' extends TermForms[Kind]['term'][number] ? Kind : never;
}[TermKind];
export type Frame = Extract<TermForms[TermKind]['parts'][number], { frame: string }>['frame'];

export const TYPE_KINDS = Object.keys(TYPE_FORMS) as readonly TypeKind[];
export const TERM_KINDS = Object.keys(TERM_FORMS) as readonly TermKind[];
export const EXPR_KINDS = TERM_KINDS.filter((kind): kind is ExprKind => 'expr' in TERM_FORMS[kind]);

/** The name and the variance of each part of a type of this kind. */
export const typeFormOf = (kind: TypeKind): Readonly<Record<string, Variance>> => TYPE_FORMS[kind];

export const termFormOf = (kind: TermKind): TermForm => TERM_FORMS[kind];

/** A function for each kind of `Node`. A table of this type is total, and each function gets nodes of its own kind. */
export type Cases<Node extends { readonly kind: string }, Result, Rest extends unknown[] = []> = {
  readonly [Kind in Node['kind']]: (node: Node & { readonly kind: Kind }, ...rest: Rest) => Result;
};

/** Calls the function that `cases` has for the kind of `node`. */
export const byKind = <Node extends { readonly kind: string }, Result, Rest extends unknown[]>(
  cases: Cases<Node, Result, Rest>,
  node: Node,
  ...rest: Rest
): Result => (cases[node.kind as Node['kind']] as (node: Node, ...rest: Rest) => Result)(node, ...rest);
