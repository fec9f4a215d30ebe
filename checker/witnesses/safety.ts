/** Blame safety: `CastsAllSafe M ℓ`, for the labels of the program. Polarity plays no part. */
import { isLeft, right } from 'fp-ts/lib/Either.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { type Cast, NO_CAST } from '../casts/store.js';
import { type Checking, HOLDS, premise, refuse, type Result } from '../result.js';
import type { Term } from '../syntax/terms.js';

type Unsafe = Result<readonly SignedLabel[]>;

const NO_LABELS: Unsafe = right([]);

export class SafeLabels {
  /** The labels that every node so far is safe for. */
  readonly labels: Set<string>;
  private readonly seen = new Set<Cast>([NO_CAST]);

  constructor(
    private readonly unsafeFor: (c: Cast) => Unsafe,
    labels: Iterable<string>,
  ) {
    this.labels = new Set(labels);
  }

  /** `nodes` are all the nodes of the first term, and `claimed` must be just the labels that it is safe for. */
  *listed(nodes: readonly Term[], claimed: readonly string[]): Checking<void> {
    for (const node of nodes)
      for (const label of yield* premise(this.unsafeIn(node))) this.labels.delete(label.slice(1));
    const listed = new Set(claimed);
    if (listed.size !== claimed.length) yield refuse('listed-twice');
    for (const label of listed) if (!this.labels.has(label)) yield refuse('listed-unsafe', { label });
    for (const label of this.labels) if (!listed.has(label)) yield refuse('unlisted-safe', { label });
  }

  /** A node that a step has made must be safe for each safe label. The other nodes were so before. */
  preservedBy(node: Term): Result {
    const unsafe = this.unsafeIn(node);
    if (isLeft(unsafe)) return unsafe;
    for (const label of unsafe.right)
      if (this.labels.has(label.slice(1))) return refuse('safety-lost', { label: label.slice(1) });
    return HOLDS;
  }

  /** The labels that a node is not safe for. Those of a cast that was seen before are left out. */
  private unsafeIn({ layout, payload }: Term): Unsafe {
    if (layout.payload === 'blamed') return right([payload as SignedLabel]);
    if (layout.payload !== 'cast' || this.seen.has(payload as Cast)) return NO_LABELS;
    const [pending, found] = [[payload as Cast], [] as SignedLabel[]];
    for (let c = pending.pop(); c !== undefined; c = pending.pop()) {
      if (this.seen.has(c)) continue;
      this.seen.add(c);
      const own = this.unsafeFor(c);
      if (isLeft(own)) return own;
      for (const label of own.right) found.push(label);
      pending.push(c.second, c.first);
    }
    return right(found);
  }
}
