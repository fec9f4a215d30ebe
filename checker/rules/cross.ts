/** The rules that use a value under a cross cast. They are written with ⟨c⟩; CC′ has ⟪c⟫ in the redex. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { isCross } from '../casts/store.js';
import { type Refusal, refuse } from '../result.js';
import { replaceVariable } from '../syntax/substitution.js';
import { app, caseBinding, cast, castVariable, project, type Term } from '../syntax/terms.js';
import { type CastEvidence, gives, isValue, redexIsNot, type Rule, takesCast } from './rule.js';
import type { Reduction } from './variants.js';

type UnderCast = Term & { readonly kind: 'cast' | 'wrap' };

const isUnderCast = (variant: Reduction, L: Term): L is UnderCast => L.kind === variant.holder;

/** The premise that all these rules have: `L` is `V ⟨c⟩`, for a cross cast `c`. */
const isUnderCross = (variant: Reduction, L: Term): L is UnderCast =>
  isUnderCast(variant, L) && takesCast(variant, L.inner) && isCross(L.cast);

const notUnderCross = (variant: Reduction, L: Term): Refusal =>
  refuse(
    !isUnderCast(variant, L) ? 'not-under-cast' : takesCast(variant, L.inner) ? 'not-cross' : 'not-ready',
  );

const evidence = ({ kind, cast: c }: UnderCast): CastEvidence =>
  kind === 'wrap' ? { cast: c, inert: c.form, cross: c.form } : { cast: c, cross: c.form };

/** (V ⟨c⟩) W  ⟶  (V (W ⟨dom c⟩)) ⟨cod c⟩ */
export const funCast: Rule = ({ calculus, variant }, redex) => {
  if (redex.kind !== 'app') return redexIsNot('an application');
  const { fn, arg: W } = redex;
  if (!isUnderCross(variant, fn)) return notUnderCross(variant, fn);
  if (!isValue(variant, W)) return refuse('not-value', { part: 'the argument' });
  const components = calculus.components(fn.cast);
  if (isLeft(components)) return components;
  const { first: dom, second: cod } = components.right;
  return gives(cast(app(fn.inner, cast(W, dom)), cod), evidence(fn));
};

/** fst (V ⟨c⟩)  ⟶  (fst V) ⟨fstC c⟩;  snd (V ⟨c⟩)  ⟶  (snd V) ⟨sndC c⟩ */
export const projectCast =
  (which: 'fst' | 'snd'): Rule =>
  ({ calculus, variant }, redex) => {
    if (redex.kind !== which) return redexIsNot('the projection that the rule names');
    const { inner: P } = redex;
    if (!isUnderCross(variant, P)) return notUnderCross(variant, P);
    const components = calculus.components(P.cast);
    if (isLeft(components)) return components;
    const part = components.right[which === 'fst' ? 'first' : 'second'];
    return gives(cast(project(which, P.inner), part), evidence(P));
  };

/** case (V ⟪c⟫) M N  ⟶  case V (M [ x ⟨inlC c⟩ ]) (N [ x ⟨inrC c⟩ ]) */
export const caseCastBinding: Rule = ({ calculus, variant }, redex) => {
  if (redex.kind !== 'case') return redexIsNot('a case');
  const { subject } = redex;
  if (!isUnderCross(variant, subject)) return notUnderCross(variant, subject);
  const components = calculus.components(subject.cast);
  if (isLeft(components)) return components;
  const left = replaceVariable(redex.left, (x) => castVariable(x, components.right.first));
  const right = replaceVariable(redex.right, (x) => castVariable(x, components.right.second));
  return gives(caseBinding(subject.inner, left, right), evidence(subject));
};

/** case (V ⟨c⟩) M N  ⟶  case V (λx. M (x ⟨inlC c⟩)) (λx. N (x ⟨inrC c⟩)) */
export const caseCastFunctions: Rule = ({ calculus, types, variant }, redex) => {
  if (redex.kind !== 'case-fun') return redexIsNot('a case');
  const { subject } = redex;
  if (!isUnderCross(variant, subject)) return notUnderCross(variant, subject);
  const components = calculus.components(subject.cast);
  if (isLeft(components)) return components;
  const left = app(redex.left, castVariable(0, components.right.first));
  const right = app(redex.right, castVariable(0, components.right.second));
  return gives(variant.caseOf(types, subject.inner, left, right), evidence(subject));
};
