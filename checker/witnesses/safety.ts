/** Blame safety: `CastsAllSafe M ℓ`, for the labels of the program. Polarity plays no part. */
import type { SignedLabel } from '../../certificates/lines.js';
import { type Cast, NO_CAST } from '../casts/store.js';
import { HOLDS, type Judged, refuse } from '../judgement.js';
import type { BlameSafety } from '../casts/structures.js';
import type { Term } from '../syntax/terms.js';

export class SafeLabels {
  /** The labels that every node so far is safe for. */
  readonly labels: Set<string>;
  private readonly seen = new Set<Cast>([NO_CAST]);
  /** A label that has been struck out since the list was judged. */
  private lost: string | undefined;

  constructor(
    private readonly safety: BlameSafety,
    labels: Iterable<string>,
  ) {
    this.labels = new Set(labels);
  }

  /** `nodes` are all the nodes of the first term, and `claimed` must be just the labels that it is safe for. */
  listed(nodes: readonly Term[], claimed: readonly string[]): Judged {
    for (const node of nodes) this.visit(node);
    this.lost = undefined;
    const listed = new Set(claimed);
    if (listed.size !== claimed.length) return refuse('listed-twice');
    for (const label of listed) if (!this.labels.has(label)) return refuse('listed-unsafe', { label });
    for (const label of this.labels) if (!listed.has(label)) return refuse('unlisted-safe', { label });
    return HOLDS;
  }

  /** A node that a step has made must be safe for each safe label. The other nodes were so before. */
  keptBy(node: Term): Judged {
    this.visit(node);
    return this.lost === undefined ? HOLDS : refuse('safety-lost', { label: this.lost });
  }

  private visit(node: Term): void {
    if (node.kind === 'cast' || node.kind === 'wrap') this.visitCast(node.cast);
    else if (node.kind === 'blame') this.strike(node.label);
  }

  /** A cast that was seen before has nothing new to say. */
  private visitCast(c: Cast): void {
    if (this.seen.has(c)) return;
    this.seen.add(c);
    for (const label of this.safety.unsafeFor(c)) this.strike(label);
    this.visitCast(c.first);
    this.visitCast(c.second);
  }

  private strike(label: SignedLabel): void {
    if (this.labels.delete(label.slice(1))) this.lost ??= label.slice(1);
  }
}
