/** A term as a list writes it. Each node has a type, but nothing has checked yet that the term is well typed. */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Position } from '../../calculi/gtlc/source.js';
import { isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { TERM_KINDS, type TermField, termFormOf, type TermKind } from '../../certificates/signature.js';
import type { Cast as PlainCast, Term, TermOf } from '../../certificates/syntax.js';

/** The engine's terms have this type too, so the two can be compared. */
export type ListedTerm = TermOf<Type, Cast, Omissions>;

/** In a loose list, `blame` or a coercion `⊥` may have no type. It then gets the type `?`, so the types around it may be wrong. */
interface Omissions {
  readonly untyped?: true;
  /** On a `case` of such a term: the types that are written on its variables. */
  readonly claims?: readonly (readonly ['left' | 'right', Type])[];
}

/** The label of a cast or blame that is written with none. No label that is written is empty. */
export const LEFT_OUT: SignedLabel = '+';

/** Gives the label of what is written with none at a place in the text of a term. */
export type LabelAt = (place: Position) => SignedLabel;

/** A component of `type`. An ill-typed term gets `?`: it is for the checker to turn it down. */
export const sideOf = (type: Type, side: 'left' | 'right'): Type => (isCompound(type) ? type[side] : UNKNOWN);

/** For each kind of term, the sort of field that its `data` holds, if it holds one. */
export const DATA_SORTS = Object.fromEntries(
  TERM_KINDS.map((kind) => [kind, termFormOf(kind).term.find((sort) => sort !== 'type')]),
) as Readonly<Record<TermKind, Exclude<TermField, 'type'> | undefined>>;

export const holdsCast = <T extends Term>(term: T): term is Extract<T, { readonly data: PlainCast }> =>
  DATA_SORTS[term.kind] === 'cast';
