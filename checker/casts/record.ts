/** The calculus of a user's record. Its operations say what the casts are; every term is still made and typed here. */
import { isLeft, right, traverseArray } from 'fp-ts/lib/Either.js';
import type { CastEntry, FieldEntry, SignedLabel } from '../../certificates/lines.js';
import type { Connective } from '../../certificates/names.js';
import type { CastRecord, ComposableRecord, Field as RecordField } from '../../certificates/record.js';
import { memo } from '../memo.js';
import { type Checking, decide, entryAt, premise, type Refusal, refuse, type Result } from '../result.js';
import { blame, cast, type Term } from '../syntax/terms.js';
import { componentTypes, sameType, type Type, UNKNOWN } from '../syntax/types.js';
import { Answers, ask, type Call, callOf, declared } from './answers.js';
import { castComponents, eta, injected } from './clauses.js';
import { type Cast, type Field, isCross, NO_CAST, printCast } from './store.js';
import type { Applied, CastOperations, Components, Composed, Setting } from './structures.js';

const COMPONENTS = { fun: ['dom', 'cod'], pair: ['fstC', 'sndC'], sum: ['inlC', 'inrC'] } as const;

const isUnderCast = (V: Term): V is Term & { kind: 'cast' | 'wrap' } =>
  V.kind === 'cast' || V.kind === 'wrap';

export function recordOperations(record: CastRecord, setting: Omit<Setting, 'calculus'>): CastOperations {
  const { composable, unsafeFor } = record;
  const answers = new Answers(record, setting);

  /** The record has a cast with this constructor and these fields, and the entry says of it just what the record does. */
  function* fromEntry(entry: CastEntry, types: readonly Type[], casts: readonly Cast[]): Checking<Cast> {
    if (entry[0] !== 'declared') return yield refuse('other-casts', { kind: entry[0] });
    const [, A, B, name, notation, given] = entry;
    const fieldOf = ([sort, value]: FieldEntry): Result<Field> =>
      sort === 'label' ? right(value) : entryAt<Field>(sort === 'type' ? types : casts, value, sort);
    const fields = yield* premise(traverseArray(fieldOf)(given));
    const answer = yield* ask(() => record.construct(name, fields as readonly RecordField[], notation));
    const c = yield answer === null ? refuse('no-such-constructor', { name }) : answers.adopt(answer);
    const agrees =
      c.name === name &&
      c.notation === notation &&
      sameType.equals(c.source, types[A] as Type) &&
      sameType.equals(c.target, types[B] as Type) &&
      c.fields.length === fields.length &&
      c.fields.every((field, at) => field === fields[at]);
    return agrees ? c : yield refuse('other-declaration', { cast: printCast(c) });
  }

  function* componentsOf(c: Cast): Checking<Components, Cast> {
    const given = yield* ask(() => record.components(declared(c)));
    const [names, ends] = [COMPONENTS[c.form as Connective], componentTypes(c.source, c.target)];
    const first = yield* answers.one([names[0], c], given[0], ...ends[0]);
    return { first, second: yield* answers.one([names[1], c], given[1], ...ends[1]) };
  }

  /** The clause of `applyCast` for an active `c`, on a value that is under the injection `i`, or under none. */
  function* clauseOf(c: Cast, i: Cast): Checking<(V: Term) => Applied, Cast> {
    const action = yield* ask(() => record.applyCast(declared(c), i === NO_CAST ? null : declared(i)));
    const call: Call = i === NO_CAST ? ['applyCast', c] : ['applyCast', c, i];
    const needs = (needs: string): Refusal =>
      refuse('answer-action', { call: callOf(call), does: action.does, needs });
    switch (action.does) {
      case 'recast': {
        const chain = yield* answers.chain(call, action.casts, c.source, c.target);
        return (V) => ['recast', chain.reduce(cast, V)];
      }
      case 'project': {
        if (i === NO_CAST) yield needs('a value of type ?');
        const chain = yield* answers.chain(call, action.casts, i.source, c.target);
        return (V) => ['project', chain.reduce(cast, injected(V))];
      }
      case 'blame':
        return () => ['blame', blame(c.target, action.label)];
      case 'eta': {
        const parts = yield* premise(isCross(c) ? components(c) : needs('a cross cast'));
        return (V) => eta(setting, V, c, parts);
      }
      // A pair or a sum has its components cast where they stand, unless it is under a cast.
      case 'push': {
        const pushes = c.form === 'pair' || c.form === 'sum';
        const parts = yield* premise(pushes ? components(c) : needs('a cross cast on pairs or sums'));
        return (V) => (isUnderCast(V) ? eta(setting, V, c, parts) : castComponents(V, c, parts));
      }
    }
  }

  function* composeOf(c: Cast, d: Cast): Checking<Composed, Cast> {
    const answer = yield* ask(() => (composable as ComposableRecord).compose(declared(c), declared(d)));
    return ['declared', yield* answers.one(['compose', c, d], answer, c.source, d.target)];
  }

  function* makeCast(A: Type, B: Type, label: SignedLabel): Checking<Cast> {
    const answer = yield* ask(() => record.makeCast(A, B, label));
    return yield* answers.one(['makeCast', A, B, label], answer, A, B);
  }

  // The record is asked each question once.
  const components = memo((c: Cast) => decide(componentsOf(c)));
  const clauses = memo((c: Cast) => memo((i: Cast) => decide(clauseOf(c, i))));
  const composed = memo((c: Cast) => memo((d: Cast) => decide(composeOf(c, d))));
  const coerced = memo((l: SignedLabel) => memo((A: Type) => memo((B: Type) => decide(makeCast(A, B, l)))));

  return {
    isRecord: true,
    store: answers.store,
    admits: ({ kind }) => kind === 'declared',
    fromEntry: (...given) => decide(fromEntry(...given)),
    isWhole: (c) => decide(ask(() => record.isWhole(declared(c)))),
    coerce: (A, B, label) => coerced(label)(A)(B),
    components,
    applyCast(V, c) {
      const clause = clauses(c)(V.type === UNKNOWN && isUnderCast(V) ? V.cast : NO_CAST);
      return isLeft(clause) ? clause : right(clause.right(V));
    },
    compose: (c, d) => composed(c)(d),
    sizeHeight: composable?.sizeHeight,
    unsafeFor: unsafeFor && ((c) => decide(ask(() => unsafeFor(declared(c)).map((label) => `+${label}`)))),
  };
}
