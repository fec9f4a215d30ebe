/** What λS and hypercoercions have in common: a coercion is a projection, a middle and an end, in that order. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { ComposeCase, Form } from '../../certificates/names.js';
import { groundOf, type Type, UNKNOWN } from '../gtlc/types.js';
import { between, components, cross, form as plainForm, inj, proj, seq } from './coercions.js';
import { reversesFirst } from './cross.js';
import type { Cast, CastStruct, ComposableCasts, Composed } from './structure.js';
import { KEEP, labelOf, PUSH, PUSH_CASES } from './structure.js';

export interface Stages {
  readonly projection: Cast | null;
  readonly middle: Cast;
  /** An injection or a failure. */
  readonly end: Cast | null;
}

export function stagesOf(cast: Cast): Stages {
  const [projection, rest] =
    cast.kind === 'seq' && cast.first.kind === 'proj' ? components(cast) : [null, cast];
  const [middle, end] = rest.kind === 'seq' ? components(rest) : [rest, null];
  return { projection, middle, end };
}

export function staged(projection: Cast | null, middle: Cast, end: Cast | null): Cast {
  const rest = end === null ? middle : seq(middle, end);
  return projection === null ? rest : seq(projection, rest);
}

export const isIdUnknown = (cast: Cast): boolean => cast.kind === 'id' && cast.source === UNKNOWN;

/** The normal form between two consistent types. No label is complemented on the way to or from `?`. */
export function coerce(source: Type, target: Type, label: SignedLabel): Cast {
  if (source.kind === target.kind) return between(coerce, source, target, label, label);
  const ground = groundOf(source === UNKNOWN ? target : source);
  return source === UNKNOWN
    ? seq(proj(ground, label), coerce(ground, target, label))
    : seq(coerce(source, ground, label), inj(ground));
}

/** Two middles with the same head, composed componentwise. */
export function composeMiddles(compose: ComposableCasts['compose'], inner: Cast, outer: Cast): Composed {
  if (!('first' in inner) || inner.kind === 'seq') return { case: 'base', cast: inner };
  const [first, second] = components(outer);
  const left = reversesFirst(inner.kind) ? compose(first, inner.first) : compose(inner.first, first);
  return { case: inner.kind, cast: cross(inner.kind, left.cast, compose(inner.second, second).cast) };
}

/** The case of `compose` when the end of `inner` meets the start of `outer` and does not clash. */
export const composeCase = (inner: Stages, otherwise: ComposeCase): ComposeCase =>
  inner.end === null ? otherwise : 'inj-proj-match';

/** Caches a measure of casts, since a run measures every part of a cast, and then the whole. */
export function cached(of: (cast: Cast) => number): (cast: Cast) => number {
  const known = new WeakMap<Cast, number>();
  return (cast) => known.get(cast) ?? (known.set(cast, of(cast)).get(cast) as number);
}

const height = cached((cast): number =>
  'first' in cast ? Number(cast.kind !== 'seq') + Math.max(height(cast.first), height(cast.second)) : 0,
);

function form(cast: Cast): Form {
  const { projection, middle, end } = stagesOf(cast);
  return plainForm(projection ?? end ?? middle);
}

/** A simple value never has type `?`, so no projection is ever applied: it meets an injection in `compose`. */
export const normalForms: Omit<CastStruct, 'make'> & Pick<ComposableCasts, 'height' | 'sizeHeight'> = {
  height,
  sizeHeight: [5, 9],
  form,
  components,
  isInert: (cast) => form(cast) === 'inj' || form(cast) === 'fun',
  applyCases: ['id', 'fail', ...PUSH_CASES],
  applyCast(cast) {
    const { middle, end } = stagesOf(cast);
    if (form(cast) === 'fail') return { does: 'blame', case: 'fail', label: labelOf(end ?? middle) };
    return cast.kind === 'id' ? KEEP : PUSH;
  },
};
