/**
 * A calculus that is not built in, as the checker is given it. `docs/reference/trace-format.md` says what is asked of each answer.
 *
 * Arguments are read by their structure, so a caller may pass its own types and casts. Answers are finite and of the
 * shape that is promised here, and equal arguments give equal answers. They may share subtrees, and may be vast
 * without that sharing. The checker trusts nothing else about them. An operation that has no such answer throws a
 * `FaultError` that names it and its arguments.
 */
import type { Outcome, SignedLabel } from './lines.js';
import type { Type } from './syntax.js';

/** The label of blame that has none. */
export const NO_LABEL: SignedLabel = '';

/** The code of a fault that is the record's, and says nothing of the input. */
export const FAULTY_RECORD = 'faulty-record';

/** How a run ends that has come to blame with this label. */
export const blameOutcome = (label: SignedLabel): Outcome =>
  label === NO_LABEL
    ? { outcome: 'blame' }
    : { outcome: 'blame', label: label.slice(1), complemented: label.startsWith('-') };

export type Field = Type | SignedLabel | DeclaredCast;

export interface DeclaredCast {
  readonly kind: 'declared';
  readonly source: Type;
  readonly target: Type;
  readonly name: string;
  readonly notation: string;
  readonly fields: readonly Field[];
}

/** What `V ⟨c⟩` steps to. */
export type DeclaredAction =
  /** `V`, or the value under its injection, cast by each of `casts` in turn. */
  | { readonly does: 'recast' | 'project'; readonly casts: readonly DeclaredCast[] }
  | { readonly does: 'blame'; readonly label: SignedLabel }
  /** `V` η-expanded, or with its components cast where they stand. */
  | { readonly does: 'eta' | 'push' };

export interface ComposableRecord {
  /** `inner`, then `outer`. */
  compose(inner: DeclaredCast, outer: DeclaredCast): DeclaredCast;
  height(cast: DeclaredCast): number;
  size(cast: DeclaredCast): number;
  /** The constants of `size-height`: c1 + size c ≤ c2 · 2^height c. */
  readonly sizeHeight: readonly [c1: number, c2: number];
}

export interface CastRecord {
  readonly name: string;
  readonly digest: string;
  /**
   * The cast with this constructor and these fields, or `null` if the calculus has none. An optional label that is
   * absent is no field, and `notation` tells which one that is.
   */
  construct(name: string, fields: readonly Field[], notation?: string): DeclaredCast | null;
  /** Whether the cast may stand on a term, and is not only a part of others. */
  isWhole(cast: DeclaredCast): boolean;
  /** The cast that compilation inserts between two consistent types. */
  makeCast(source: Type, target: Type, label: SignedLabel): DeclaredCast;
  /** A cast that is not inert is active. A mere part is neither inert nor cross, and measures 0. */
  isInert(cast: DeclaredCast): boolean;
  isCross(cast: DeclaredCast): boolean;
  /** Of a cross cast: `dom` and `cod`, `fstC` and `sndC`, or `inlC` and `inrC`. */
  components(cast: DeclaredCast): readonly [DeclaredCast, DeclaredCast];
  /** For an active cast. `injection` is the inert cast on `V` if `V` has type `?`, and otherwise `null`. */
  applyCast(cast: DeclaredCast, injection: DeclaredCast | null): DeclaredAction;
  /** With this the calculus runs in SC, and without it in CC′ and CC. */
  readonly composable?: ComposableRecord;
  /** The labels, without sign, that a whole cast is not safe for. It is absent if the record has no blame safety. */
  readonly unsafeFor?: (cast: DeclaredCast) => readonly string[];
  /** Whether a listing may hide the cast. The checker never asks this. */
  readonly isIdentity?: (cast: DeclaredCast) => boolean;
}
