/** The calculus `lambda-s`. λS: coercions in normal form. */
import type { SignedLabel } from '../../certificates/lines.js';
import { COMPOSE_CASES } from '../../certificates/names.js';
import type { Type } from '../gtlc/types.js';
import { between } from './coercions.js';
import {
  coerce,
  composeMiddles,
  isIdUnknown,
  cached,
  composeCase,
  normalForms,
  staged,
  stagesOf,
} from './normal-forms.js';
import { type Calculus, type Cast, type Composed, complement, labelOf } from './structure.js';

/** The label is complemented in a function's domain, but only above the first `?`. */
const make = (source: Type, target: Type, label: SignedLabel): Cast =>
  source.kind === target.kind
    ? between(make, source, target, label, complement(label))
    : coerce(source, target, label);

/** A failure takes the place of the middle and the end. */
function compose(inner: Cast, outer: Cast): Composed {
  if (isIdUnknown(inner)) return { case: 'id-left', cast: outer };
  const [left, right] = [stagesOf(inner), stagesOf(outer)];
  const clash = (label: SignedLabel, injected: Type, projected: Type): Cast =>
    staged(
      left.projection,
      { kind: 'clash', source: left.middle.source, target: outer.target, label, injected, projected },
      null,
    );

  if (left.middle.kind === 'clash')
    return { case: 'fail-left', cast: clash(left.middle.label, left.middle.injected, left.middle.projected) };
  if (isIdUnknown(outer)) return { case: 'id-right', cast: inner };
  if (right.projection !== null && left.middle.target !== right.projection.target)
    return {
      case: 'inj-proj-clash',
      cast: clash(labelOf(right.projection), left.middle.target, right.projection.target),
    };
  if (right.middle.kind === 'clash')
    return {
      case: composeCase(left, 'fail-right'),
      cast: clash(right.middle.label, right.middle.injected, right.middle.projected),
    };
  const middle = composeMiddles(compose, left.middle, right.middle);
  return { case: composeCase(left, middle.case), cast: staged(left.projection, middle.cast, right.end) };
}

const size = cached((cast): number =>
  'first' in cast ? (cast.kind === 'seq' ? 2 : 1) + size(cast.first) + size(cast.second) : 0,
);

export const lambdaS: Calculus = { ...normalForms, make, compose, composeCases: COMPOSE_CASES, size };
