/** The types of the lines of a trace, as they are written in JSON. `docs/reference/trace-format.md` specifies them. */
import type * as N from './names.js';
import type { ExprKeys, ExprKind, TermForms, TermKind, TypeKind } from './signature.js';

/** `+name`, or `-name` for the complement. Blame that has no label has the empty string. */
export type SignedLabel = string;

export type TypeEntry =
  | readonly [N.AtomicKind]
  | readonly [N.Connective, left: number, right: number]
  | { [Kind in TypeKind]: readonly [Kind, number, ...number[]] }[Exclude<
      TypeKind,
      N.AtomicKind | N.Connective
    >];

export type FieldEntry = readonly ['type' | 'cast', number] | readonly ['label', SignedLabel];

export type DeclaredEntry = readonly [
  'declared',
  source: number,
  target: number,
  name: string,
  notation: string,
  fields: readonly FieldEntry[],
];

export type CastEntry =
  | DeclaredEntry
  | readonly ['cast' | 'fail', source: number, target: number, label: SignedLabel]
  | readonly ['id' | 'inj', type: number]
  | readonly ['proj', type: number, label: SignedLabel]
  | readonly [N.Connective | 'seq', first: number, second: number]
  | readonly [
      'clash',
      source: number,
      target: number,
      injected: number,
      projected: number,
      label: SignedLabel,
    ];

export type ConstantEntry =
  | readonly ['int', string]
  | readonly ['nat', string]
  | readonly ['bool', boolean]
  | readonly ['unit']
  | readonly ['prim', N.Primitive]
  | readonly ['partial', N.BinaryPrimitive, string];

/** How each sort of field is written. A type, a cast or a part is the index of an entry. */
interface Written {
  index: [number];
  type: [number];
  cast: [number];
  constant: [ConstantEntry];
  blamed: [SignedLabel];
  name: [string];
  label: [string];
  binder: [name: string, type: number];
}

type WrittenFields<Sorts> = Sorts extends readonly [infer Sort, ...infer Rest]
  ? [...([Sort] extends [keyof Written] ? Written[Sort] : []), ...WrittenFields<Rest>]
  : [];

type Indexes<Parts extends readonly unknown[]> = { [At in keyof Parts]: number };
type PartsOf<Kind extends TermKind> = Indexes<TermForms[Kind]['parts']>;
type SortsOf<Fields, Keys = ExprKeys> = {
  [At in keyof Keys]: Keys[At] extends keyof Fields ? Fields[Keys[At]] : null;
};

/** A term: its kind, its fields and then its parts, as in `['lam', type, body]`. */
export type TermEntry = {
  [Kind in TermKind]: readonly [Kind, ...WrittenFields<TermForms[Kind]['term']>, ...PartsOf<Kind>];
}[TermKind];

/** A node of a program: its kind, its type and its fields. Its parts are the nodes that follow it. */
export type NodeEntry = {
  [Kind in ExprKind]: readonly [Kind, number, ...WrittenFields<SortsOf<TermForms[Kind]['expr']>>];
}[ExprKind];

/** The rules of precision that look at a cast on one side only. Each other rule is named after a kind of term of CC′. */
export type OneSidedRule = `${'cast' | 'wrap'}-${'left' | 'right'}`;

/** A rule of precision, and its premises. */
export type DerivationEntry =
  | { [Kind in TermKind]: readonly [Kind, ...PartsOf<Kind>] }[Exclude<TermKind, 'case-fun'>]
  | readonly [OneSidedRule, number];

export interface Definitions {
  readonly types: readonly TypeEntry[];
  readonly casts: readonly CastEntry[];
}

export interface Evidence {
  readonly cast: number;
  readonly consistent: N.Consistency;
  readonly active?: N.Form;
  readonly inert?: N.Form;
  readonly cross?: N.Form;
  readonly then?: number;
  readonly case?: N.ApplyCase | N.ComposeCase;
}

/** The witness for `n | false ⊢ M ok`, with the measures of `M`. */
export interface Space {
  readonly n: number;
  readonly size: number;
  readonly ideal: number;
  readonly real: number;
  readonly height: number;
}

export interface Header {
  readonly format: typeof N.FORMAT;
  readonly version: 1 | 2;
  readonly calculus: N.CalculusId;
  readonly variant: N.Variant;
  readonly kind: N.Kind;
  /** The digest of the record that `calculus` names. A built-in calculus has none. */
  readonly record?: string;
}

export interface ProgramEntry {
  readonly text: string | null;
  readonly nodes: readonly NodeEntry[];
}

export interface Start {
  readonly side?: N.Side;
  readonly define?: Definitions;
  readonly program?: ProgramEntry;
  readonly terms: readonly TermEntry[];
  readonly start: number;
  readonly safe?: readonly string[];
  readonly space?: Space;
  readonly skipped?: number;
}

export interface Step {
  readonly side?: N.Side;
  readonly step: number;
  readonly rule: N.Rule;
  readonly up: number;
  readonly down: readonly N.Frame[];
  readonly frame?: N.Frame;
  readonly define?: Definitions;
  readonly evidence?: Evidence;
  readonly open: readonly number[];
  readonly terms: readonly TermEntry[];
  readonly result: number;
  readonly space?: Space;
}

export type Outcome =
  | { readonly outcome: 'value'; readonly value: string }
  | { readonly outcome: 'blame'; readonly label?: string; readonly complemented?: boolean }
  | { readonly outcome: 'out-of-fuel' };

export type End = Outcome & { readonly side?: N.Side; readonly steps: number };

export interface Precision {
  readonly precision: number;
  readonly up: number;
  readonly down: readonly number[];
  readonly open: readonly number[];
  readonly derivations: readonly DerivationEntry[];
  readonly result: number;
}

export interface PairEnd {
  readonly guarantee: N.Guarantee;
  readonly steps: number;
}

/** Each kind of line has one key that no other has: `format`, `start`, `rule`, `outcome`, `precision`, `guarantee`. */
export type Line = Header | Start | Step | End | Precision | PairEnd;
