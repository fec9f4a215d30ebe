/** What a calculus is: the paper's records. Casts here are plain trees; the engine interns them. */
import type { SignedLabel } from '../../certificates/lines.js';
import type { ApplyCase, ComposeCase, Form } from '../../certificates/names.js';
import type { CastOf } from '../../certificates/syntax.js';
import type { Type } from '../gtlc/types.js';

export type Cast = CastOf<Type>;

export interface PreCastStruct {
  /** The cast that compilation inserts between two consistent types. */
  readonly make: (source: Type, target: Type, label: SignedLabel) => Cast;
  /** A cast is cross when its form is `fun`, `pair` or `sum`. */
  readonly form: (cast: Cast) => Form;
  /** A cast that is not inert is active. */
  readonly isInert: (cast: Cast) => boolean;
  /** A calculus from a file defines this separately, and a law checks it against `isInert`. */
  readonly isActive?: (cast: Cast) => boolean;
  /** A calculus from a file may say which of its casts do nothing. */
  readonly isIdentity?: (cast: Cast) => boolean;
  /** Of a cross cast: `dom` and `cod`, `fstC` and `sndC`, or `inlC` and `inrC`. */
  readonly components: (cast: Cast) => readonly [Cast, Cast];
}

/** What `applyCast` makes of `V ⟨c⟩`, said so that it holds in CC, CC′ and SC alike. */
export type Action<C = Cast> =
  /** Casts `V`, or the value injected in it, by each of `casts` in turn. */
  | { readonly does: 'recast' | 'project'; readonly case: ApplyCase; readonly casts: readonly C[] }
  | { readonly does: 'blame'; readonly case: ApplyCase; readonly label: SignedLabel }
  /** η-expands `V`, or casts its components where they stand if it has no cast of its own. The case follows from `c` and `V`. */
  | { readonly does: 'eta' | 'push' };

export interface CastStruct extends PreCastStruct {
  /** If `V` has type `?`, it is a value of type `held` under `injection`. Otherwise `held` is its type. */
  readonly applyCast: (cast: Cast, held: Type, injection: Cast | null) => Action;
  /** The cases of `applyCast` that a run can reach. */
  readonly applyCases: readonly ApplyCase[];
}

export interface BlameSafety {
  /** By what a cast is judged safe. */
  readonly criterion: 'D subtyping' | 'UD subtyping' | 'coercions' | 'record';
  /** The labels, without sign, that the cast is not safe for. */
  readonly unsafeFor: (cast: Cast) => readonly string[];
}

export type Composed = { readonly case: ComposeCase; readonly cast: Cast };

export interface ComposableCasts {
  readonly compose: (inner: Cast, outer: Cast) => Composed;
  /** The cases of `compose` that a run can reach. */
  readonly composeCases: readonly ComposeCase[];
  readonly height: (cast: Cast) => number;
  readonly size: (cast: Cast) => number;
  /** The constants of `size-height`: size c + k1 ≤ k2 · 2^height c. */
  readonly sizeHeight: readonly [k1: number, k2: number];
}

/** A calculus runs in SC if it is composable, and otherwise in CC′ and CC. */
export type Calculus = CastStruct &
  Partial<BlameSafety & ComposableCasts> & {
    /** Set where the paper proves the dynamic gradual guarantee, so that two runs have a paired trace. */
    readonly hasPrecision?: true;
  };

export const isComposable = (calculus: Calculus): calculus is Calculus & ComposableCasts =>
  calculus.compose !== undefined;

export const hasBlameSafety = (calculus: Calculus): calculus is Calculus & BlameSafety =>
  calculus.unsafeFor !== undefined;

export const KEEP: Action = { does: 'recast', case: 'id', casts: [] };
export const ETA: Action = { does: 'eta' };
export const PUSH: Action = { does: 'push' };

export const ETA_CASES = ['eta-fun', 'eta-pair', 'eta-sum'] as const;
export const PUSH_CASES = ['pair', 'inl', 'inr'] as const;

/** The label of a cast that has one. */
export function labelOf(cast: Cast): SignedLabel {
  if (!('label' in cast)) throw new Error(`a cast of kind ${cast.kind} has no label`);
  return cast.label;
}

export const complement = (label: SignedLabel): SignedLabel =>
  (label.startsWith('+') ? '-' : '+') + label.slice(1);
