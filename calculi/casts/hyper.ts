/** The calculus `hyper`. Hypercoercions: a projection, a middle and an end, which compose. */
import type { SignedLabel } from '../../certificates/lines.js';
import { COMPOSE_CASES } from '../../certificates/names.js';
import { fail } from './coercions.js';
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
import { type Calculus, type Cast, type Composed, labelOf } from './structure.js';

/** A failure takes the place of the end; the middle before it stays. */
function compose(inner: Cast, outer: Cast): Composed {
  if (isIdUnknown(outer)) return { case: 'id-right', cast: inner };
  if (isIdUnknown(inner)) return { case: 'id-left', cast: outer };
  const [left, right] = [stagesOf(inner), stagesOf(outer)];
  const failing = (label: SignedLabel): Cast =>
    staged(left.projection, left.middle, fail(left.middle.target, outer.target, label));

  if (left.end?.kind === 'fail') return { case: 'fail-left', cast: failing(left.end.label) };
  if (right.projection !== null && left.middle.target !== right.projection.target)
    return { case: 'inj-proj-clash', cast: failing(labelOf(right.projection)) };
  const middle = composeMiddles(compose, left.middle, right.middle);
  return { case: composeCase(left, middle.case), cast: staged(left.projection, middle.cast, right.end) };
}

const size = cached((cast): number => {
  if (isIdUnknown(cast)) return 0;
  const { projection, middle, end } = stagesOf(cast);
  const ofMiddle = 'first' in middle ? 1 + size(middle.first) + size(middle.second) : 0;
  return 2 + Number(projection !== null) + ofMiddle + Number(end?.kind === 'inj');
});

const composeCases = COMPOSE_CASES.filter((name) => name !== 'fail-right');

export const hyper: Calculus = { ...normalForms, make: coerce, compose, composeCases, size };
