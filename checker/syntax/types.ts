/** Types and their relations (`Types.agda`). Each type is made once in a check, so equal types are `===`. */
import { type Eq, eqStrict } from 'fp-ts/lib/Eq.js';
import * as O from 'fp-ts/lib/Option.js';
import type { Limits } from '../../certificates/limits.js';
import {
  ATOMIC_TYPES,
  type AtomicKind,
  type Connective,
  type Consistency,
} from '../../certificates/names.js';
import type { Type as TypeTree } from '../../certificates/syntax.js';
import { all, HOLDS, type Judged, within } from '../judgement.js';
import { kept, memo } from '../memo.js';

type Extent = Readonly<{ depth: number; size: number }>;
export type Compound = Extent & Readonly<{ kind: Connective; left: Type; right: Type }>;
export type Type = Compound | (Extent & Readonly<{ kind: AtomicKind }>);

export const sameType: Eq<Type> = eqStrict;

type Atoms = Readonly<Record<AtomicKind, Type>>;

const atom = (kind: AtomicKind): Type => ({ kind, depth: 1, size: 1 });

function compound(kind: Connective, left: Type, right: Type): Compound {
  const [depth, size] = [1 + Math.max(left.depth, right.depth), 1 + left.size + right.size];
  return { kind, depth, size, left, right };
}

export const typeWithin = (limits: Limits, { depth, size }: Type): Judged =>
  depth <= limits.typeDepth && size <= limits.typeSize
    ? HOLDS
    : all(within(limits, 'typeDepth', depth), within(limits, 'typeSize', size));

export const ATOMS = Object.fromEntries(ATOMIC_TYPES.map((kind) => [kind, atom(kind)])) as Atoms;
export const { '?': UNKNOWN, Nat: NAT, Int: INT, Bool: BOOL, Unit: UNIT } = ATOMS;

/** The compound types that every check starts with. */
const COMMON: Compound[] = [];

/** For a constant of a module, whose parts are common too. */
export function common(kind: Connective, left: Type, right: Type): Compound {
  return findCommon(kind, left, right) ?? (COMMON[COMMON.length] = compound(kind, left, right));
}

const findCommon = (kind: Connective, left: Type, right: Type): Compound | undefined =>
  COMMON.find((type) => type.kind === kind && type.left === left && type.right === right);

const ground = (kind: Connective): Compound => common(kind, UNKNOWN, UNKNOWN);
const GROUNDS = { fun: ground('fun'), pair: ground('pair'), sum: ground('sum') };

export const isCompound = (type: Type): type is Compound => type.depth > 1;

/** The ground type that is consistent with `type`, which is not `?`. */
export const groundOf = (type: Type): Type => (isCompound(type) ? GROUNDS[type.kind] : type);

export const isGround = (type: Type): boolean => type !== UNKNOWN && groundOf(type) === type;

/** A ▹ A₁ → A₂, and A ▹ A₁ × A₂ */
export function matching(kind: Connective, type: Type): O.Option<Compound> {
  if (type === UNKNOWN) return O.some(GROUNDS[kind]);
  return isCompound(type) && type.kind === kind ? O.some(type) : O.none;
}

type Relation = (a: Type, b: Type) => boolean;

/** The case of a relation for two types with one head. It is remembered, since types share their parts. */
function alike(parts: (a: Compound, b: Compound) => boolean): Relation {
  const known = memo((a: Compound) => memo((b: Compound) => parts(a, b), new WeakMap()), new WeakMap());
  return (a, b) => a === b || (isCompound(a) && isCompound(b) && a.kind === b.kind && known(a)(b));
}

/** A ~ B */
export const consistent: Relation = (a, b) => a === UNKNOWN || b === UNKNOWN || consistentParts(a, b);
const consistentParts = alike((a, b) => consistent(a.left, b.left) && consistent(a.right, b.right));

/** The first rule of A ~ B that applies. */
export function consistency(a: Type, b: Type): Consistency {
  if (a === UNKNOWN) return 'unknown-left';
  if (b === UNKNOWN) return 'unknown-right';
  if (!consistent(a, b)) return 'no';
  return isCompound(a) ? a.kind : 'base';
}

/** A ⊑ B */
export const lessPrecise: Relation = (a, b) => a === UNKNOWN || lessPreciseParts(a, b);
const lessPreciseParts = alike((a, b) => lessPrecise(a.left, b.left) && lessPrecise(a.right, b.right));

const subtypeParts = (sub: Relation): Relation =>
  alike((a, b) => (a.kind === 'fun' ? sub(b.left, a.left) : sub(a.left, b.left)) && sub(a.right, b.right));

/** A <:₁ B, for D: every type is below `?`. */
export const subtypeD: Relation = (a, b) => b === UNKNOWN || partsD(a, b);
const partsD = subtypeParts(subtypeD);

/** A <:₃ B, for UD: a type is below `?` when it is below its ground type. */
export const subtypeUD: Relation = (a, b) => partsUD(a, b === UNKNOWN ? groundOf(a) : b);
const partsUD = subtypeParts(subtypeUD);

/** The types of one check. */
export class Types {
  private readonly made = memo((kind: Connective) =>
    memo((A: Type) => memo((B: Type) => findCommon(kind, A, B) ?? compound(kind, A, B))),
  );
  private readonly trees = new Map<TypeTree, O.Option<Type>>();

  readonly make = (kind: Connective, left: Type, right: Type): Compound => this.made(kind)(left)(right);

  /** A ⊔ B, for A ~ B */
  readonly join: (a: Type) => (b: Type) => Type = memo((a) =>
    memo((b) => {
      if (!isCompound(a) || !isCompound(b)) return a === UNKNOWN ? b : a;
      return this.make(a.kind, this.join(a.left)(b.left), this.join(a.right)(b.right));
    }),
  );

  /** The type that a tree from elsewhere stands for, unless it has more than `levels` levels. */
  fromTree(tree: TypeTree, levels: number): O.Option<Type> {
    if (!('left' in tree)) return O.some(ATOMS[tree.kind]);
    const known = levels > 1 ? this.trees.get(tree) : O.none;
    if (known !== undefined) return known;
    const [A, B] = [this.fromTree(tree.left, levels - 1), this.fromTree(tree.right, levels - 1)];
    const type = O.isSome(A) && O.isSome(B) ? O.some(this.make(tree.kind, A.value, B.value)) : O.none;
    return kept(this.trees, tree, type);
  }
}
