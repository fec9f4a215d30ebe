/** Types and their relations (`Types.agda`). Each type is made once in a check, so equal types are `===`. */
import type { Limits } from '../certificates/limits.js';
import type { AtomicKind, Connective, Consistency } from '../certificates/names.js';
import type { Type as TypeTree } from '../certificates/syntax.js';
import { PairMap, remembered } from './memo.js';
import { within } from './premise.js';

interface Extent {
  readonly depth: number;
  readonly size: number;
}

export interface Compound extends Extent {
  readonly kind: Connective;
  readonly left: Type;
  readonly right: Type;
}

export type Type = Compound | (Extent & { readonly kind: AtomicKind });

const atom = (kind: AtomicKind): Type => ({ kind, depth: 1, size: 1 });

function compound(kind: Connective, left: Type, right: Type): Compound {
  return {
    kind,
    depth: 1 + Math.max(left.depth, right.depth),
    size: 1 + left.size + right.size,
    left,
    right,
  };
}

export const ATOMS: Readonly<Record<AtomicKind, Type>> = {
  '?': atom('?'),
  Nat: atom('Nat'),
  Int: atom('Int'),
  Bool: atom('Bool'),
  Unit: atom('Unit'),
};

export const { '?': UNKNOWN, Nat: NAT, Int: INT, Bool: BOOL, Unit: UNIT } = ATOMS;

/** The compound types that every check starts with. */
const COMMON: Compound[] = [];

function common(kind: Connective, left: Type, right: Type): Compound {
  const type = compound(kind, left, right);
  COMMON.push(type);
  return type;
}

const GROUNDS: Readonly<Record<Connective, Compound>> = {
  fun: common('fun', UNKNOWN, UNKNOWN),
  pair: common('pair', UNKNOWN, UNKNOWN),
  sum: common('sum', UNKNOWN, UNKNOWN),
};

export const ARITHMETIC = common('fun', INT, common('fun', INT, INT));
export const COMPARISON = common('fun', INT, common('fun', INT, BOOL));
export const BOOL_TO_BOOL = common('fun', BOOL, BOOL);
export const NAT_TO_NAT = common('fun', NAT, NAT);
export const NAT_TO_BOOL = common('fun', NAT, BOOL);
export const NAT_TO_INT = common('fun', NAT, INT);

export const isCompound = (type: Type): type is Compound => type.depth > 1;

/** The ground type that is consistent with `type`, which is not `?`. */
export const groundOf = (type: Type): Type => (isCompound(type) ? GROUNDS[type.kind] : type);

export const isGround = (type: Type): boolean => type !== UNKNOWN && groundOf(type) === type;

/** A ▹ A₁ → A₂, and A ▹ A₁ × A₂ */
export function matching(kind: Connective, type: Type): Compound | undefined {
  if (type === UNKNOWN) return GROUNDS[kind];
  return isCompound(type) && type.kind === kind ? type : undefined;
}

type Relation = (a: Type, b: Type) => boolean;

/** The case of a relation for two types with one head. It is remembered, since types share their parts. */
function alike(parts: (a: Compound, b: Compound) => boolean): Relation {
  const known = new WeakMap<Type, WeakMap<Type, boolean>>();
  return (a, b) => {
    if (a === b) return true;
    if (!isCompound(a) || !isCompound(b) || a.kind !== b.kind) return false;
    let row = known.get(a);
    if (row === undefined) known.set(a, (row = new WeakMap()));
    let holds = row.get(b);
    if (holds === undefined) row.set(b, (holds = parts(a, b)));
    return holds;
  };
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

const subtypeParts = (subtype: Relation): Relation =>
  alike(
    (a, b) =>
      (a.kind === 'fun' ? subtype(b.left, a.left) : subtype(a.left, b.left)) && subtype(a.right, b.right),
  );

/** A <:₁ B, for D: every type is below `?`. */
export const subtypeD: Relation = (a, b) => b === UNKNOWN || partsD(a, b);
const partsD = subtypeParts(subtypeD);

/** A <:₃ B, for UD: a type is below `?` when it is below its ground type. */
export const subtypeUD: Relation = (a, b) => partsUD(a, b === UNKNOWN ? groundOf(a) : b);
const partsUD = subtypeParts(subtypeUD);

/** The types of one check. */
export class Types {
  private readonly made: Readonly<Record<Connective, PairMap<Type, Type, Compound>>> = {
    fun: new PairMap(),
    pair: new PairMap(),
    sum: new PairMap(),
  };
  private readonly joins = new PairMap<Type, Type, Type>();
  private readonly trees = new Map<TypeTree, Type>();

  constructor(readonly limits: Limits) {
    for (const type of COMMON) this.made[type.kind].set(type.left, type.right, type);
  }

  make(kind: Connective, left: Type, right: Type): Compound {
    const made = this.made[kind];
    const type = made.get(left, right) ?? made.set(left, right, compound(kind, left, right));
    within(this.limits, 'typeDepth', type.depth);
    within(this.limits, 'typeSize', type.size);
    return type;
  }

  /** The type that a tree from elsewhere stands for. */
  fromTree(tree: TypeTree, depth = 1): Type {
    within(this.limits, 'typeDepth', depth);
    if (!('left' in tree)) return ATOMS[tree.kind];
    return remembered(this.trees, tree, () =>
      this.make(tree.kind, this.fromTree(tree.left, depth + 1), this.fromTree(tree.right, depth + 1)),
    );
  }

  /** A ⊔ B, for A ~ B */
  join(a: Type, b: Type): Type {
    if (!isCompound(a) || !isCompound(b)) return a === UNKNOWN ? b : a;
    return (
      this.joins.get(a, b) ??
      this.joins.set(a, b, this.make(a.kind, this.join(a.left, b.left), this.join(a.right, b.right)))
    );
  }
}
