/** Calls a user's record, turns the casts that it gives into the checker's own, and checks their types. */
import { right } from 'fp-ts/lib/Either.js';
import { isSome } from 'fp-ts/lib/Option.js';
import { faultOf } from '../../certificates/fault.js';
import { showType } from '../../certificates/notation.js';
import type { CastRecord, DeclaredCast } from '../../certificates/record.js';
import { isCastField, type Type as TypeTree } from '../../certificates/syntax.js';
import { memo, remember } from '../memo.js';
import { type Checking, decide, isNatural, type Premise, premise, refuse } from '../result.js';
import { formOn, type Type, UNKNOWN } from '../syntax/types.js';
import { type Cast, CastStore, type Field, printCast } from './store.js';
import type { Setting } from './structures.js';

/** An operation of the record, and its arguments. */
export type Call = readonly [operation: string, ...given: Field[]];

const printed = (field: Field): string =>
  typeof field === 'string' ? field : 'source' in field ? printCast(field) : showType(field, 200);

export const callOf = ([operation, ...given]: Call): string =>
  `${operation}(${given.map(printed).join(', ')})`;

/** Every cast of a record's run is declared, and the record reads it by its structure. */
export const declared = (c: Cast): DeclaredCast => c as DeclaredCast;

/** A record reports a fault by throwing it. Every call of a record is made through here, which returns the fault. */
export function* ask<A>(operation: () => A): Premise<A> {
  try {
    return operation();
  } catch (error) {
    return yield* premise<never>(refuse('record-threw', { fault: faultOf(error) }));
  }
}

export class Answers {
  readonly store = new CastStore();
  private readonly adopted = new WeakMap<DeclaredCast, Cast>();
  private readonly classified = memo((c: Cast) => decide(this.classify(c)));

  constructor(
    private readonly record: CastRecord,
    private readonly setting: Pick<Setting, 'types' | 'limits'>,
  ) {}

  /** The checker's cast for one of the record's. */
  *adopt(answer: DeclaredCast): Checking<Cast> {
    const known = this.adopted.get(answer);
    if (known !== undefined) return known;
    const fields: Field[] = [];
    for (const field of answer.fields)
      if (typeof field === 'string') fields.push(field);
      else fields.push(isCastField<DeclaredCast>(field) ? yield this.adopt(field) : yield* this.type(field));
    const [A, B] = [yield* this.type(answer.source), yield* this.type(answer.target)];
    const c = this.store.intern('declared', A, B, { name: answer.name, notation: answer.notation, fields });
    return remember(this.adopted, answer, yield* premise(this.classified(c)));
  }

  /** The casts that `call` gave. They must be whole, and lead from `A` to `B`. */
  *chain(call: Call, answers: readonly DeclaredCast[], A: Type, B: Type): Checking<Cast[], Cast> {
    const chain: Cast[] = [];
    for (const answer of answers) chain.push(yield this.adopt(answer));
    const gave = (c: Cast): { call: string; answer: string } => ({ call: callOf(call), answer: printed(c) });
    for (const c of chain)
      if (!(yield* ask(() => this.record.isWhole(declared(c))))) yield refuse('answer-partial', gave(c));
    let reached = A;
    for (const c of chain) {
      if (c.source !== reached)
        yield refuse('answer-type', { ...gave(c), end: 'source', due: printed(reached) });
      reached = c.target;
    }
    const last = chain.at(-1);
    if (last === undefined && A !== B)
      yield refuse('answer-empty', { call: callOf(call), found: printed(A), due: printed(B) });
    if (last !== undefined && last.target !== B)
      yield refuse('answer-type', { ...gave(last), end: 'target', due: printed(B) });
    return chain;
  }

  /** The one cast that `call` gave. It must be whole, and lead from `A` to `B`. */
  *one(call: Call, answer: DeclaredCast, A: Type, B: Type): Checking<Cast> {
    return (yield* this.chain(call, [answer], A, B))[0] as Cast;
  }

  private type(tree: TypeTree): Premise<Type> {
    const most = this.setting.limits.typeDepth;
    const type = this.setting.types.fromTree(tree, most);
    return premise(isSome(type) ? right(type.value) : refuse('past-limit', { name: 'typeDepth', most }));
  }

  /** Sets the form, inertness and measures of `c`. A record remembers its answers by identity, so it gets `c` itself. */
  private *classify(c: Cast): Checking<Cast> {
    const [{ record }, { source, target }] = [this, c];
    const isCross = yield* ask(() => record.isCross(declared(c)));
    // A cross cast goes between two types with one connective.
    if (isCross && (source.kind !== target.kind || formOn(source) === 'id'))
      yield refuse('cross-types', { call: callOf(['isCross', c]) });
    c.form = isCross ? formOn(source) : 'declared';
    c.inert = Boolean(yield* ask(() => record.isInert(declared(c))));
    // An inert cast is cross or an injection, so values have their canonical forms.
    if (c.inert && !isCross && (target !== UNKNOWN || source === UNKNOWN))
      yield refuse('inert-types', { call: callOf(['isInert', c]) });
    for (const measure of ['height', 'size'] as const) {
      c[measure] = yield* ask(() => (record.composable ? record.composable[measure](declared(c)) : 0));
      if (!isNatural(c[measure])) yield refuse('answer-number', { call: callOf([measure, c]) });
    }
    return c;
  }
}
