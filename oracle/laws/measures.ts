/** How large a cast is by castcert's own count, whatever its calculus says. */
import type { Cast } from '../../calculi/casts/structure.js';
import type { Type } from '../../calculi/gtlc/types.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { isCastField, partsOf } from '../../certificates/syntax.js';

function fieldsOf(cast: Cast): readonly (Type | SignedLabel | Cast)[] {
  const parts = partsOf<Type, unknown>(cast);
  return cast.kind === 'declared' ? cast.fields : parts.length > 0 ? parts : [cast.source, cast.target];
}

/** Counts one for each constructor, and what `own` gives for each type and label. Casts share parts, so it remembers. */
function counting(own: (field: Type | SignedLabel, holder: Cast) => number): (cast: Cast) => number {
  const known = new WeakMap<Cast, number>();
  return function count(cast): number {
    const sum =
      known.get(cast) ??
      fieldsOf(cast).reduce(
        (all, field) =>
          all + (isCastField<Cast>(field) ? count(field) : own(field as Type | SignedLabel, cast)),
        1,
      );
    known.set(cast, sum);
    return sum;
  };
}

/** The constructors in a cast. */
export const nodesOf = counting(() => 0);

/** The constructors, and the nodes of the types that are written in them. */
export const weightOf = counting((field) => (typeof field === 'string' ? 0 : field.size));

/** The same, without the source and target of a constructor, which a failure may hold at any height. */
export const innerWeightOf = counting((field, { source, target }) =>
  typeof field === 'string' || field === source || field === target ? 0 : field.size,
);

/** All that a cast holds: constructors, the nodes of types, and the characters of labels. */
export const contentOf = counting((field) => (typeof field === 'string' ? field.length : field.size));
