/** The fixed names that a trace uses: of calculi, rules, frames and so on. `docs/reference/trace-format.md` says what each means. */

import { type AtomicKind, type Frame, TERM_KINDS, termFormOf, TYPE_KINDS, typeFormOf } from './signature.js';

export type { AtomicKind, Connective, Frame } from './signature.js';

export const FORMAT = 'castcert-trace';

/** The paper's calculi. This is what `all` means, whatever is added. */
// prettier-ignore
export const CALCULI = ['eda', 'edi', 'lambda-b1', 'lambda-b2', 'edc', 'ldc', 'lambda-c', 'lambda-s', 'hyper'] as const;

/** Every calculus that the engine, the checker and the export each have a record of. */
export const BUILT_IN_CALCULI = [...CALCULI, 'lazy-cast'] as const;
export type BuiltInId = (typeof BUILT_IN_CALCULI)[number];

export const isBuiltIn = (id: unknown): id is BuiltInId => BUILT_IN_CALCULI.includes(id as BuiltInId);

/** The name of a calculus: one that is built in, or that of a record. */
export type CalculusId = (typeof CALCULI)[number] | (string & {});

/** The names that a record, and a constructor of its casts, may have. */
export const RECORD_NAME = '^[a-z][a-z0-9-]{0,39}$';
export const CONSTRUCTOR_NAME = '^[A-Za-z][A-Za-z0-9]{0,39}$';

/** How a constructor prints is one line of text, with no character that a terminal obeys. */
export const NOTATION = '^[^\\x00-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069]{1,200}$';

export const VARIANTS = ['cc-prime', 'cc', 'sc'] as const;
export type Variant = (typeof VARIANTS)[number];

export const KINDS = ['run', 'pair', 'terms', 'slice'] as const;
export type Kind = (typeof KINDS)[number];

export const SIDES = ['less', 'more'] as const;
export type Side = (typeof SIDES)[number];

// prettier-ignore
export const RULES = [
  'cast', 'wrap', 'compose', 'fun-cast', 'beta', 'delta', 'beta-if-true', 'beta-if-false', 'beta-fst', 'beta-snd',
  'beta-case-l', 'beta-case-r', 'fst-cast', 'snd-cast', 'case-cast', 'xi-blame', 'xi-cast-blame',
] as const;
export type Rule = (typeof RULES)[number];

const framesOfForms = TERM_KINDS.flatMap((kind) =>
  termFormOf(kind).parts.flatMap(({ frame }) => frame ?? []),
);

/** Every frame of the signature, with the commonest first. */
export const FRAMES = [...new Set(['cast', ...framesOfForms])] as readonly Frame[];

export const FORMS = ['id', 'inj', 'proj', 'fun', 'pair', 'sum', 'seq', 'fail'] as const;
export type Form = (typeof FORMS)[number] | 'declared';

export const CONSISTENCIES = ['unknown-left', 'unknown-right', 'base', 'fun', 'pair', 'sum', 'no'] as const;
export type Consistency = (typeof CONSISTENCIES)[number];

// prettier-ignore
export const APPLY_CASES = [
  'id', 'proj-consistent', 'proj-coerce', 'proj-match', 'proj-blame', 'inj-factor', 'proj-factor',
  'eta-fun', 'eta-pair', 'eta-sum', 'pair', 'inl', 'inr', 'seq', 'fail',
] as const;

/** What a record's `applyCast` may do, besides η-expanding a value and casting its components. */
export const DECLARED_CASES = ['recast', 'project', 'blame'] as const;
export type ApplyCase = (typeof APPLY_CASES)[number] | (typeof DECLARED_CASES)[number];

// prettier-ignore
export const COMPOSE_CASES = [
  'id-left', 'fail-left', 'id-right', 'inj-proj-match', 'inj-proj-clash', 'fail-right', 'base', 'fun', 'pair', 'sum',
] as const;
export type ComposeCase = (typeof COMPOSE_CASES)[number] | 'declared';

export const GUARANTEES = ['both-values', 'more-blames', 'both-blame', 'out-of-fuel'] as const;
export type Guarantee = (typeof GUARANTEES)[number];

export const ATOMIC_TYPES = TYPE_KINDS.filter(
  (kind): kind is AtomicKind => Object.keys(typeFormOf(kind)).length === 0,
);

export const CONNECTIVES = ['fun', 'pair', 'sum'] as const;

export const BINARY_PRIMITIVES = ['add', 'sub', 'mul', 'quot', 'rem', 'eq', 'lt', 'le', 'gt', 'ge'] as const;
export type BinaryPrimitive = (typeof BINARY_PRIMITIVES)[number];

export const PRIMITIVES = [...BINARY_PRIMITIVES, 'not', 'succ', 'pred', 'iszero', 'toInt'] as const;
export type Primitive = (typeof PRIMITIVES)[number];
