/** What the calculi with coercions share. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Form } from '../../certificates/names.js';
import { componentTypes, formOn, isAtomic, type Type, UNKNOWN } from '../syntax/types.js';
import type { Casts } from './built-in.js';
import type { Cast, CastSyntax } from './store.js';
import type { BlameSafety, PreCastStruct } from './structures.js';

export const COERCIONS: Pick<PreCastStruct, 'isWhole' | 'form' | 'components'> = {
  isWhole: () => true,
  form: ({ kind }) => kind as Form,
  components: (_casts, { first, second }) => ({ first, second }),
};

/** An identity on an atomic type, a cross coercion, or an injection or a projection at a type that `isTag` accepts. */
export function isBasic({ kind, source, target }: CastSyntax, isTag: (type: Type) => boolean): boolean {
  if (kind === 'id') return isAtomic(source);
  if (kind === 'inj') return isTag(source);
  if (kind === 'proj') return isTag(target);
  return kind === 'fun' || kind === 'pair' || kind === 'sum';
}

export const isKnown = (type: Type): boolean => type !== UNKNOWN;

/** The coercion between two types with one head. A function's domain takes the label `domain`. */
export function coerceParts(casts: Casts, A: Type, B: Type, label: SignedLabel, domain: SignedLabel): Cast {
  const form = formOn(A);
  if (form === 'id') return casts.id(A);
  const [first, second] = componentTypes(A, B);
  const firstLabel = form === 'fun' ? domain : label;
  return casts.cross(form, casts.coerce(...first, firstLabel), casts.coerce(...second, label));
}

/** `coerce` for D, where any type is injected as it is. Types with different heads fail. */
export function coerceD(casts: Casts, A: Type, B: Type, label: SignedLabel): Cast {
  if (A.kind === B.kind) return coerceParts(casts, A, B, label, casts.complement(label));
  if (A === UNKNOWN) return casts.proj(B, label);
  return B === UNKNOWN ? casts.inj(A) : casts.labelled('fail', A, B, label);
}

/** A coercion is safe for a label that none of its projections and failures has. */
export const SAFE_WITHOUT_LABEL: BlameSafety = {
  unsafeFor: ({ kind, label }) => (kind === 'proj' || kind === 'fail' ? [label] : []),
};
