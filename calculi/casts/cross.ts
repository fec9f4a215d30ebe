/** Cross casts, which go between two types with the same constructor, and the casts on parts that they consist of. */
import type { Connective, Consistency } from '../../certificates/names.js';
import { typeFormOf, type Variance } from '../../certificates/signature.js';
import { typeParts } from '../../certificates/walk.js';
import { consistent, isAtomic, type Type, UNKNOWN } from '../gtlc/types.js';

/**
 * The form of a cross cast on `type`, or `null` if `type` is atomic. All code on casts learns the form from here, so
 * a new form of type does not compile until it has a form of cast.
 */
export const crossForm = (type: Type): Connective | null => (isAtomic(type) ? null : type.kind);

/** Whether the first component of a cross cast goes against the cast, as `dom` does. */
export const reversesFirst = (kind: Connective): boolean => typeFormOf(kind).left === 'contravariant';

/** The two types of a component of a cross cast. It `isReversed` if it goes against the cast. */
export type Ends = readonly [source: Type, target: Type, isReversed: boolean];

const DIRECTIONS: Readonly<Record<Variance, readonly boolean[]>> = {
  covariant: [false],
  contravariant: [true],
  invariant: [false, true],
};

/** The types of each component of a cross cast from `source` to `target`. */
export function componentEnds(source: Type, target: Type): Ends[] {
  if (source.kind !== target.kind)
    throw new Error(`no cross cast goes from ${source.kind} to ${target.kind}`);
  const [from, to] = [typeParts(source), typeParts(target)];
  return Object.values(typeFormOf(source.kind)).flatMap((variance, index) => {
    const [a, b] = [from[index] as Type, to[index] as Type];
    return DIRECTIONS[variance].map((isReversed): Ends => (isReversed ? [b, a, true] : [a, b, false]));
  });
}

/** The rule at the root of the derivation of A ~ B. */
export function whyConsistent(a: Type, b: Type): Consistency {
  if (!consistent(a, b)) return 'no';
  if (a === UNKNOWN) return 'unknown-left';
  return b === UNKNOWN ? 'unknown-right' : (crossForm(a) ?? 'base');
}
