/** The interface of a reduction relation: what the machine needs of CC′, CC or SC. */
import type { Evidence } from '../../certificates/lines.js';
import type { Frame, Rule } from '../../certificates/names.js';
import type { Type } from '../gtlc/types.js';
import type { Term } from './terms.js';

/** A rule that has fired. */
export interface Contraction {
  readonly rule: Rule;
  readonly result: Term;
  /** The nodes of the redex whose parts the result reuses, parents first. */
  readonly opened: readonly Term[];
  readonly evidence: Evidence | undefined;
  /** For `xi-blame`, the frame that blame leaves. */
  readonly frame?: Frame;
}

export interface Semantics {
  /** The least rank that `M` needs for `M ⟨c⟩` to be a value when `c` is inert. */
  readonly inertValueFrom: number;
  /** Whether two adjacent casts compose. Then nothing happens at or in a cast that is directly under another. */
  readonly composes: boolean;
  /** Builds a `case` whose branches each bind a variable, of the types that `subject` has. */
  readonly buildCase: (subject: Term, left: Term, right: Term, type: Type) => Term;
  /** The step at the root of `term`, if it is a redex of a rule other than those for blame. */
  readonly contract: (term: Term) => Contraction | null;
}

export const fired = (
  rule: Rule,
  result: Term,
  opened: readonly Term[],
  evidence?: Evidence,
): Contraction => ({ rule, result, opened, evidence });
