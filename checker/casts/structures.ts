/** What a calculus supplies, after the records of the mechanization. The rules know nothing else about a calculus. */
import type { Limits } from '../../certificates/limits.js';
import type { CastEntry, SignedLabel } from '../../certificates/lines.js';
import type { ApplyCase, ComposeCase, Form } from '../../certificates/names.js';
import type { Result } from '../result.js';
import type { Reduction } from '../rules/variants.js';
import type { Term } from '../syntax/terms.js';
import type { Type, Types } from '../syntax/types.js';
import type { Casts } from './built-in.js';
import type { Cast, CastSyntax } from './store.js';

/** What the rules of one run work with. */
export interface Setting {
  readonly limits: Limits;
  readonly types: Types;
  readonly variant: Reduction;
  readonly calculus: CastOperations;
}

/** The calculus of one run, as the rules call it. A built-in calculus always answers, but a record may be at fault. */
export interface CastOperations extends Pick<Calculus, 'admits' | 'precision'> {
  /** Only a record has declared casts, and blame without a label. */
  readonly isRecord: boolean;
  /** The casts that have been made so far. */
  readonly store: { readonly count: number };
  /** The cast that `entry` writes. All its indexes are defined, but for those in the fields of a declared cast. */
  fromEntry(entry: CastEntry, types: readonly Type[], casts: readonly Cast[]): Result<Cast>;
  isWhole(c: Cast): Result<boolean>;
  coerce(source: Type, target: Type, label: SignedLabel): Result<Cast>;
  components(c: Cast): Result<Components>;
  applyCast(V: Term, c: Cast): Result<Applied>;
  /** `compose` is called in SC only, and a calculus runs there if it has `sizeHeight`. */
  compose(c: Cast, d: Cast): Result<Composed>;
  readonly sizeHeight?: ComposableCasts['sizeHeight'];
  readonly unsafeFor?: (c: Cast) => Result<readonly SignedLabel[]>;
}

/** The name of the clause that applies, and its result. */
export type Applied = readonly [clause: ApplyCase, result: Term];
export type Composed = readonly [clause: ComposeCase, result: Cast];

/** Of a cross cast: `dom` and `cod`, `fstC` and `sndC`, or `inlC` and `inrC`. */
export type Components = Readonly<{ first: Cast; second: Cast }>;

export interface PreCastStruct {
  /** Whether the calculus has this cast, or this part of one. Its own parts are admitted already. */
  admits(c: CastSyntax): boolean;
  /** Whether an admitted cast may stand on a term, and is not only a part. */
  isWhole(c: CastSyntax): boolean;
  form(c: CastSyntax): Form;
  /** A cast that is not inert is active. */
  isInert(form: Form, c: CastSyntax): boolean;
  components(casts: Casts, c: Cast): Components;
  /** The cast that compilation inserts. */
  coerce(casts: Casts, source: Type, target: Type, label: SignedLabel): Cast;
}

export interface CastStruct extends PreCastStruct {
  /** For a value `V` and an active `c`. */
  applyCast(casts: Casts, V: Term, c: Cast): Applied;
}

export interface ComposableCasts {
  /** `c`, then `d`. */
  compose(casts: Casts, c: Cast, d: Cast): Composed;
  height(c: CastSyntax): number;
  size(c: CastSyntax): number;
  /** `size-height`: c1 + size c ≤ c2 · 2^height c */
  readonly sizeHeight: readonly [c1: number, c2: number];
}

export interface BlameSafety {
  /** The labels that this node of a cast is not safe for. Its `first` and `second` are asked on their own. */
  unsafeFor(c: Cast): readonly SignedLabel[];
}

export interface InertPrecision {
  /** ⟪c⟫ ⊑ ⟪c′⟫ */
  both(less: Cast, more: Cast): boolean;
  /** ⟪c⟫ ⊑ A′ */
  left(less: Cast, more: Type): boolean;
  /** A ⊑ ⟪c′⟫ */
  right(less: Type, more: Cast): boolean;
}

/** A built-in calculus. It runs in SC if it is `composable`, and otherwise in CC′ and CC. */
export interface Calculus extends CastStruct {
  readonly composable?: ComposableCasts;
  readonly safety?: BlameSafety;
  readonly precision?: InertPrecision;
}
