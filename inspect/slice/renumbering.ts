/** Builds new tables of types, casts and terms for a slice, which hold only what the slice uses. */
import { entryAt } from '../../certificates/entries.js';
import type { CastEntry, Definitions, Step, TermEntry, TypeEntry } from '../../certificates/lines.js';
import type { Replay } from '../../certificates/replay.js';
import { termFormOf } from '../../certificates/signature.js';
import type { Cast, Term, Type } from '../../certificates/syntax.js';
import { castEntry, termEntry, typeEntry } from '../../certificates/to-entries.js';
import { bottomUp } from '../../certificates/walk.js';

/** A table in which no entry equals an earlier one. */
class Table<Thing, Entry> {
  private readonly byThing = new Map<Thing, number>();
  private readonly byEntry = new Map<string, number>();
  private pending: Entry[] = [];

  constructor(private readonly entryOf: (thing: Thing) => Entry) {}

  readonly indexOf = (thing: Thing): number => {
    const known = this.byThing.get(thing);
    if (known !== undefined) return known;
    const entry = this.entryOf(thing);
    const key = JSON.stringify(entry);
    const index = this.byEntry.get(key) ?? this.byEntry.size;
    if (index === this.byEntry.size) this.pending.push(entry);
    this.byEntry.set(key, index);
    this.byThing.set(thing, index);
    return index;
  };

  take(): Entry[] {
    return this.pending.splice(0);
  }
}

export class Renumbering {
  readonly types: Table<Type, TypeEntry> = new Table((type) => typeEntry(type, this.types.indexOf));
  readonly casts: Table<Cast, CastEntry> = new Table((cast) =>
    castEntry(cast, this.types.indexOf, this.casts.indexOf),
  );

  /** The definitions that no line has carried yet, as the key of a line. */
  take(): { readonly define?: Definitions } {
    const define = { types: this.types.take(), casts: this.casts.take() };
    return define.types.length + define.casts.length === 0 ? {} : { define };
  }

  /** The table of a start line. Its last entry is `root`. */
  terms(root: Term): TermEntry[] {
    const table: Table<Term, TermEntry> = new Table((term) =>
      termEntry(term, term.parts.map(table.indexOf), this.types.indexOf, this.casts.indexOf),
    );
    // Parts are entered before their wholes, so `indexOf` never goes deep.
    bottomUp<Term, number>(root, new WeakMap(), ({ parts }) => parts, table.indexOf);
    return table.take();
  }

  /** `line`, with its indexes into the tables of `old` changed to these tables. An index that `old` lacks throws a `FaultError`. */
  step(line: Step, old: Pick<Replay, 'types' | 'casts'>): Step {
    const type = (index: number): number => this.types.indexOf(entryAt(old.types, index, 'type'));
    const cast = (index: number): number => this.casts.indexOf(entryAt(old.casts, index, 'cast'));
    const terms = line.terms.map(([kind, ...items]) => {
      const fields = items.map((item, at) => {
        const sort = termFormOf(kind).term[at];
        return sort === 'type' ? type(item as number) : sort === 'cast' ? cast(item as number) : item;
      });
      return [kind, ...fields] as unknown as TermEntry;
    });
    const given = line.evidence;
    const evidence = given && {
      ...given,
      cast: cast(given.cast),
      then: given.then === undefined ? undefined : cast(given.then),
    };
    return { ...line, evidence, terms, define: this.take().define };
  }
}
