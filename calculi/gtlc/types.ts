/** Gradual types. They are interned, so equal types are the same object, and frozen, since a record's code gets them. */
import type { Limits } from '../../certificates/limits.js';
import { ATOMIC_TYPES, type AtomicKind, type Connective } from '../../certificates/names.js';
import type { TypeKind } from '../../certificates/signature.js';
import type { TypeOf } from '../../certificates/syntax.js';
import { typeFields, typeParts } from '../../certificates/walk.js';

interface Measured {
  readonly id: number;
  readonly depth: number;
  /** Nodes, counted without sharing. */
  readonly size: number;
}

export type Type = TypeOf<Measured>;
export type Atomic = Extract<Type, { readonly kind: AtomicKind }>;

/** A type that has a `left` and a `right`. A type that is not compound need not be atomic. */
export type Compound = Extract<Type, { readonly kind: Connective }>;

let nextId = 0;

function allocate(kind: TypeKind, parts: readonly Type[]): Type {
  const depth = 1 + Math.max(0, ...parts.map((part) => part.depth));
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  return Object.freeze({ kind, id: nextId++, depth, size, ...typeFields(kind, parts) }) as Type;
}

export const ATOMS = Object.fromEntries(ATOMIC_TYPES.map((kind) => [kind, allocate(kind, [])])) as Readonly<
  Record<AtomicKind, Type>
>;

export const { '?': UNKNOWN, Nat: NAT, Int: INT, Bool: BOOL, Unit: UNIT } = ATOMS;

// Held weakly, so that a long-lived process keeps only the types that are still in use.
const interned = new Map<string, WeakRef<Type>>();
const finalizer = new FinalizationRegistry<string>((key) => {
  if (interned.get(key)?.deref() === undefined) interned.delete(key);
});

/** The type of any kind with these parts, in the order of the signature. `typeParts` takes it apart again. */
export function makeType(kind: TypeKind, parts: readonly Type[]): Type {
  if (parts.length === 0) return ATOMS[kind as AtomicKind];
  let key: string = kind;
  for (const part of parts) key += ` ${part.id}`;
  const known = interned.get(key)?.deref();
  if (known !== undefined) return known;
  const type = allocate(kind, parts);
  interned.set(key, new WeakRef(type));
  finalizer.register(type, key);
  return type;
}

/** A type of the same kind as `type`, with `change` applied to each part. */
export const mapParts = (type: Type, change: (part: Type, index: number) => Type): Type =>
  makeType(type.kind, typeParts(type).map(change));

export const compound = (kind: Connective, left: Type, right: Type): Compound =>
  makeType(kind, [left, right]) as Compound;

/** The limit that `type` is past, if any. */
export const limitPassedBy = (type: Type, limits: Limits): 'typeDepth' | 'typeSize' | null =>
  type.depth > limits.typeDepth ? 'typeDepth' : type.size > limits.typeSize ? 'typeSize' : null;

export const isAtomic = (type: Type): type is Atomic => type.kind in ATOMS;

export const isCompound = (type: Type): type is Compound => 'left' in type && 'right' in type;

/** `type`, which typing has shown to be compound. */
export function asCompound(type: Type): Compound {
  if (!isCompound(type)) throw new Error(`${type.kind} has no components`);
  return type;
}

/** The ground type of a type other than `?`. */
export const groundOf = (type: Type): Type => (isAtomic(type) ? type : mapParts(type, () => UNKNOWN));

export const isGround = (type: Type): boolean => type !== UNKNOWN && groundOf(type) === type;

/** A ▹ A₁ ⊗ A₂ */
export function matching(type: Type, kind: Connective): Compound | null {
  if (type === UNKNOWN) return compound(kind, UNKNOWN, UNKNOWN);
  return type.kind === kind ? type : null;
}

const joins = new WeakMap<Type, WeakMap<Type, Type | null>>();

/** A ⊔ B, which exists just when A ~ B. Remembered, since a shared type may be vast as a tree. */
export function join(a: Type, b: Type): Type | null {
  if (a === b || b === UNKNOWN) return a;
  if (a === UNKNOWN) return b;
  if (a.kind !== b.kind) return null;
  const known = joins.get(a) ?? new WeakMap<Type, Type | null>();
  let joined = known.get(b);
  if (joined === undefined) {
    const others = typeParts(b);
    const parts = typeParts(a).map((part, index) => join(part, others[index] as Type));
    joined = parts.every((part) => part !== null) ? makeType(a.kind, parts) : null;
    joins.set(a, known.set(b, joined));
  }
  return joined;
}

/** A ~ B */
export const consistent = (a: Type, b: Type): boolean => join(a, b) !== null;

/** A ⊑ B: `less` is `more` with some parts made `?`. */
export const isLessPrecise = (less: Type, more: Type): boolean => join(less, more) === more;
