/**
 * The labels that the first term of a loose list leaves out. Each is named after its position, as in a program,
 * until a later line writes it. From then on it must be written the same.
 */
import { complement } from '../../calculi/casts/structure.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { type LabelAt, LEFT_OUT, type ListedTerm } from '../terms/listed-term.js';
import { relabeller } from '../terms/rewriting.js';

/** The name that a later line gives to an omitted label. */
export interface Naming {
  readonly label: SignedLabel;
  /** Whether it stood on a cast. On blame alone, nothing says that it is the label of the cast that failed. */
  readonly onCast: boolean;
}

const signedLike = (sign: SignedLabel, label: SignedLabel): SignedLabel =>
  sign.startsWith('-') ? complement(label) : label;

export class OmittedLabels {
  private readonly namings = new Map<string, Naming | null>();

  get size(): number {
    return this.namings.size;
  }

  /** A label that has been written on blame, and on no cast. */
  get unconfirmed(): SignedLabel | undefined {
    return [...this.namings.values()].find((naming) => naming?.onCast === false)?.label;
  }

  /** Gives a new label for each place in `first`, which starts on `line`, apart from those that it has written. */
  labeller(first: ListedTerm, line: number): LabelAt {
    const [written, counts] = [new Set<string>(), new Map<string, number>()];
    relabeller((label) => (written.add(label.slice(1)), label))(first);
    return (place) => {
      let name = `${line + place.line - 1}:${place.column}`;
      // The labels within one cast of a record share a place.
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      if (count > 1) name += `.${count}`;
      while (written.has(name)) name += "'";
      this.namings.set(name, null);
      return `+${name}`;
    };
  }

  /** Whether the engine's label `ours` may be written as `theirs`. Any name that this assumes is put in `assumed`. */
  fits(ours: SignedLabel, theirs: SignedLabel, onCast: boolean, assumed: Map<string, Naming>): boolean {
    const name = ours.slice(1);
    const known = assumed.get(name) ?? this.namings.get(name);
    if (known === undefined) return ours === theirs;
    const label = signedLike(ours, theirs);
    if (known !== null && known.label !== label) return false;
    assumed.set(name, { label, onCast: onCast || known?.onCast === true });
    return true;
  }

  settle(assumed: ReadonlyMap<string, Naming>): void {
    for (const [name, naming] of assumed) this.namings.set(name, naming);
  }

  /** `label` as the list has written it. One that it never wrote keeps its name in a trace, and is hidden in a message. */
  asWritten(label: SignedLabel, forReader = false): SignedLabel {
    const naming = this.namings.get(label.slice(1));
    if (naming === null && forReader) return LEFT_OUT;
    return naming ? signedLike(label, naming.label) : label;
  }
}
