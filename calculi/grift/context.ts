/** What the translation of every Grift form shares: the scope, Grift's implicit casts, and `let`. */
import type { Recursion } from '../../certificates/recursion.js';
import { Scope } from '../gtlc/scope.js';
import type { Surface } from '../gtlc/surface.js';
import { consistent, join, type Type } from '../gtlc/types.js';
import type { Datum, Source } from './datum.js';
import { Encoder } from './encoding.js';
import { showGriftType } from './types.js';

/** The translation of the expression `at`. Its type in the GTLC is the encoding of its type in Grift. */
export interface Translated {
  readonly at: Datum;
  readonly expr: Surface;
  readonly type: Type;
}

export type Translating<Result = Translated> = Recursion<Result, Translated>;

/** Translates the list `at`, given what follows its keyword. */
export type Form = (context: Context, at: Datum, operands: readonly Datum[]) => Translating;

/** What a variable stands for where it is used. */
export type Meaning = (at: Datum) => Translated;

/** A GTLC variable, and the value that it names. */
export interface Binding {
  readonly name: string;
  readonly value: Translated;
}

export const variable =
  (name: string, type: Type): Meaning =>
  (at) => ({ at, type, expr: new Encoder(at).variable(name) });

export const use = ({ name, value }: Binding): Translated => variable(name, value.type)(value.at);

/** Evaluates the bindings in order, then `body`. */
export const within = (at: Datum, bindings: readonly Binding[], body: Translated): Translated => ({
  at,
  type: body.type,
  expr: bindings.reduceRight(
    (inner, { name, value }) => new Encoder(value.at).let(name, value.type, value.expr, inner),
    body.expr,
  ),
});

export class Context {
  readonly scope = new Scope<Meaning>();
  /** The translations of applications. */
  readonly calls = new WeakSet<Surface>();
  private names = 0;

  constructor(
    readonly source: Source,
    readonly translate: (context: Context, datum: Datum) => Translating,
  ) {}

  /** Every Grift variable gets a name of its own, so that no encoding can capture one. */
  fresh(hint: string): string {
    return `${hint
      .replace(/\W/g, '')
      .slice(0, 20)
      .replace(/^(?![a-z])/i, 'v')}_${++this.names}`;
  }

  bind(value: Translated, hint = 'v'): Binding {
    return { name: this.fresh(hint), value };
  }

  *one(datum: Datum): Translating {
    return yield this.translate(this, datum);
  }

  *each(data: readonly Datum[]): Translating<Translated[]> {
    const results: Translated[] = [];
    for (const datum of data) results.push(yield* this.one(datum));
    return results;
  }

  /** Expressions in order, with the value of the last. */
  *sequence(at: Datum, data: readonly Datum[]): Translating {
    const results = yield* this.each(data);
    const last = results.pop();
    if (last === undefined) throw this.source.error(at, 'expected an expression as the body of this form');
    const earlier = results.map((translated) => this.bind(translated));
    return within(earlier.length === 0 ? last.at : at, earlier, last);
  }

  mismatch({ at, type }: Translated, expected: string): Error {
    return this.source.typeError(at, `expected ${expected}, but this has type ${showGriftType(type)}`);
  }

  /** An implicit cast is labelled with the place of the expression that it casts. */
  cast(translated: Translated, type: Type, site: Encoder = new Encoder(translated.at), why = ''): Translated {
    if (translated.type === type) return translated;
    if (!consistent(translated.type, type))
      throw this.mismatch(translated, `a type consistent with ${showGriftType(type)}${why}`);
    return { at: translated.at, type, expr: site.ascribe(translated.expr, type) };
  }

  /** The type of a choice between `first` and `second`. */
  joined(first: Type, second: Translated): Type {
    const type = join(first, second.type);
    if (type === null) throw this.mismatch(second, `a branch consistent with ${showGriftType(first)}`);
    return type;
  }
}
