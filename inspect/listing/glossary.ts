/** Names for the closed functions that recur in one listing, so that each is written out once. */
import type { Rule } from '../../certificates/names.js';
import type { Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import type { Named } from '../printing/naming.js';
import { type Seen, type Sight } from '../printing/sight.js';
import { at, isCast } from '../blame/traced.js';

/** The variable that a function was bound to. A parameter has many values, so it only lends its name, with a number. */
interface Binding {
  readonly name: string;
  readonly isParameter: boolean;
}

export interface Entry {
  readonly name: string;
  readonly term: Named;
}

/** The weight of the body from which a function is named: one that was bound to a variable, and any other. */
const WORTH = { bound: 3, unbound: 8 };

/** The most new names for one step, the most functions to remember, and the most casts to look under. */
const MOST = { names: 12, functions: 50_000, casts: 12 };

const keyOf = ({ low, high }: Seen): string => `${low} ${high}`;

export class Glossary {
  /** The name of each function, or else how often it has been written out. */
  private readonly known = new Map<string, string | number>();
  private readonly taken = new Set<string>();
  private readonly numbered = new Map<string, number>();
  private undefinedYet: Entry[] = [];

  /** A name that is made up is none of the `variables`. */
  constructor(
    private readonly sight: Sight,
    private readonly variables: ReadonlySet<string>,
    private readonly bindings: WeakMap<Term, Binding> = new WeakMap(),
  ) {}

  /** One for another listing of the steps that this one has followed. It has named nothing yet. */
  anew(sight: Sight): Glossary {
    return new Glossary(sight, this.variables, this.bindings);
  }

  /** Takes each step of the run in turn. */
  follow(rule: Rule, { redex, result }: Replayed): void {
    if (rule !== 'beta') return;
    const { form, fixedPoint, names }: Named = at(redex, 0);
    const isParameter = form !== 'let' && form !== 'letrec' && form !== 'maker';
    if (form === 'ascription' || (isParameter && fixedPoint)) return;
    let value = at(form === 'maker' ? result : redex, 1);
    for (let left = MOST.casts; left > 0 && (isCast(value) || value.expands); left--)
      value = value.expands ?? at(value, 0);
    if (value.kind === 'lam' && this.bindings.get(value)?.isParameter !== false)
      this.bindings.set(value, { name: names?.[0] ?? 'f', isParameter });
  }

  /** The name that a closed function has already. */
  lookUp(seen: Seen): string | undefined {
    const known = this.known.get(keyOf(seen));
    return typeof known === 'string' ? known : undefined;
  }

  /** The name to print for a closed function, unless it is to be written out. The one that a redex applies is written out once more. */
  nameOf(seen: Seen, isApplied: boolean): string | undefined {
    const known = this.known.get(keyOf(seen)) ?? 0;
    if (typeof known === 'string') return known;
    const { term } = seen;
    const called = term.form === 'maker' && this.sight.hiding === 'routine' ? term.names?.[0] : term.called;
    const binding = called === undefined ? this.bindings.get(term) : { name: called, isParameter: false };
    const { weight } = this.sight.see(at(term, 0));
    const recurs = binding ? weight >= WORTH.bound : weight >= WORTH.unbound && known > Number(isApplied);
    if (!recurs || this.undefinedYet.length >= MOST.names) return undefined;
    const name = this.fresh(binding ?? { name: 'fn', isParameter: true });
    this.remember(seen, name);
    this.undefinedYet.push({ name, term });
    return name;
  }

  /** Notes that a closed function has been written out. A `let` that shows all of it gives it its name, if that is free. */
  written(seen: Seen, definedAs?: string): void {
    const known = this.known.get(keyOf(seen)) ?? 0;
    if (typeof known === 'string') return;
    const isDefined = definedAs !== undefined && !this.taken.has(definedAs);
    if (isDefined) this.taken.add(definedAs);
    this.remember(seen, isDefined ? definedAs : known + 1);
  }

  /** The names given since the last call. Printing the definition of one may add more. */
  *newEntries(): Generator<Entry> {
    yield* this.undefinedYet;
    this.undefinedYet = [];
  }

  private remember(seen: Seen, known: string | number): void {
    if (this.known.size >= MOST.functions) this.known.clear();
    this.known.set(keyOf(seen), known);
  }

  private fresh({ name, isParameter }: Binding): string {
    if (!isParameter && !this.taken.has(name)) {
      this.taken.add(name);
      return name;
    }
    const stem = /\d$/.test(name) ? `${name}_` : name;
    let number = (this.numbered.get(stem) ?? Number(!isParameter)) + 1;
    while (this.variables.has(stem + number) || this.taken.has(stem + number)) number++;
    this.numbered.set(stem, number);
    return stem + number;
  }
}
