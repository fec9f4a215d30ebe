/** Types, casts, terms and programs as trees: what the tables of a trace stand for. Data only. */
import type { SignedLabel } from './lines.js';
import type { BinaryPrimitive, Primitive } from './names.js';
import type {
  AtomicKind,
  Connective,
  ExprKind,
  TermForms,
  TermKind,
  TypeForms,
  TypeKind,
} from './signature.js';

/** The forms of type that are neither atomic nor connectives. */
type OtherKind = Exclude<TypeKind, AtomicKind | Connective>;

/** A type. `X` is whatever else its owner keeps on each node. */
export type TypeOf<X = unknown> = X &
  (
    | { readonly kind: AtomicKind }
    | { readonly kind: Connective; readonly left: TypeOf<X>; readonly right: TypeOf<X> }
    | {
        [Kind in OtherKind]: { readonly kind: Kind } & {
          readonly [Part in keyof TypeForms[Kind]]: TypeOf<X>;
        };
      }[OtherKind]
  );

export type Type = TypeOf;

/** What a constructor that a record declares adds to a cast. In `notation`, `{0}` stands for the first field. */
export interface Declared<T, C> {
  readonly kind: 'declared';
  readonly name: string;
  readonly notation: string;
  readonly fields: readonly (T | SignedLabel | C)[];
  /** What the record says, where it has an `isIdentity` and has been asked. A trace does not hold this. */
  readonly isIdentity?: boolean;
}

/** A cast over types `T`. `X` is whatever else its owner keeps on each node. */
export type CastOf<T, X = unknown> = X & { readonly source: T; readonly target: T } & (
    | { readonly kind: 'cast' | 'proj' | 'fail'; readonly label: SignedLabel }
    | { readonly kind: 'id' | 'inj' }
    | { readonly kind: Connective | 'seq'; readonly first: CastOf<T, X>; readonly second: CastOf<T, X> }
    | { readonly kind: 'clash'; readonly label: SignedLabel; readonly injected: T; readonly projected: T }
    | Declared<T, CastOf<T, X>>
  );

export type Cast = CastOf<Type>;

export const isCastField = <C extends Cast>(field: Type | SignedLabel | C): field is C =>
  typeof field !== 'string' && 'source' in field;

/** The casts that a cast is built from. */
export const partsOf = <T extends Type, X>(cast: CastOf<T, X>): readonly CastOf<T, X>[] =>
  'first' in cast
    ? [cast.first, cast.second]
    : cast.kind === 'declared'
      ? cast.fields.filter((field): field is CastOf<T, X> => isCastField(field))
      : [];

/** The labels in a cast, each once. */
export function labelsIn(whole: Cast): SignedLabel[] {
  const [casts, labels] = [new Set([whole]), new Set<SignedLabel>()];
  for (const cast of casts) {
    const fields = cast.kind === 'declared' ? cast.fields : 'label' in cast ? [cast.label] : [];
    for (const field of fields) if (typeof field === 'string') labels.add(field);
    for (const part of partsOf<Type, unknown>(cast)) casts.add(part);
  }
  return [...labels];
}

export type Constant =
  | { readonly kind: 'int' | 'nat'; readonly value: bigint }
  | { readonly kind: 'bool'; readonly value: boolean }
  | { readonly kind: 'unit' }
  | { readonly kind: 'prim'; readonly name: Primitive }
  | { readonly kind: 'partial'; readonly name: BinaryPrimitive; readonly value: bigint };

/** A tuple with a `T` for each element of `Tuple`. */
export type Each<Tuple extends readonly unknown[], T> = { readonly [Index in keyof Tuple]: T };

/** A term keeps the one field of its entry that is not a type. The types are all in its own `type`. */
type Data<Kind extends TermKind, C> = [Exclude<TermForms[Kind]['term'][number], 'type'>] extends [infer Field]
  ? [Field] extends [never]
    ? null
    : { index: number; constant: Constant; cast: C; blamed: SignedLabel }[Field &
        ('index' | 'constant' | 'cast' | 'blamed')]
  : never;

/** Every term has the same four fields, so that code over terms stays monomorphic. */
export interface TermNode<Kind extends TermKind, T, C, X> {
  readonly kind: Kind;
  readonly type: T;
  readonly data: Data<Kind, C>;
  readonly parts: Each<TermForms[Kind]['parts'], TermOf<T, C, X>>;
}

/** A term over types `T` and casts `C`, with de Bruijn indexes. `X` is whatever else its owner keeps on each node. */
export type TermOf<T, C, X = unknown> = X & { [Kind in TermKind]: TermNode<Kind, T, C, X> }[TermKind];

export type Term = TermOf<Type, Cast>;

export interface Binder<T> {
  readonly name: string;
  readonly type: T;
}

export interface ExprValues<T> {
  readonly name: string;
  readonly label: string;
  readonly type: T;
  readonly constant: Constant;
  readonly binder: Binder<T>;
}

export type ExprFields<Sorts, T> = {
  readonly [Key in keyof Sorts]: ExprValues<T>[Sorts[Key] & keyof ExprValues<T>];
};

export interface ExprNode<Kind extends ExprKind, T, X> {
  readonly kind: Kind;
  readonly parts: Each<TermForms[Kind]['parts'], ExprOf<T, X>>;
}

/** A GTLC expression without sugar, over types `T`. `X` is whatever else its owner keeps on each node. */
export type ExprOf<T, X = unknown> = X &
  { [Kind in ExprKind]: ExprNode<Kind, T, X> & ExprFields<TermForms[Kind]['expr'], T> }[ExprKind];

export type Expr = ExprOf<Type>;

/** An expression with a type on every node. */
export type Program = ExprOf<Type, { readonly type: Type }>;
