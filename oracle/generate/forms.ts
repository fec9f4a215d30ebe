/** What each form of the language is to a generator: the feature that it belongs to, its sites, and a type's smallest value. */
import type { Surface } from '../../calculi/gtlc/surface.js';
import { BOOL, INT, NAT, type Type, UNIT, UNKNOWN } from '../../calculi/gtlc/types.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { byKind, type Cases, type ExprKind, type TypeKind } from '../../certificates/signature.js';
import { ascribe, build, lambda } from './expressions.js';

/** The base types, those with the most values first. */
export const BASES = { int: INT, nat: NAT, bool: BOOL, unit: UNIT } as const;
export const BASE_FEATURES = Object.keys(BASES) as (keyof typeof BASES)[];

/** These are sugar, unless an implementation asks to be sent them as forms of their own. */
export const DEFINITIONS = ['let', 'letrec'] as const;
export type DefinitionForm = (typeof DEFINITIONS)[number];

/** The parts of the language that an implementation may lack. Functions and `?` are in all. What a feature needs comes before it. */
// prettier-ignore
export const FEATURES = [
  'pairs', 'sums', ...BASE_FEATURES, 'if', 'primitives', ...PRIMITIVES,
  'partial-primitives', 'negatives', 'large-integers', 'shadowing', 'mixed-branches', ...DEFINITIONS,
] as const;
export type Feature = (typeof FEATURES)[number];

// prettier-ignore
export const SITES = [
  'operator', 'argument', 'test', 'then-branch', 'else-branch', 'fst', 'snd', 'case', 'inl-branch', 'inr-branch',
  'domain', 'codomain', 'pair-left', 'pair-right', 'sum-left', 'sum-right',
] as const;
export type CastSite = (typeof SITES)[number];

interface Form {
  readonly feature?: Feature;
  /** For each of its parts, the site at which that part is cast. */
  readonly sites?: readonly CastSite[];
}

export const EXPRESSIONS: Readonly<Record<ExprKind, Form>> = {
  var: {},
  const: {},
  lam: {},
  app: { sites: ['operator', 'argument'] },
  if: { feature: 'if', sites: ['test', 'then-branch', 'else-branch'] },
  pair: { feature: 'pairs' },
  fst: { feature: 'pairs', sites: ['fst'] },
  snd: { feature: 'pairs', sites: ['snd'] },
  inl: { feature: 'sums' },
  inr: { feature: 'sums' },
  case: { feature: 'sums', sites: ['case', 'inl-branch', 'inr-branch'] },
};

/** The sites of a type are those of the components of a cast on it. */
export const TYPES: Readonly<Record<TypeKind, Form>> = {
  '?': {},
  Int: { feature: 'int' },
  Nat: { feature: 'nat' },
  Bool: { feature: 'bool' },
  Unit: { feature: 'unit' },
  fun: { sites: ['domain', 'codomain'] },
  pair: { feature: 'pairs', sites: ['pair-left', 'pair-right'] },
  sum: { feature: 'sums', sites: ['sum-left', 'sum-right'] },
};

const SMALLEST: Cases<Type, Surface, [base: Type, number: number]> = {
  '?': (_, base, number) =>
    ascribe(base === UNKNOWN ? lambda('u', base, build.variable('u')) : valueOf(base, base, number), UNKNOWN),
  Int: (_, __, number) => build.integer(BigInt(number)),
  Nat: (_, __, number) => build.constant({ kind: 'nat', value: BigInt(number) }),
  Bool: (_, __, number) => build.boolean(number % 2 === 1),
  Unit: () => build.unit(),
  fun: ({ left, right }, ...rest) => lambda('u', left, valueOf(right, ...rest)),
  pair: ({ left, right }, ...rest) => build.pair(valueOf(left, ...rest), valueOf(right, ...rest)),
  sum: ({ left, right }, ...rest) => build.inject('inl', right, valueOf(left, ...rest)),
};

/** A smallest value of just this type. Under `?` is one of type `base`, or a function if that is `?` too. */
export const valueOf = (type: Type, base: Type, number = 0): Surface => byKind(SMALLEST, type, base, number);
