/** The three reduction relations: `ParamCastReduction`, `ParamCastReductionOrig` and `EfficientParamCasts`. */
import type { Rule as RuleName, Variant } from '../../certificates/names.js';
import { IN_CC, IN_CC_PRIME, IN_SC } from '../syntax/forms.js';
import { caseBinding, caseFunctions, lam, type Term } from '../syntax/terms.js';
import type { Compound, Type, Types } from '../syntax/types.js';
import { xiBlame, xiCastBlame } from './blame.js';
import { applyActive, compose, wrapInert } from './casts.js';
import * as cross from './cross.js';
import * as lambda from './lambda.js';
import type { Rule } from './rule.js';

export interface Reduction {
  /** Its bit in a set of variants, such as `Term.values`. */
  readonly bit: number;
  /** The node that holds an inert cast in a value. */
  readonly holder: 'wrap' | 'cast';
  /** Whether the right of a pair waits for the left. */
  readonly pairsInOrder: boolean;
  /** Whether adjacent casts are merged, outside in, before anything else happens to them. */
  readonly merges: boolean;
  readonly rules: ReadonlyMap<string, Rule | null>;
  /** A case on `L`, whose branches `M` and `N` each bind a variable. */
  caseOf(types: Types, L: Term, M: Term, N: Term): Term;
}

/** A variant gives every rule, with `null` for one that it does not have. A step finds its rule soonest in a map. */
const table = (rules: Record<RuleName, Rule | null>): Reduction['rules'] => new Map(Object.entries(rules));

const COMMON = {
  beta: lambda.beta,
  delta: lambda.delta,
  'beta-if-true': lambda.betaIf(true),
  'beta-if-false': lambda.betaIf(false),
  'beta-fst': lambda.betaProject('fst'),
  'beta-snd': lambda.betaProject('snd'),
  cast: applyActive,
  'fun-cast': cross.funCast,
  'fst-cast': cross.projectCast('fst'),
  'snd-cast': cross.projectCast('snd'),
  'xi-blame': xiBlame,
};

const CC_PRIME: Reduction = {
  bit: IN_CC_PRIME,
  holder: 'wrap',
  pairsInOrder: true,
  merges: false,
  rules: table({
    ...COMMON,
    'beta-case-l': lambda.betaCaseBinding('inl'),
    'beta-case-r': lambda.betaCaseBinding('inr'),
    'case-cast': cross.caseCastBinding,
    wrap: wrapInert,
    compose: null,
    'xi-cast-blame': null,
  }),
  caseOf: (_types, L, M, N) => caseBinding(L, M, N),
};

const CC_RULES = {
  ...COMMON,
  'beta-case-l': lambda.betaCaseFunctions('inl'),
  'beta-case-r': lambda.betaCaseFunctions('inr'),
  'case-cast': cross.caseCastFunctions,
  wrap: null,
};

const CC: Reduction = {
  bit: IN_CC,
  holder: 'cast',
  pairsInOrder: false,
  merges: false,
  rules: table({ ...CC_RULES, compose: null, 'xi-cast-blame': null }),
  caseOf(types, L, M, N) {
    const over = (side: Type, body: Term): Term => lam(types.make('fun', side, body.type), body);
    return caseFunctions(L, over((L.type as Compound).left, M), over((L.type as Compound).right, N));
  },
};

const SC: Reduction = {
  ...CC,
  bit: IN_SC,
  pairsInOrder: true,
  merges: true,
  rules: table({ ...CC_RULES, compose, 'xi-cast-blame': xiCastBlame }),
};

export const REDUCTIONS: Readonly<Record<Variant, Reduction>> = { 'cc-prime': CC_PRIME, cc: CC, sc: SC };
