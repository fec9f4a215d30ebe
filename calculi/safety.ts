/** Blame safety: which labels of a program can never be blamed, judged by the casts that compilation inserts. */
import type { BlameSafety } from './casts/structure.js';
import type { InsertedCast } from './compile.js';

export interface LabelSafety {
  readonly label: string;
  readonly casts: readonly InsertedCast[];
  /** Those of `casts` that are not safe for the label. With none, it is never blamed. */
  readonly unsafe: readonly InsertedCast[];
}

/** Every label of a program. A cast that compilation inserts mentions no label but its own. */
export function labelSafety(inserted: readonly InsertedCast[], calculus: BlameSafety): LabelSafety[] {
  const byLabel = new Map<string, InsertedCast[]>();
  for (const cast of inserted) {
    const casts = byLabel.get(cast.label) ?? [];
    casts.push(cast);
    byLabel.set(cast.label, casts);
  }
  return [...byLabel].map(([label, casts]) => ({
    label,
    casts,
    unsafe: casts.filter(({ cast }) => calculus.unsafeFor(cast).includes(label)),
  }));
}
