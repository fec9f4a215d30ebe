/** The constructors of coercions, and what the calculi over them have in common. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { Connective, Form } from '../../certificates/names.js';
import { labelsIn } from '../../certificates/syntax.js';
import { compound, type Type, UNKNOWN } from '../gtlc/types.js';
import { componentEnds, crossForm, reversesFirst } from './cross.js';
import { type BlameSafety, type Cast, complement, type PreCastStruct } from './structure.js';

export const id = (type: Type): Cast => ({ kind: 'id', source: type, target: type });

export const inj = (source: Type): Cast => ({ kind: 'inj', source, target: UNKNOWN });

export const proj = (target: Type, label: SignedLabel): Cast => ({
  kind: 'proj',
  source: UNKNOWN,
  target,
  label,
});

export const fail = (source: Type, target: Type, label: SignedLabel): Cast => ({
  kind: 'fail',
  source,
  target,
  label,
});

export const seq = (first: Cast, second: Cast): Cast => ({
  kind: 'seq',
  source: first.source,
  target: second.target,
  first,
  second,
});

export function cross(kind: Connective, first: Cast, second: Cast): Cast {
  const [from, to] = reversesFirst(kind) ? [first.target, first.source] : [first.source, first.target];
  return {
    kind,
    source: compound(kind, from, second.source),
    target: compound(kind, to, second.target),
    first,
    second,
  };
}

/** The coercion between two types with the same head: `id`, or a cross of `make` on the components. */
export function between(
  make: PreCastStruct['make'],
  source: Type,
  target: Type,
  label: SignedLabel,
  domainLabel: SignedLabel,
): Cast {
  const kind = crossForm(source);
  if (kind === null) return id(source);
  const [first, second] = componentEnds(source, target).map(([from, to, isReversed]) =>
    make(from, to, isReversed ? domainLabel : label),
  );
  return cross(kind, first as Cast, second as Cast);
}

export function form({ kind }: Cast): Form {
  if (kind === 'cast') throw new Error('a type-based cast is no coercion');
  return kind === 'clash' ? 'fail' : kind;
}

export function components(cast: Cast): readonly [Cast, Cast] {
  if (!('first' in cast)) throw new Error(`a coercion of kind ${cast.kind} has no components`);
  return [cast.first, cast.second];
}

/** A coercion is safe for every label that it does not mention. */
export const safeUnlessMentioned: BlameSafety = {
  criterion: 'coercions',
  unsafeFor: (cast) => labelsIn(cast).map((label) => label.slice(1)),
};

/** The D coercion between any two types. It holds a failure wherever their heads differ. */
export function coerceD(source: Type, target: Type, label: SignedLabel): Cast {
  if (source.kind === target.kind) return between(coerceD, source, target, label, complement(label));
  if (source === UNKNOWN) return proj(target, label);
  return target === UNKNOWN ? inj(source) : fail(source, target, label);
}
