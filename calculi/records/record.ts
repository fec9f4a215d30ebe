/** Wraps a user's calculus, so that each call has a timeout, each answer is validated, and answers are cached. */
import type { SignedLabel } from '../../certificates/lines.js';
import {
  type CastRecord,
  type ComposableRecord,
  type DeclaredCast,
  type Field,
  NO_LABEL,
} from '../../certificates/record.js';
import { isCastField, labelsIn, type Type as TypeTree } from '../../certificates/syntax.js';
import type { Connective } from '../../certificates/names.js';
import { complement } from '../casts/structure.js';
import { type Constructor, show, SYNTAX } from './casts.js';
import { isLabelSort, type Sort, sortMadeBy } from './declarations.js';
import { type ComposableCasts, COMPONENTS, type DefinedCalculus, textDigest } from './define.js';
import {
  guarded,
  InvalidAnswer,
  RecordFault,
  showField,
  withoutTimeout,
  withSharedTimeout,
} from './guard.js';
import { Identities } from './identities.js';
import { castKey, ourType, Store, type Stored, type StoredField } from './store.js';
import { type Answer, isLabel } from './toolkit.js';

type Operation = Exclude<keyof ComposableCasts, 'casts' | 'sizeHeight'>;

/** What is asked of every cast, under one timeout. */
export interface Facts {
  readonly Inert: boolean;
  readonly Active: boolean;
  readonly Cross: boolean;
  readonly height: number;
  readonly size: number;
}

export type Component = (typeof COMPONENTS)[Connective][number];

const FACTS_OF_A_PART: Facts = { Inert: false, Active: true, Cross: false, height: 0, size: 0 };

function asBoolean(given: unknown): boolean {
  if (typeof given === 'boolean') return given;
  throw new InvalidAnswer(`gave ${show(given)}, not true or false`);
}

const upTo =
  (most: number) =>
  (given: unknown): number => {
    if (Number.isInteger(given) && (given as number) >= 0 && (given as number) <= most)
      return given as number;
    throw new InvalidAnswer(`gave ${show(given)}, not a whole number from 0 to ${most}`);
  };

/** Within these, 2^height is a number and sums of sizes are exact. */
const [asHeight, asSize] = [upTo(900), upTo(1e9)];

const READERS: { readonly [Name in keyof Facts]: (given: unknown) => Facts[Name] } = {
  Inert: asBoolean,
  Active: asBoolean,
  Cross: asBoolean,
  height: asHeight,
  size: asSize,
};

export class GuardedRecord implements CastRecord {
  readonly name: string;
  readonly digest: string;
  readonly constructors: ReadonlyMap<string, Constructor>;
  readonly forms: readonly Constructor[];
  readonly composable?: ComposableRecord;
  /** These two are absent if the record has no `isIdentity`. */
  readonly identities?: Identities;
  readonly isIdentity?: (cast: DeclaredCast) => boolean;
  readonly unsafeFor?: (cast: DeclaredCast) => readonly string[];
  /** Shares one timeout among the calls in some work, if this record needs any. */
  readonly withSharedTimeout: typeof withSharedTimeout;
  private readonly store: Store;
  private readonly file: string | undefined;

  constructor(
    readonly defined: DefinedCalculus,
    digest = defined.origin?.digest ?? textDigest(defined),
  ) {
    [this.name, this.digest] = [defined.name, digest];
    this.withSharedTimeout = defined.origin?.isShipped ? withoutTimeout : withSharedTimeout;
    this.store = new Store(defined.casts[SYNTAX]);
    this.constructors = this.store.syntax.constructors;
    this.forms = this.store.syntax.forms ?? [...this.constructors.values()];
    this.file = defined.origin?.path.split(/[\\/]/).at(-1);
    if (defined.CastBlameSafe !== undefined) this.unsafeFor = (cast) => this.unsafeLabels(this.stored(cast));
    if (defined.isIdentity !== undefined) {
      const identities = new Identities(
        this,
        (cast) => this.isWhole(cast) && this.ask('isIdentity', [this.stored(cast)], asBoolean),
      );
      this.identities = identities;
      this.isIdentity = (cast) => this.confirmedIdentity(identities, cast);
    }
    if ('compose' in defined && defined.compose !== undefined)
      this.composable = {
        compose: (inner, outer) => this.ask('compose', [this.stored(inner), this.stored(outer)], this.asCast),
        height: (cast) => this.fact(cast, 'height'),
        size: (cast) => this.fact(cast, 'size'),
        sizeHeight: [...defined.sizeHeight],
      };
  }

  readonly construct = (name: string, given: readonly Field[], notation?: string): Stored | null => {
    const { store } = this;
    const fitting = this.forms.filter(
      (form) =>
        form.name === name &&
        form.sorts.length === given.length &&
        form.sorts.every((sort, at) => this.hasSort(given[at] as Field, sort)),
    );
    const form = fitting.find((each) => each.notation === notation) ?? fitting[0];
    if (form === undefined) return null;
    const fields = given.map((field) =>
      typeof field === 'string'
        ? field
        : isCastField(field)
          ? store.adopted(field, this.construct)
          : ourType(field),
    );
    if (!fields.every((field) => field !== null)) return null;
    return store.remember(castKey(form), fields, () =>
      this.guarded(name, fields, () => {
        const own = form.build(fields.map((field) => store.theirs(field)));
        return own && store.ours(own);
      }),
    );
  };

  hasSort(field: Field, sort: Sort): boolean {
    if (typeof field === 'string') return isLabelSort(sort);
    if (!isCastField(field)) return sort === 'type';
    const constructor = this.constructors.get(field.name);
    return constructor !== undefined && sort === sortMadeBy(constructor.declaration);
  }

  isWhole = (cast: DeclaredCast): boolean => this.stored(cast).isWhole;
  isInert = (cast: DeclaredCast): boolean => this.fact(cast, 'Inert');
  isActive = (cast: DeclaredCast): boolean => this.fact(cast, 'Active');
  isCross = (cast: DeclaredCast): boolean => this.fact(cast, 'Cross');

  makeCast(source: TypeTree, target: TypeTree, label: SignedLabel): Stored {
    return this.ask('makeCast', [ourType(source), ourType(target), label], this.asCast);
  }

  components(cast: DeclaredCast): readonly [Stored, Stored] {
    const [first, second] = COMPONENTS[cast.target.kind as Connective];
    return [this.component(first, cast), this.component(second, cast)];
  }

  component(operation: Component, cast: DeclaredCast): Stored {
    return this.ask(operation, [this.stored(cast)], this.asCast);
  }

  applyCast(cast: DeclaredCast, injection: DeclaredCast | null): Answer<Stored> {
    const args = (injection === null ? [cast] : [cast, injection]).map((each) => this.stored(each));
    return this.ask('applyCast', args, (given) => {
      const { does, casts, label } = Object(given) as Record<string, unknown>;
      if (does === 'eta' || does === 'push') return { does };
      if ((does === 'recast' || does === 'project') && Array.isArray(casts))
        return { does, casts: Array.from(casts, this.asCast) };
      if (does === 'blame' && (label === NO_LABEL || isLabel(label))) return { does, label };
      if (does === 'blame') throw new InvalidAnswer(`blames ${show(label)}, which is no label`);
      throw new InvalidAnswer(
        `gave ${show(given)}, not what recast(), project(), blame(), eta() or push() gives`,
      );
    });
  }

  private readonly asCast = (given: unknown): Stored => {
    const cast = this.store.ours(given);
    if (cast.isWhole) return cast;
    throw new InvalidAnswer(`gave ${showField(cast)}, which is only a part of casts`);
  };

  /** A claim that the cast's own behaviour refutes throws a `RecordFault`. What is no cast of the record is no identity. */
  private confirmedIdentity(identities: Identities, given: DeclaredCast): boolean {
    const cast = this.store.adopted(given, this.construct);
    if (cast === null || !identities.isClaimed(cast)) return false;
    const [breach] = identities.ofCast(cast);
    if (breach !== undefined) throw new RecordFault(this.name, breach.text, breach.law);
    return true;
  }

  /** The record's own copy of a cast. */
  stored(cast: DeclaredCast): Stored {
    const stored = this.store.adopted(cast, this.construct);
    if (stored === null) throw new RecordFault(this.name, `it has no cast ${showField(cast)}`);
    return stored;
  }

  protected fact<Name extends keyof Facts>(given: DeclaredCast, name: Name): Facts[Name] {
    const cast = this.stored(given);
    const of = <Each extends keyof Facts>(each: Each): Facts[Each] => this.call(each, [cast], READERS[each]);
    const work = (): Facts => ({
      Inert: of('Inert'),
      Active: of('Active'),
      Cross: of('Cross'),
      height: this.composable ? of('height') : 0,
      size: this.composable ? of('size') : 0,
    });
    return (
      cast.isWhole
        ? this.store.remember('facts', [cast], () => this.withSharedTimeout(work))
        : FACTS_OF_A_PART
    )[name];
  }

  /** The same answer, without asking for the other facts. */
  protected factAlone<Name extends keyof Facts>(cast: DeclaredCast, name: Name): Facts[Name] {
    return this.ask(name, [this.stored(cast)], READERS[name]);
  }

  /** Whether the record says that `cast` is safe for both polarities of `label`. */
  protected isSafe(cast: DeclaredCast, label: SignedLabel): boolean {
    const stored = this.stored(cast);
    return [label, complement(label)].every((each) => this.call('CastBlameSafe', [stored, each], asBoolean));
  }

  /** A cast is safe for each label that it does not hold. */
  private unsafeLabels(cast: Stored): readonly string[] {
    return this.store.remember('unsafe', [cast], () => {
      const labels = labelsIn(cast);
      const work = (): SignedLabel[] => labels.filter((label) => !this.isSafe(cast, label));
      return labels.length === 0
        ? []
        : [...new Set(this.withSharedTimeout(work).map((label) => label.slice(1)))];
    });
  }

  private ask<T>(operation: Operation, args: readonly StoredField[], read: (given: unknown) => T): T {
    return this.store.remember(operation, args, () => this.call(operation, args, read));
  }

  private call<T>(operation: Operation, args: readonly StoredField[], read: (given: unknown) => T): T {
    return this.guarded(operation, args, () => {
      const theirs: unknown[] = args.map((arg) => this.store.theirs(arg));
      if (operation === 'applyCast') theirs[1] ??= null;
      const given: unknown = Reflect.apply(
        (this.defined as ComposableCasts)[operation] as () => unknown,
        this.defined,
        theirs,
      );
      // An operation that is `async` is invalid, and what it rejects with must not end the process.
      if (given instanceof Promise) given.catch(() => undefined);
      return read(given);
    });
  }

  protected guarded<T>(operation: string, args: readonly StoredField[], work: () => T): T {
    const call = (): T => guarded({ calculus: this.name, file: this.file, operation, args }, work);
    return this.defined.origin?.isShipped ? withoutTimeout(call) : call();
  }
}
