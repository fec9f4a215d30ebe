/** The rules that use a value under a cross cast. They are written with ⟨c⟩; CC′ has ⟪c⟫ in the redex. */
import { type Cast, isCross } from '../casts/store.js';
import { type Refusal, refuse } from '../judgement.js';
import { replaceVariable } from '../syntax/substitution.js';
import { app, caseBinding, cast, project, type Term, variable } from '../syntax/terms.js';
import type { Reduction } from './variants.js';
import { type CastEvidence, gives, isValue, redexIsNot, type Rule, takesCast } from './rule.js';

type Held = Term & { readonly kind: 'cast' | 'wrap' };

const isHeld = (variant: Reduction, L: Term): L is Held => L.kind === variant.holder;

/** The premise that all these rules have: `L` is `V ⟨c⟩`, for a cross cast `c`. */
const isCrossed = (variant: Reduction, L: Term): L is Held =>
  isHeld(variant, L) && takesCast(variant, L.inner) && isCross(L.cast);

const notCrossed = (variant: Reduction, L: Term): Refusal =>
  refuse(!isHeld(variant, L) ? 'not-under-cast' : takesCast(variant, L.inner) ? 'not-cross' : 'not-ready');

const evidence = ({ kind, cast: c }: Held): CastEvidence =>
  kind === 'wrap' ? { cast: c, inert: c.form, cross: c.form } : { cast: c, cross: c.form };

/** (V ⟨c⟩) W  ⟶  (V (W ⟨dom c⟩)) ⟨cod c⟩ */
export const funCast: Rule = ({ casts, variant }, redex) => {
  if (redex.kind !== 'app') return redexIsNot('an application');
  const { fn, arg: W } = redex;
  if (!isCrossed(variant, fn)) return notCrossed(variant, fn);
  if (!isValue(variant, W)) return refuse('not-value', { part: 'the argument' });
  const { first: dom, second: cod } = casts.components(fn.cast);
  return gives(cast(app(fn.inner, cast(W, dom)), cod), evidence(fn));
};

/** fst (V ⟨c⟩)  ⟶  (fst V) ⟨fstC c⟩;  snd (V ⟨c⟩)  ⟶  (snd V) ⟨sndC c⟩ */
export const projectCast =
  (which: 'fst' | 'snd'): Rule =>
  ({ casts, variant }, redex) => {
    if (redex.kind !== which) return redexIsNot('the projection that the rule names');
    const { inner: P } = redex;
    if (!isCrossed(variant, P)) return notCrossed(variant, P);
    const part = casts.components(P.cast)[which === 'fst' ? 'first' : 'second'];
    return gives(cast(project(which, P.inner), part), evidence(P));
  };

const castVariable = (index: number, c: Cast): Term => cast(variable(index, c.source), c);

/** case (V ⟪c⟫) M N  ⟶  case V (M [ x ⟨inlC c⟩ ]) (N [ x ⟨inrC c⟩ ]) */
export const caseCastBinding: Rule = ({ casts, variant }, redex) => {
  if (redex.kind !== 'case') return redexIsNot('a case');
  const { subject } = redex;
  if (!isCrossed(variant, subject)) return notCrossed(variant, subject);
  const { first, second } = casts.components(subject.cast);
  const left = replaceVariable(redex.left, (x) => castVariable(x, first));
  const right = replaceVariable(redex.right, (x) => castVariable(x, second));
  return gives(caseBinding(subject.inner, left, right), evidence(subject));
};

/** case (V ⟨c⟩) M N  ⟶  case V (λx. M (x ⟨inlC c⟩)) (λx. N (x ⟨inrC c⟩)) */
export const caseCastFunctions: Rule = ({ casts, types, variant }, redex) => {
  if (redex.kind !== 'case-fun') return redexIsNot('a case');
  const { subject } = redex;
  if (!isCrossed(variant, subject)) return notCrossed(variant, subject);
  const { first, second } = casts.components(subject.cast);
  const left = app(redex.left, castVariable(0, first));
  const right = app(redex.right, castVariable(0, second));
  return gives(variant.caseOf(types, subject.inner, left, right), evidence(subject));
};
