/** Random choices, and random types. */
import { BOOL, compound, INT, isCompound, NAT, type Type, UNIT, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Connective } from '../../certificates/names.js';
import type { Feature } from './fragment.js';

export class TypeDrawer {
  private readonly bases: Type[];
  private readonly connectives: Connective[];

  /** `below(n)` gives a random whole number under `n`. */
  constructor(
    protected readonly below: (bound: number) => number,
    private readonly without: readonly Feature[],
  ) {
    this.bases = [INT, INT, BOOL, ...this.ifKept('nat', NAT), ...this.ifKept('unit', UNIT)];
    this.connectives = ['fun', 'fun', ...this.ifKept('pairs', 'pair'), ...this.ifKept('sums', 'sum')];
  }

  protected ifKept<const T>(feature: Feature, ...items: T[]): T[] {
    return this.without.includes(feature) ? [] : items;
  }

  protected chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  protected pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  /** A type without `?`, with at most `depth` connectives on a path. */
  protected staticType(depth: number): Type {
    if (depth <= 0 || this.chance(35)) return this.pick(this.bases);
    return compound(this.pick(this.connectives), this.staticType(depth - 1), this.staticType(depth - 1));
  }

  /** `type`, with `?` for some of its parts. */
  protected blurred(type: Type, percent = 25): Type {
    if (this.chance(percent)) return UNKNOWN;
    if (!isCompound(type)) return type;
    return compound(type.kind, this.blurred(type.left, 35), this.blurred(type.right, 35));
  }

  /** `type` with other types in one or more places, most often at its leaves. */
  protected altered(type: Type): Type {
    if (!isCompound(type) || this.chance(8)) return this.staticType(this.chance(20) ? 1 : 0);
    const sides = this.pick(['left', 'right', 'both']);
    return compound(
      type.kind,
      sides === 'right' ? type.left : this.altered(type.left),
      sides === 'left' ? type.right : this.altered(type.right),
    );
  }
}

/** The most precise type that is no more precise than either. */
export function common(a: Type, b: Type): Type {
  if (a.kind !== b.kind) return UNKNOWN;
  return isCompound(a) && isCompound(b)
    ? compound(a.kind, common(a.left, b.left), common(a.right, b.right))
    : a;
}
