/** Properties of a calculus that are worked out from its operations, so that no other code lists them by calculus. */
import { type Connective, type Rule, RULES } from '../../certificates/names.js';
import { labelsIn } from '../../certificates/syntax.js';
import { compound, INT, UNKNOWN } from '../gtlc/types.js';
import { type Calculus, type Cast, isComposable } from './structure.js';

const crossCast = ({ make }: Calculus, kind: Connective): Cast =>
  make(compound(kind, INT, INT), compound(kind, UNKNOWN, INT), '+label');

/** Whether it complements a label in the domain of a function cast. */
export const tracksPolarity = (calculus: Calculus): boolean =>
  labelsIn(calculus.components(crossCast(calculus, 'fun'))[0]).includes('-label');

/** The rules that its runs can take, in its usual variant. An elimination goes through inert casts only. */
export function reachableRules(calculus: Calculus): Rule[] {
  const composes = isComposable(calculus);
  const inert = (kind: Connective): boolean => calculus.isInert(crossCast(calculus, kind));
  // prettier-ignore
  const reached: Partial<Record<Rule, boolean>> = {
    wrap: !composes, compose: composes, 'xi-cast-blame': composes,
    'fun-cast': inert('fun'), 'fst-cast': inert('pair'), 'snd-cast': inert('pair'), 'case-cast': inert('sum'),
  };
  return RULES.filter((rule) => reached[rule] ?? true);
}
