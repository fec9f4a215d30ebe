/** What the calculi with casts `A ⇒ B` have in common. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Form } from '../../certificates/names.js';
import { groundOf, isGround, type Type, UNKNOWN } from '../gtlc/types.js';
import { componentEnds, crossForm } from './cross.js';
import { projectIfSameGround } from './projections.js';
import { type Action, type BlameSafety, type Cast, labelOf } from './structure.js';

export const make = (source: Type, target: Type, label: SignedLabel): Cast => ({
  kind: 'cast',
  source,
  target,
  label,
});

export function form({ source, target }: Cast): Form {
  if (source === UNKNOWN) return target === UNKNOWN ? 'id' : 'proj';
  if (target === UNKNOWN) return 'inj';
  return crossForm(source) ?? 'id';
}

/** The domain is contravariant, and keeps its label as it is. */
export const components = (cast: Cast): readonly [Cast, Cast] =>
  componentEnds(cast.source, cast.target).map(([from, to]) => make(from, to, labelOf(cast))) as [Cast, Cast];

/** λB's active injections and projections: one that is not of a ground type goes through it. */
export function applyThroughGround(cast: Cast, held: Type): Action {
  const { source, target } = cast;
  if (isGround(target)) return projectIfSameGround(cast, held);
  const ground = groundOf(source === UNKNOWN ? target : source);
  const casts = [make(source, ground, labelOf(cast)), make(ground, target, labelOf(cast))];
  return { does: 'recast', case: source === UNKNOWN ? 'proj-factor' : 'inj-factor', casts };
}

/** A cast is safe for its own label when its source is a subtype of its target. D and UD differ below `?`. */
export function safeBy(criterion: 'D subtyping' | 'UD subtyping'): BlameSafety {
  function subtype(a: Type, b: Type): boolean {
    if (a === b) return true;
    if (b === UNKNOWN) return criterion === 'D subtyping' || subtype(a, groundOf(a));
    return a.kind === b.kind && componentEnds(a, b).every(([from, to]) => subtype(from, to));
  }
  return {
    criterion,
    unsafeFor: (cast) => (subtype(cast.source, cast.target) ? [] : [labelOf(cast).slice(1)]),
  };
}
