/** Fresh tables that hold only the types and casts that are asked for. */
import { declaredEntry, entryAt } from '../../certificates/entries.js';
import type {
  CastEntry,
  ConstantEntry,
  Definitions,
  Step,
  TermEntry,
  TypeEntry,
} from '../../certificates/lines.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Replay } from '../../certificates/replay.js';
import type { Cast, Constant, Term, Type } from '../../certificates/syntax.js';

/** A table in which no entry equals an earlier one. */
class Table<Thing, Entry> {
  private readonly byThing = new Map<Thing, number>();
  private readonly byEntry = new Map<string, number>();
  private pending: Entry[] = [];

  constructor(private readonly entryOf: (thing: Thing) => Entry) {}

  indexOf(thing: Thing): number {
    const known = this.byThing.get(thing);
    if (known !== undefined) return known;
    const entry = this.entryOf(thing);
    const key = JSON.stringify(entry);
    const index = this.byEntry.get(key) ?? this.byEntry.size;
    if (index === this.byEntry.size) this.pending.push(entry);
    this.byEntry.set(key, index);
    this.byThing.set(thing, index);
    return index;
  }

  take(): Entry[] {
    return this.pending.splice(0);
  }
}

function constantEntry(constant: Constant): ConstantEntry {
  const name = 'name' in constant ? [constant.name] : [];
  const value = !('value' in constant)
    ? []
    : [constant.kind === 'bool' ? constant.value : `${constant.value}`];
  return [constant.kind, ...name, ...value] as unknown as ConstantEntry;
}

export class Renumbering {
  readonly types: Table<Type, TypeEntry> = new Table((type) =>
    'left' in type ? [type.kind, this.types.indexOf(type.left), this.types.indexOf(type.right)] : [type.kind],
  );
  readonly casts: Table<Cast, CastEntry> = new Table((cast) => this.castEntry(cast));

  /** The definitions that no line has carried yet, as the key of a line. */
  take(): { readonly define?: Definitions } {
    const define = { types: this.types.take(), casts: this.casts.take() };
    return define.types.length + define.casts.length === 0 ? {} : { define };
  }

  /** The table of a start line. Its last entry is `root`. */
  terms(root: Term): TermEntry[] {
    const table: Table<Term, TermEntry> = new Table((term) =>
      this.termEntry(
        term,
        term.parts.map((part) => table.indexOf(part)),
      ),
    );
    const seen = new Set<Term>();
    // Parts are entered before their wholes, so `indexOf` never goes deep.
    function* enter(term: Term): Recursion<number> {
      seen.add(term);
      for (const part of term.parts) if (!seen.has(part)) yield enter(part);
      return table.indexOf(term);
    }
    unwind(enter(root));
    return table.take();
  }

  /** `line`, whose indexes are those of `old`, with ours. An index that `old` lacks throws a `FaultError`. */
  step(line: Step, old: Pick<Replay, 'types' | 'casts'>): Step {
    const type = (index: number): number => this.types.indexOf(entryAt(old.types, index, 'type'));
    const cast = (index: number): number => this.casts.indexOf(entryAt(old.casts, index, 'cast'));
    const terms = line.terms.map((entry): TermEntry => {
      if (entry[0] === 'var') return ['var', entry[1], type(entry[2])];
      if (entry[0] === 'blame') return ['blame', type(entry[1]), entry[2]];
      if (entry[0] === 'cast' || entry[0] === 'wrap') return [entry[0], cast(entry[1]), entry[2]];
      const isTyped = entry[0] === 'lam' || entry[0] === 'inl' || entry[0] === 'inr';
      return isTyped ? [entry[0], type(entry[1]), entry[2]] : entry;
    });
    const given = line.evidence;
    const evidence = given && {
      ...given,
      cast: cast(given.cast),
      then: given.then === undefined ? undefined : cast(given.then),
    };
    return { ...line, evidence, terms, define: this.take().define };
  }

  private castEntry(cast: Cast): CastEntry {
    const type = (of: Type): number => this.types.indexOf(of);
    if (cast.kind === 'declared') return declaredEntry(cast, type, (part) => this.casts.indexOf(part));
    if ('first' in cast) return [cast.kind, this.casts.indexOf(cast.first), this.casts.indexOf(cast.second)];
    if (!('label' in cast)) return [cast.kind, type(cast.source)];
    if (cast.kind === 'proj') return ['proj', type(cast.target), cast.label];
    const [source, target] = [type(cast.source), type(cast.target)];
    if (cast.kind !== 'clash') return [cast.kind, source, target, cast.label];
    return ['clash', source, target, type(cast.injected), type(cast.projected), cast.label];
  }

  private termEntry(term: Term, parts: number[]): TermEntry {
    const [part = 0] = parts;
    switch (term.kind) {
      case 'var':
        return ['var', term.data, this.types.indexOf(term.type)];
      case 'const':
        return ['const', constantEntry(term.data)];
      case 'blame':
        return ['blame', this.types.indexOf(term.type), term.data];
      case 'cast':
      case 'wrap':
        return [term.kind, this.casts.indexOf(term.data), part];
      case 'lam':
      case 'inl':
      case 'inr': {
        const { left, right } = term.type as Extract<Type, { left: Type }>;
        return [term.kind, this.types.indexOf(term.kind === 'inl' ? right : left), part];
      }
      default:
        return [term.kind, ...parts] as unknown as TermEntry;
    }
  }
}
