/**
 * Papers print `id` and `⊥` without their types. The type of an `id` follows from the term under it, or from its
 * neighbour. What cannot be found stays unwritten, and then matches any type.
 */
import { cross, id, seq } from '../../calculi/casts/coercions.js';
import { reversesFirst } from '../../calculi/casts/cross.js';
import type { Cast } from '../../calculi/casts/structure.js';
import { isCompound, type Type } from '../../calculi/gtlc/types.js';

/** Marks an `id` or a failure whose types are only stand-ins. */
export const unwritten = (cast: Cast): Cast => Object.assign({ unwritten: true }, cast);

export const isUnwritten = (cast: Cast): boolean => 'unwritten' in cast;

/** The first part of `cast` whose types are not known. */
export function unwrittenIn(cast: Cast): Cast | undefined {
  if ('first' in cast) return unwrittenIn(cast.first) ?? unwrittenIn(cast.second);
  return isUnwritten(cast) ? cast : undefined;
}

/** `cast`, with the type of each `id` that follows from what it goes `from` or `to`, where those are known. */
export function withTypes(cast: Cast, from?: Type, to?: Type): Cast {
  if (unwrittenIn(cast) === undefined) return cast;
  if (!('first' in cast)) {
    const type = cast.kind === 'id' ? (from ?? to) : undefined;
    return type === undefined ? cast : id(type);
  }
  const ifKnown = (part: Cast, end: 'source' | 'target'): Type | undefined =>
    unwrittenIn(part) === undefined ? part[end] : undefined;
  const { kind } = cast;
  if (kind === 'seq') {
    const first = withTypes(cast.first, from, ifKnown(cast.second, 'source'));
    return seq(first, withTypes(cast.second, ifKnown(first, 'target'), to));
  }
  const sides = (side: 'left' | 'right'): (Type | undefined)[] =>
    [from, to].map((type) => (type?.kind === kind && isCompound(type) ? type[side] : undefined));
  const left = reversesFirst(kind) ? sides('left').reverse() : sides('left');
  return cross(kind, withTypes(cast.first, ...left), withTypes(cast.second, ...sides('right')));
}
