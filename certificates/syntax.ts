/** Types, casts, terms and programs as trees: what the tables of a trace stand for. Data only. */
import type { SignedLabel } from './lines.js';
import type { AtomicKind, BinaryPrimitive, Connective, Primitive } from './names.js';

export type Type =
  { readonly kind: AtomicKind } | { readonly kind: Connective; readonly left: Type; readonly right: Type };

/** What a constructor that a record declares adds to a cast. In `notation`, `{0}` stands for the first field. */
export interface Declared<T, C> {
  readonly kind: 'declared';
  readonly name: string;
  readonly notation: string;
  readonly fields: readonly (T | SignedLabel | C)[];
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

/** Every term has the same four fields, so that code over terms stays monomorphic. */
interface Node<Kind, T, Data, Parts> {
  readonly kind: Kind;
  readonly type: T;
  readonly data: Data;
  readonly parts: Parts;
}

/** A term over types `T` and casts `C`, with de Bruijn indexes. `X` is whatever else its owner keeps on each node. */
export type TermOf<T, C, X = unknown> = X &
  (
    | Node<'var', T, number, readonly []>
    | Node<'const', T, Constant, readonly []>
    | Node<'blame', T, SignedLabel, readonly []>
    | Node<'lam' | 'fst' | 'snd' | 'inl' | 'inr', T, null, readonly [TermOf<T, C, X>]>
    | Node<'cast' | 'wrap', T, C, readonly [TermOf<T, C, X>]>
    | Node<'app' | 'pair', T, null, readonly [TermOf<T, C, X>, TermOf<T, C, X>]>
    | Node<'if' | 'case' | 'case-fun', T, null, readonly [TermOf<T, C, X>, TermOf<T, C, X>, TermOf<T, C, X>]>
  );

export type Term = TermOf<Type, Cast>;

export interface Binder<T> {
  readonly name: string;
  readonly type: T;
}

/** A GTLC expression without sugar, over types `T`. `X` is whatever else its owner keeps on each node. */
export type ExprOf<T, X = unknown> = X &
  (
    | { readonly kind: 'var'; readonly name: string; readonly parts: readonly [] }
    | { readonly kind: 'const'; readonly constant: Constant; readonly parts: readonly [] }
    | { readonly kind: 'lam'; readonly binder: Binder<T>; readonly parts: readonly [ExprOf<T, X>] }
    | { readonly kind: 'fst' | 'snd'; readonly label: string; readonly parts: readonly [ExprOf<T, X>] }
    | { readonly kind: 'inl' | 'inr'; readonly other: T; readonly parts: readonly [ExprOf<T, X>] }
    | { readonly kind: 'app'; readonly label: string; readonly parts: readonly [ExprOf<T, X>, ExprOf<T, X>] }
    | { readonly kind: 'pair'; readonly parts: readonly [ExprOf<T, X>, ExprOf<T, X>] }
    | {
        readonly kind: 'if';
        readonly label: string;
        readonly parts: readonly [ExprOf<T, X>, ExprOf<T, X>, ExprOf<T, X>];
      }
    | {
        readonly kind: 'case';
        readonly label: string;
        readonly left: Binder<T>;
        readonly right: Binder<T>;
        readonly parts: readonly [ExprOf<T, X>, ExprOf<T, X>, ExprOf<T, X>];
      }
  );

export type Expr = ExprOf<Type>;

/** An expression with a type on every node. */
export type Program = ExprOf<Type, { readonly type: Type }>;
