/** The helpers with which a user writes a calculus: types, labels, and the answers of `applyCast`. */
import type { SignedLabel } from '../../certificates/lines.js';
import { type Connective, CONNECTIVES } from '../../certificates/names.js';
import { NO_LABEL } from '../../certificates/record.js';
import { TYPE_KINDS } from '../../certificates/signature.js';
import { typeParts } from '../../certificates/walk.js';
import { type Compound, isAtomic, makeType, type Type, UNKNOWN } from '../gtlc/types.js';

/** A label with its polarity. */
export type Label = SignedLabel;

export const isLabel = (value: unknown): value is Label => typeof value === 'string' && /^[+-]./s.test(value);

const knownTypes = new WeakSet<object>();

/** Whether `value` is one of the interned types, rather than an object that looks like one. */
export function isType(value: unknown): value is Type {
  if (knownTypes.has(value as object)) return true;
  const type = Object(value) as Type;
  if (!TYPE_KINDS.includes(type.kind)) return false;
  const parts = typeParts(type);
  const is = parts.every(isType) && makeType(type.kind, parts) === value;
  if (is) knownTypes.add(value as object);
  return is;
}

/** A compound type. Whatever would make none throws a `TypeError`. */
export function compound(kind: Connective, left: Type, right: Type): Compound {
  if (!CONNECTIVES.includes(kind))
    throw new TypeError(
      `the kind of a compound type is one of ${CONNECTIVES.join(', ')}, not ${String(kind)}`,
    );
  if (!isType(left) || !isType(right))
    throw new TypeError(`the ${isType(left) ? 'right' : 'left'} part of a ${kind} type is no type`);
  return makeType(kind, [left, right]) as Compound;
}

export const Fun = (domain: Type, codomain: Type): Compound => compound('fun', domain, codomain);
export const Pair = (first: Type, second: Type): Compound => compound('pair', first, second);
export const Sum = (left: Type, right: Type): Compound => compound('sum', left, right);

export const isBase = (type: Type): boolean => isAtomic(type) && type !== UNKNOWN;

/** What `V ⟨c⟩` steps to, over casts `C`. */
export type Answer<C> =
  | { readonly does: 'recast' | 'project'; readonly casts: readonly C[] }
  | { readonly does: 'blame'; readonly label: Label }
  | { readonly does: 'eta' | 'push' };

/** `V` under each of `casts` in turn. With none, it is `V`. */
export const recast = <C = never>(...casts: C[]): Answer<C> => ({ does: 'recast', casts });

/** The same, for the value under the injection on `V`. */
export const project = <C = never>(...casts: C[]): Answer<C> => ({ does: 'project', casts });

/** Blame, with a label or with none. */
export const blame = (...label: [] | [Label]): Answer<never> => ({
  does: 'blame',
  label: label.length === 0 ? NO_LABEL : label[0],
});

/** The η-expansion of `V`, for a cross cast. */
export const eta = (): Answer<never> => ({ does: 'eta' });

/** The pair or sum `V` with its components cast where they stand, for a cross cast. */
export const push = (): Answer<never> => ({ does: 'push' });
