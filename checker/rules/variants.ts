/** The three reduction relations: `ParamCastReduction`, `ParamCastReductionOrig` and `EfficientParamCasts`. */
import type { Rule as RuleName, Variant } from '../../certificates/names.js';
import { xiBlame, xiCastBlame } from './blame.js';
import * as cross from './cross.js';
import { applyActive, compose, wrapInert } from './casts.js';
import * as lambda from './lambda.js';
import type { Rule } from './rule.js';
import { caseBinding, caseFunctions, lam, type Term } from '../syntax/terms.js';
import type { Compound, Type, Types } from '../syntax/types.js';
import { IN_CC, IN_CC_PRIME, IN_SC } from '../syntax/values.js';

export interface Reduction {
  /** Its bit in `Term.values`. */
  readonly values: number;
  /** The node that holds an inert cast in a value. */
  readonly holder: 'wrap' | 'cast';
  /** The kinds of term that it does not have. */
  readonly lacks: readonly Term['kind'][];
  /** Whether the right of a pair waits for the left. */
  readonly pairsInOrder: boolean;
  /** Whether adjacent casts are merged, outside in, before anything else happens to them. */
  readonly merges: boolean;
  readonly rules: ReadonlyMap<RuleName, Rule>;
  /** A case on `L`, whose branches `M` and `N` each bind a variable. */
  caseOf(types: Types, L: Term, M: Term, N: Term): Term;
}

const COMMON: readonly (readonly [RuleName, Rule])[] = [
  ['beta', lambda.beta],
  ['delta', lambda.delta],
  ['beta-if-true', lambda.betaIf(true)],
  ['beta-if-false', lambda.betaIf(false)],
  ['beta-fst', lambda.betaProject('fst')],
  ['beta-snd', lambda.betaProject('snd')],
  ['cast', applyActive],
  ['fun-cast', cross.funCast],
  ['fst-cast', cross.projectCast('fst')],
  ['snd-cast', cross.projectCast('snd')],
  ['xi-blame', xiBlame],
];

const CC_PRIME: Reduction = {
  values: IN_CC_PRIME,
  holder: 'wrap',
  lacks: ['case-fun'],
  pairsInOrder: true,
  merges: false,
  rules: new Map([
    ...COMMON,
    ['beta-case-l', lambda.betaCaseBinding('inl')],
    ['beta-case-r', lambda.betaCaseBinding('inr')],
    ['case-cast', cross.caseCastBinding],
    ['wrap', wrapInert],
  ]),
  caseOf: (_types, L, M, N) => caseBinding(L, M, N),
};

const CC: Reduction = {
  values: IN_CC,
  holder: 'cast',
  lacks: ['case', 'wrap'],
  pairsInOrder: false,
  merges: false,
  rules: new Map([
    ...COMMON,
    ['beta-case-l', lambda.betaCaseFunctions('inl')],
    ['beta-case-r', lambda.betaCaseFunctions('inr')],
    ['case-cast', cross.caseCastFunctions],
  ]),
  caseOf(types, L, M, N) {
    const over = (side: Type, body: Term): Term => lam(types.make('fun', side, body.type), body);
    return caseFunctions(L, over((L.type as Compound).left, M), over((L.type as Compound).right, N));
  },
};

const SC: Reduction = {
  ...CC,
  values: IN_SC,
  pairsInOrder: true,
  merges: true,
  rules: new Map([...CC.rules, ['compose', compose], ['xi-cast-blame', xiCastBlame]]),
};

export const REDUCTIONS: Readonly<Record<Variant, Reduction>> = { 'cc-prime': CC_PRIME, cc: CC, sc: SC };
