/** Random choices, and random types. */
import { compound, isCompound, mapParts, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { Connective } from '../../certificates/names.js';
import { typeParts } from '../../certificates/walk.js';
import { basesOf } from './fragment.js';
import type { Feature } from './forms.js';

/** Each generator picks its own few types and rates, since a program that uses a few things often finds more faults than one that uses all. */
export class TypeGenerator {
  /** In a fragment with no base type, `?` stands for one. */
  private readonly everyBase: Type[];
  private readonly bases: Type[];
  protected readonly connectives: Connective[];
  private readonly unknownRate: number;

  /** `below(n)` gives a random whole number under `n`. */
  constructor(
    protected readonly below: (bound: number) => number,
    protected readonly without: readonly Feature[],
  ) {
    const bases = basesOf(without);
    this.everyBase = bases.length === 0 ? [UNKNOWN] : bases;
    // The first has the most values, so a wrong one shows.
    this.bases = [...this.everyBase.slice(0, 1), this.pick(this.everyBase), this.pick(this.everyBase)];
    const data = [...this.ifKept('pairs', 'pair'), ...this.ifKept('sums', 'sum')];
    this.connectives = ['fun', ...data.filter(() => this.chance(60))];
    this.unknownRate = this.pick([10, 25, 25, 50]);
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
    if (depth <= 0 || this.chance(40)) return this.pick(this.bases);
    return compound(this.pick(this.connectives), this.staticType(depth - 1), this.staticType(depth - 1));
  }

  /** `type`, with `?` for some of its parts. */
  protected lessPrecise(type: Type, percent = this.unknownRate): Type {
    if (this.chance(percent)) return UNKNOWN;
    return mapParts(type, (part) => this.lessPrecise(part, 35));
  }

  /** A type with another head than `type` has. */
  protected clashing(type: Type): Type {
    const base = this.pick(this.bases);
    const compounds = this.connectives.map((kind) => compound(kind, base, base));
    const others = [...this.everyBase, this.pick(compounds)].filter(({ kind }) => kind !== type.kind);
    return this.pick(others);
  }

  /** `type` with other types in one or more places, most often at its leaves. */
  protected altered(type: Type): Type {
    if (!isCompound(type) || this.chance(12)) return this.clashing(type);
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
  return mapParts(a, (part, at) => common(part, typeParts(b)[at] as Type));
}
