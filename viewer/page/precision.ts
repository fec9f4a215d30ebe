/** Replays the proofs of `less ⊑ᶜ more` in a paired trace, each of which is an edit of the one before. */
import type { DerivationEntry, Precision } from '../../certificates/lines.js';
import type { Term } from '../../certificates/syntax.js';

export interface Proof {
  readonly rule: DerivationEntry[0];
  readonly premises: readonly Proof[];
}

interface Above {
  readonly proof: Proof;
  readonly index: number;
  readonly outer: Above | null;
}

export interface Round {
  /** The position in the timeline at which the proof holds. */
  readonly position: number;
  readonly above: Above | null;
  readonly focus: Proof;
}

/** `line` must be one that the checker has passed. */
export function editedBy(line: Precision, last: Round | undefined, position: number): Round {
  let above = last?.above ?? null;
  let focus = last?.focus as Proof;
  for (let left = line.up; left > 0 && above !== null; left--, above = above.outer)
    focus = { rule: above.proof.rule, premises: above.proof.premises.with(above.index, focus) };
  for (const index of line.down) {
    above = { proof: focus, index, outer: above };
    focus = focus.premises[index] as Proof;
  }
  const table = last === undefined ? [] : [focus];
  for (const index of line.open) table.push(...(table[index] as Proof).premises);
  for (const [rule, ...premises] of line.derivations)
    table.push({ rule, premises: premises.map((index) => table[index] as Proof) });
  return { position, above, focus: table[line.result] as Proof };
}

export type Related = readonly [less: Term, more: Term];

/** The two terms that a premise of `proof` relates. */
export const relatedBy = ({ rule }: Proof, [less, more]: Related, index: number): Related => [
  rule.endsWith('-right') ? less : (less.parts[index] as Term),
  rule.endsWith('-left') ? more : (more.parts[index] as Term),
];

/** The subterms of two whole terms that the focus of `round` relates. */
export function relatedAt({ above }: Round, whole: Related): Related {
  const path: Above[] = [];
  for (; above !== null; above = above.outer) path.push(above);
  return path.reduceRight((terms, { proof, index }) => relatedBy(proof, terms, index), whole);
}
