/** The rules that use a value under a cross cast. They are written with ⟨c⟩; CC′ has ⟪c⟫ in the redex. */
import { type Cast, isCross } from '../cast-store.js';
import { premise } from '../premise.js';
import type { Setting } from '../structures.js';
import { replaceVariable } from '../substitution.js';
import { app, caseBinding, cast, project, type Term, variable } from '../terms.js';
import { type CastEvidence, gives, isValue, NOT_READY, type Rule, takesCast } from './rule.js';

/** The premises on `V ⟨c⟩` that all these rules have. */
function crossed({ variant }: Setting, { kind, data, a: V }: Term): CastEvidence {
  premise(kind === variant.holder, 'the term that is used is not under a cast (in CC′, a wrapped one)');
  const c = data as Cast;
  premise(takesCast(variant, V), NOT_READY);
  premise(isCross(c), 'the cast is not a cross cast');
  return { cast: c, inert: kind === 'wrap' ? c.form : undefined, cross: c.form };
}

/** (V ⟨c⟩) W  ⟶  (V (W ⟨dom c⟩)) ⟨cod c⟩ */
export const funCast: Rule = (setting, { kind, a: L, b: W }) => {
  const { calculus, casts, variant } = setting;
  premise(kind === 'app', 'the redex is not an application');
  const evidence = crossed(setting, L);
  premise(isValue(variant, W), 'the argument is not a value');
  const dom = calculus.first(casts, evidence.cast);
  const cod = calculus.second(casts, evidence.cast);
  return gives(cast(app(L.a, cast(W, dom)), cod), evidence);
};

/** fst (V ⟨c⟩)  ⟶  (fst V) ⟨fstC c⟩;  snd (V ⟨c⟩)  ⟶  (snd V) ⟨sndC c⟩ */
export const projectCast =
  (which: 'fst' | 'snd'): Rule =>
  (setting, { kind, a: P }) => {
    const { calculus, casts } = setting;
    premise(kind === which, 'the redex is not the projection that the rule names');
    const evidence = crossed(setting, P);
    const part =
      which === 'fst' ? calculus.first(casts, evidence.cast) : calculus.second(casts, evidence.cast);
    return gives(cast(project(which, P.a), part), evidence);
  };

const castVariable = (index: number, c: Cast): Term => cast(variable(index, c.source), c);

/** case (V ⟪c⟫) M N  ⟶  case V (M [ x ⟨inlC c⟩ ]) (N [ x ⟨inrC c⟩ ]) */
export const caseCastBinding: Rule = (setting, { kind, a: L, b: M, c: N }) => {
  const { calculus, casts } = setting;
  premise(kind === 'case', 'the redex is not a case');
  const evidence = crossed(setting, L);
  const left = replaceVariable(M, (x) => castVariable(x, calculus.first(casts, evidence.cast)));
  const right = replaceVariable(N, (x) => castVariable(x, calculus.second(casts, evidence.cast)));
  return gives(caseBinding(L.a, left, right), evidence);
};

/** case (V ⟨c⟩) M N  ⟶  case V (λx. M (x ⟨inlC c⟩)) (λx. N (x ⟨inrC c⟩)) */
export const caseCastFunctions: Rule = (setting, { kind, a: L, b: M, c: N }) => {
  const { calculus, casts, types, variant } = setting;
  premise(kind === 'case-fun', 'the redex is not a case');
  const evidence = crossed(setting, L);
  const left = app(M, castVariable(0, calculus.first(casts, evidence.cast)));
  const right = app(N, castVariable(0, calculus.second(casts, evidence.cast)));
  return gives(variant.caseOf(types, L.a, left, right), evidence);
};
