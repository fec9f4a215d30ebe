/** Gives names to the closed functions that recur in one listing, so that each is written out once. */
import type { Rule } from '../../certificates/names.js';
import type { Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import type { Named } from './naming.js';
import { type Shown, type Visibility } from './visibility.js';
import { at, isCast } from '../blame/traced.js';

/** The variable that a function was bound to. A parameter has many values, so each gets its name with a number. */
interface Binding {
  readonly name: string;
  readonly isParameter: boolean;
}

export interface Entry {
  readonly name: string;
  readonly term: Named;
}

/** A function is named if its body weighs this much. One that was bound to a variable needs less. */
const NAMED_FROM_WEIGHT = { bound: 3, unbound: 8 };

/** The most new names for one step, the most functions to remember, and the most casts to look under. */
const MOST = { names: 12, functions: 50_000, casts: 12 };

const keyOf = ({ low, high }: Shown): string => `${low} ${high}`;

export class FunctionNames {
  /** The name of each function, or else how often it has been written out. */
  private readonly known = new Map<string, string | number>();
  private readonly taken = new Set<string>();
  private readonly numbered = new Map<string, number>();
  private toDefine: Entry[] = [];

  /** A generated name is never one of the `variables`. */
  constructor(
    private readonly visibility: Visibility,
    private readonly variables: ReadonlySet<string>,
    private readonly bindings: WeakMap<Term, Binding> = new WeakMap(),
  ) {}

  /** A copy for another listing of the same steps. It knows their bindings, but has given no names yet. */
  forNewListing(visibility: Visibility): FunctionNames {
    return new FunctionNames(visibility, this.variables, this.bindings);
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
  lookUp(shown: Shown): string | undefined {
    const known = this.known.get(keyOf(shown));
    return typeof known === 'string' ? known : undefined;
  }

  /** The name to print for a closed function, unless it is to be written out. The one that a redex applies is written out once more. */
  nameOf(shown: Shown, isApplied: boolean): string | undefined {
    const known = this.known.get(keyOf(shown)) ?? 0;
    if (typeof known === 'string') return known;
    const { term } = shown;
    const called =
      term.form === 'maker' && this.visibility.hiding === 'routine' ? term.names?.[0] : term.called;
    const binding = called === undefined ? this.bindings.get(term) : { name: called, isParameter: false };
    const { weight } = this.visibility.shown(at(term, 0));
    const recurs = binding
      ? weight >= NAMED_FROM_WEIGHT.bound
      : weight >= NAMED_FROM_WEIGHT.unbound && known > Number(isApplied);
    if (!recurs || this.toDefine.length >= MOST.names) return undefined;
    const name = this.fresh(binding ?? { name: 'fn', isParameter: true });
    this.remember(shown, name);
    this.toDefine.push({ name, term });
    return name;
  }

  /** Notes that a closed function has been written out. A `let` that shows all of it gives it its name, if that is free. */
  written(shown: Shown, definedAs?: string): void {
    const known = this.known.get(keyOf(shown)) ?? 0;
    if (typeof known === 'string') return;
    const isDefined = definedAs !== undefined && !this.taken.has(definedAs);
    if (isDefined) this.taken.add(definedAs);
    this.remember(shown, isDefined ? definedAs : known + 1);
  }

  /** The names given since the last call. Printing the definition of one may add more. */
  *newEntries(): Generator<Entry> {
    yield* this.toDefine;
    this.toDefine = [];
  }

  private remember(shown: Shown, known: string | number): void {
    if (this.known.size >= MOST.functions) this.known.clear();
    this.known.set(keyOf(shown), known);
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
