/** The rules of the simply typed lambda calculus. */
import { applyConstant } from '../constants.js';
import { premise } from '../premise.js';
import { substitute } from '../substitution.js';
import { app, constant, type Term } from '../terms.js';
import { gives, isValue, type Rule } from './rule.js';

/** (λ N) W  ⟶  N [ W ] */
export const beta: Rule = ({ variant }, { kind, a: L, b: W }) => {
  premise(kind === 'app', 'the redex is not an application');
  premise(L.kind === 'lam', 'the function is not a lambda');
  premise(isValue(variant, W), 'the argument is not a value');
  return gives(substitute(L.a, W));
};

/** f k  ⟶  δ(f, k) */
export const delta: Rule = ({ types }, { kind, a: f, b: k }) => {
  premise(kind === 'app', 'the redex is not an application');
  premise(f.kind === 'const', 'the function is not a primitive');
  premise(k.kind === 'const', 'the argument is not a constant');
  return gives(constant(applyConstant(f.data, k.data, types.limits)));
};

/** if true M N  ⟶  M;  if false M N  ⟶  N */
export const betaIf =
  (which: boolean): Rule =>
  (_setting, { kind, a: L, b: M, c: N }) => {
    premise(kind === 'if', 'the redex is not an if');
    premise(L.kind === 'const' && L.data.kind === 'bool', 'the condition is not a constant');
    premise(L.data.value === which, 'the condition is the other constant');
    return gives(which ? M : N);
  };

/** fst (V, W)  ⟶  V;  snd (V, W)  ⟶  W */
export const betaProject =
  (which: 'fst' | 'snd'): Rule =>
  ({ variant }, { kind, a: P }) => {
    premise(kind === which, 'the redex is not the projection that the rule names');
    premise(P.kind === 'pair', 'the term under the projection is not a pair');
    premise(isValue(variant, P), 'a part of the pair is not a value');
    return gives(which === 'fst' ? P.a : P.b);
  };

const betaCase =
  (form: 'case' | 'case-fun', take: (branch: Term, V: Term) => Term) =>
  (which: 'inl' | 'inr'): Rule =>
  ({ variant }, { kind, a: L, b: M, c: N }) => {
    premise(kind === form, 'the redex is not a case');
    premise(L.kind === which, 'the subject is not the injection that the rule names');
    premise(isValue(variant, L.a), 'the injected term is not a value');
    return gives(take(which === 'inl' ? M : N, L.a));
  };

/** case (inl V) M N  ⟶  M [ V ];  case (inr V) M N  ⟶  N [ V ] */
export const betaCaseBinding = betaCase('case', substitute);

/** case (inl V) M N  ⟶  M V;  case (inr V) M N  ⟶  N V */
export const betaCaseFunctions = betaCase('case-fun', app);
