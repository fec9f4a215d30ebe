/** Blame safety: `CastsAllSafe M ℓ`, for the labels of the program. Polarity plays no part. */
import type { SignedLabel } from '../../certificates/lines.js';
import { showLabel } from '../../certificates/notation.js';
import { type Cast, NO_CAST } from '../cast-store.js';
import { premise, reject } from '../premise.js';
import type { BlameSafety } from '../structures.js';
import type { Term } from '../terms.js';

const named = (label: string): string => showLabel(label.slice(0, 200));

export class SafeLabels {
  private readonly safe: Set<string>;
  private readonly seen = new Set<Cast>([NO_CAST]);

  /** `nodes` are all the nodes of the first term, and `claimed` must be just those of `labels` that it is safe for. */
  constructor(
    private readonly safety: BlameSafety,
    labels: Iterable<string>,
    nodes: readonly Term[],
    claimed: readonly string[],
  ) {
    this.safe = new Set(labels);
    for (const node of nodes) this.eachUnsafe(node, (label) => this.safe.delete(label.slice(1)));
    const listed = new Set(claimed);
    premise(listed.size === claimed.length, 'a safe label is listed twice');
    for (const label of listed)
      if (!this.safe.has(label))
        reject(`${named(label)} is listed as safe, but is not a safe label of the program`);
    for (const label of this.safe)
      if (!listed.has(label)) reject(`the label ${named(label)} is safe, but is not listed`);
  }

  get labels(): readonly string[] {
    return [...this.safe];
  }

  /** A node that a step has made must be safe for each safe label. The other nodes were so before. */
  keptBy(node: Term): void {
    this.eachUnsafe(node, this.mustBeUnsafe);
  }

  private readonly mustBeUnsafe = (label: SignedLabel): void => {
    if (this.safe.has(label.slice(1)))
      reject(`the result is not safe for the safe label ${named(label.slice(1))}`);
  };

  private eachUnsafe(node: Term, found: (label: SignedLabel) => void): void {
    if (node.kind === 'cast' || node.kind === 'wrap') this.eachUnsafeIn(node.data, found);
    else if (node.kind === 'blame') found(node.data);
  }

  /** A cast that was seen before has nothing new to say. */
  private eachUnsafeIn(c: Cast, found: (label: SignedLabel) => void): void {
    if (this.seen.has(c)) return;
    this.seen.add(c);
    const label = this.safety.unsafeFor(c);
    if (label !== undefined) found(label);
    this.eachUnsafeIn(c.first, found);
    this.eachUnsafeIn(c.second, found);
  }
}
