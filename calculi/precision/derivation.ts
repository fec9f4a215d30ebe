/** Derivations of M ⊑ᶜ M′ in λB, and the search for them. */
import type { DerivationEntry } from '../../certificates/lines.js';
import { showConstant } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Constant } from '../../certificates/syntax.js';
import type { Term } from '../engine/terms.js';
import { isLessPrecise, UNKNOWN } from '../gtlc/types.js';

export type PrecisionRule = DerivationEntry[0];

export interface Derivation {
  readonly rule: PrecisionRule;
  readonly less: Term;
  readonly more: Term;
  readonly premises: readonly Derivation[];
}

export const isSameConstant = (a: Constant, b: Constant): boolean =>
  a === b || showConstant(a) === showConstant(b);

type Goal = readonly [less: Term, more: Term];
type Candidate = readonly [PrecisionRule, ...Goal[]];

/**
 * Every rule that can conclude `less ⊑ᶜ more`, with its premises. The search demands that the types of each goal are
 * related, and in λB that leaves only two side conditions, both on wraps.
 */
function candidates(less: Term, more: Term): Candidate[] {
  if (more.kind === 'blame') return [['blame']];
  const found: Candidate[] = [];
  for (const kind of ['cast', 'wrap'] as const) {
    const [inner, moreInner] = [less.parts[0] as Term, more.parts[0] as Term];
    const isInjected = kind === 'wrap' && less.type === UNKNOWN;
    if (less.kind === kind && more.kind === kind && (!isInjected || more.type === UNKNOWN))
      found.push([kind, [inner, moreInner]]);
    if (less.kind === kind) found.push([`${kind}-left`, [inner, more]]);
    if (more.kind === kind && !isInjected) found.push([`${kind}-right`, [less, moreInner]]);
  }
  if (found.length > 0 || less.kind !== more.kind || less.kind === 'case-fun') return found;
  const isSame =
    less.kind === 'const' ? isSameConstant(less.data, more.data as Constant) : less.data === more.data;
  if (!isSame) return [];
  return [[less.kind, ...less.parts.map((part, index): Goal => [part, more.parts[index] as Term])]];
}

/** A complete search, which tries no goal twice and prefers the derivations that it is given. */
export class Search {
  private readonly answers = new Map<Term, Map<Term, Derivation | null>>();

  constructor(given: Iterable<Derivation> = []) {
    for (const derivation of given) this.remember(derivation.less, derivation.more, derivation);
  }

  /** `null` when the terms are not related. */
  relate(less: Term, more: Term): Derivation | null {
    return this.recall(less, more) ?? unwind(this.derive(less, more));
  }

  private *derive(less: Term, more: Term): Recursion<Derivation | null> {
    const all = isLessPrecise(less.type, more.type) ? candidates(less, more) : [];
    const ready = all.length > 1 && all.find(([, goal]) => goal !== undefined && this.recall(...goal));
    for (const [rule, ...goals] of ready ? [ready] : all) {
      const premises: Derivation[] = [];
      for (const goal of goals) {
        const known = this.recall(...goal);
        const premise = known === undefined ? yield this.derive(...goal) : known;
        if (premise === null) break;
        premises.push(premise);
      }
      if (premises.length === goals.length) return this.remember(less, more, { rule, less, more, premises });
    }
    return this.remember(less, more, null);
  }

  private recall(less: Term, more: Term): Derivation | null | undefined {
    return this.answers.get(less)?.get(more);
  }

  private remember(less: Term, more: Term, answer: Derivation | null): Derivation | null {
    const row = this.answers.get(less) ?? new Map<Term, Derivation | null>();
    this.answers.set(less, row.set(more, answer));
    return answer;
  }
}
