/** Types and their relations (`Types.agda`). Each type is made once in a check, so equal types are `===`. */
import { type Eq, eqStrict } from 'fp-ts/lib/Eq.js';
import * as O from 'fp-ts/lib/Option.js';
import type { Limits } from '../../certificates/limits.js';
import { ATOMIC_TYPES, type Consistency } from '../../certificates/names.js';
import type { AtomicKind, Connective, TypeKind } from '../../certificates/signature.js';
import type { Type as TypeTree, TypeOf } from '../../certificates/syntax.js';
import { typeParts } from '../../certificates/walk.js';
import { memo, remember } from '../memo.js';
import { type Result, within } from '../result.js';

export type Type = TypeOf<Readonly<{ depth: number; size: number }>>;
type Atomic = Extract<Type, { kind: AtomicKind }>;
/** A function, pair or sum type. */
export type Compound = Extract<Type, { kind: Connective }>;

export const sameType: Eq<Type> = eqStrict;

export const isAtomic = (type: Type): type is Atomic => type.depth === 1;

export const typeWithin = (limits: Limits, { depth, size }: Type): Result =>
  depth > limits.typeDepth ? within(limits, 'typeDepth', depth) : within(limits, 'typeSize', size);

const atoms = ATOMIC_TYPES.map((kind) => [kind, { kind, depth: 1, size: 1 }]);
const ATOMS = Object.fromEntries(atoms) as Readonly<Record<AtomicKind, Type>>;
export const { '?': UNKNOWN, Nat: NAT, Int: INT, Bool: BOOL, Unit: UNIT } = ATOMS;

const isAtomicKind = (kind: TypeKind): kind is AtomicKind => kind in ATOMS;

function compound(kind: Connective, left: Type, right: Type): Compound {
  const [depth, size] = [1 + Math.max(left.depth, right.depth), 1 + left.size + right.size];
  return { kind, depth, size, left, right };
}

/** The ground types and the types of the primitives, which all checks share. */
const PREDEFINED: Compound[] = [];

const findPredefined = (kind: Connective, left: Type, right: Type): Compound | undefined =>
  PREDEFINED.find((type) => type.kind === kind && type.left === left && type.right === right);

/** Adds a type to those that all checks share. Call it only while a module loads, with parts that are shared too. */
export const predefine = (kind: Connective, left: Type, right: Type): Compound =>
  findPredefined(kind, left, right) ?? (PREDEFINED[PREDEFINED.length] = compound(kind, left, right));

const ground = (kind: Connective): Compound => predefine(kind, UNKNOWN, UNKNOWN);
const GROUNDS = { fun: ground('fun'), pair: ground('pair'), sum: ground('sum') };

/** The ground type that is consistent with `type`, which is not `?`. */
export const groundOf = (type: Type): Type => (isAtomic(type) ? type : GROUNDS[type.kind]);

export const isGround = (type: Type): boolean => type !== UNKNOWN && groundOf(type) === type;

/** A ▹ A₁ → A₂, and A ▹ A₁ × A₂ */
export function matching(kind: Connective, type: Type): O.Option<Compound> {
  if (type === UNKNOWN) return O.some(GROUNDS[kind]);
  return type.kind === kind ? O.some(type) : O.none;
}

/** The form of a cast between two types that both have the head of `type`. */
export const formOn = (type: Type): 'id' | Connective => (isAtomic(type) ? 'id' : type.kind);

/** The source and the target of each component of a cross cast from `A` to `B`. A domain is cast backwards. */
export function componentTypes(A: Type, B: Type): readonly [[Type, Type], [Type, Type]] {
  const [{ kind, left: A1, right: A2 }, { left: B1, right: B2 }] = [A, B] as [Compound, Compound];
  return [kind === 'fun' ? [B1, A1] : [A1, B1], [A2, B2]];
}

type Relation<Of = Type> = (a: Of, b: Of) => boolean;

/** For each form of type that has parts, the rule that relates two types of that form. */
type Rules = { readonly [Kind in Exclude<TypeKind, AtomicKind>]: Relation<Type & { kind: Kind }> };

/** Relates each type to itself, and two of one form by its rule. It remembers, since types share their parts. */
function sameHead(rules: Rules): Relation {
  const byRule: Relation = (a, b) => (rules[a.kind as keyof Rules] as Relation)(a, b);
  const known = memo((a: Type) => memo((b: Type) => byRule(a, b), new WeakMap()), new WeakMap());
  return (a, b) => a === b || (!isAtomic(a) && a.kind === b.kind && known(a)(b));
}

function bothSides(related: Relation): Relation<Compound> {
  return (a, b) => related(a.left, b.left) && related(a.right, b.right);
}

/** A ~ B */
export const consistent: Relation = (a, b) => a === UNKNOWN || b === UNKNOWN || consistentParts(a, b);
const consistentParts = sameHead({
  fun: bothSides(consistent),
  pair: bothSides(consistent),
  sum: bothSides(consistent),
});

/** The first rule of A ~ B that applies. */
export function consistency(a: Type, b: Type): Consistency {
  if (a === UNKNOWN) return 'unknown-left';
  if (b === UNKNOWN) return 'unknown-right';
  if (!consistent(a, b)) return 'no';
  return isAtomic(a) ? 'base' : a.kind;
}

/** A ⊑ B */
export const lessPrecise: Relation = (a, b) => a === UNKNOWN || lessPreciseParts(a, b);
const lessPreciseParts = sameHead({
  fun: bothSides(lessPrecise),
  pair: bothSides(lessPrecise),
  sum: bothSides(lessPrecise),
});

const subtypeParts = (below: Relation): Relation =>
  sameHead({
    fun: (a, b) => below(b.left, a.left) && below(a.right, b.right),
    pair: bothSides(below),
    sum: bothSides(below),
  });

/** A <:₁ B, for D: every type is below `?`. */
export const subtypeD: Relation = (a, b) => b === UNKNOWN || partsD(a, b);
const partsD = subtypeParts(subtypeD);

/** A <:₃ B, for UD: a type is below `?` when it is below its ground type. */
export const subtypeUD: Relation = (a, b) => partsUD(a, b === UNKNOWN ? groundOf(a) : b);
const partsUD = subtypeParts(subtypeUD);

/** The types of one check. */
export class Types {
  private readonly made = memo((kind: Connective) =>
    memo((A: Type) => memo((B: Type) => findPredefined(kind, A, B) ?? compound(kind, A, B))),
  );
  private readonly trees = new Map<TypeTree, O.Option<Type>>();

  readonly make = (kind: Connective, left: Type, right: Type): Compound => this.made(kind)(left)(right);

  /** The type of this kind that has these parts. */
  withParts(kind: TypeKind, [A, B]: readonly Type[]): Type {
    return isAtomicKind(kind) ? ATOMS[kind] : this.make(kind, A as Type, B as Type);
  }

  /** A ⊔ B, for A ~ B */
  readonly join: (a: Type) => (b: Type) => Type = memo((a) =>
    memo((b) => {
      if (isAtomic(a) || isAtomic(b)) return a === UNKNOWN ? b : a;
      return this.make(a.kind, this.join(a.left)(b.left), this.join(a.right)(b.right));
    }),
  );

  /** The type that a tree from elsewhere stands for, unless it has more than `levels` levels. */
  fromTree(tree: TypeTree, levels: number): O.Option<Type> {
    if (isAtomicKind(tree.kind)) return O.some(ATOMS[tree.kind]);
    const known = levels > 1 ? this.trees.get(tree) : O.none;
    if (known !== undefined) return known;
    const parts = O.sequenceArray(typeParts(tree).map((part) => this.fromTree(part, levels - 1)));
    const type = O.isSome(parts) ? O.some(this.withParts(tree.kind, parts.value)) : O.none;
    return remember(this.trees, tree, type);
  }
}
