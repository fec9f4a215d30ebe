/** The rules of the simply typed lambda calculus. */
import { isLeft } from 'fp-ts/lib/Either.js';
import { HOLDS, refuse } from '../result.js';
import { applyConstant, integerWithin } from '../syntax/constants.js';
import { substitute } from '../syntax/substitution.js';
import { app, constant, type Term } from '../syntax/terms.js';
import { gives, isValue, redexIsNot, type Rule } from './rule.js';

/** (λ N) W  ⟶  N [ W ] */
export const beta: Rule = ({ variant }, redex) => {
  if (redex.kind !== 'app') return redexIsNot('an application');
  if (redex.fn.kind !== 'lam') return refuse('not-lambda');
  if (!isValue(variant, redex.arg)) return refuse('not-value', { part: 'the argument' });
  return gives(substitute(redex.fn.body, redex.arg));
};

/** f k  ⟶  δ(f, k) */
export const delta: Rule = ({ limits }, redex) => {
  if (redex.kind !== 'app') return redexIsNot('an application');
  if (redex.fn.kind !== 'const') return refuse('not-primitive');
  if (redex.arg.kind !== 'const') return refuse('not-constant', { part: 'the argument' });
  const k = applyConstant(redex.fn.constant, redex.arg.constant);
  const fits = k.kind === 'int' || k.kind === 'nat' ? integerWithin(limits, k.value) : HOLDS;
  return isLeft(fits) ? fits : gives(constant(k));
};

/** if true M N  ⟶  M;  if false M N  ⟶  N */
export const betaIf =
  (which: boolean): Rule =>
  (_setting, redex) => {
    if (redex.kind !== 'if') return redexIsNot('an if');
    const { subject: L } = redex;
    if (L.kind !== 'const' || L.constant.kind !== 'bool')
      return refuse('not-constant', { part: 'the condition' });
    if (L.constant.value !== which) return refuse('other-condition');
    return gives(which ? redex.left : redex.right);
  };

/** fst (V, W)  ⟶  V;  snd (V, W)  ⟶  W */
export const betaProject =
  (which: 'fst' | 'snd'): Rule =>
  ({ variant }, redex) => {
    if (redex.kind !== which) return redexIsNot('the projection that the rule names');
    if (redex.inner.kind !== 'pair') return refuse('not-pair');
    if (!isValue(variant, redex.inner)) return refuse('not-value', { part: 'a part of the pair' });
    return gives(which === 'fst' ? redex.inner.first : redex.inner.second);
  };

const betaCase =
  (form: 'case' | 'case-fun', take: (branch: Term, V: Term) => Term) =>
  (which: 'inl' | 'inr'): Rule =>
  ({ variant }, redex) => {
    if (redex.kind !== form) return redexIsNot('a case');
    if (redex.subject.kind !== which) return refuse('other-injection');
    if (!isValue(variant, redex.subject.inner)) return refuse('not-value', { part: 'the injected term' });
    return gives(take(which === 'inl' ? redex.left : redex.right, redex.subject.inner));
  };

/** case (inl V) M N  ⟶  M [ V ];  case (inr V) M N  ⟶  N [ V ] */
export const betaCaseBinding = betaCase('case', substitute);

/** case (inl V) M N  ⟶  M V;  case (inr V) M N  ⟶  N V */
export const betaCaseFunctions = betaCase('case-fun', app);
