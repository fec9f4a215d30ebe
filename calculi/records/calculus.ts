/** Adapts a record, which is a calculus from a user's file, to the engine's `Calculus` interface. */
import { crossForm } from '../casts/cross.js';
import type { Calculus, Cast, CastStruct, ComposableCasts } from '../casts/structure.js';
import { isComposable } from '../casts/structure.js';
import { type Breach, ofAction, ofAnswer, ofComponents, ofKinds } from '../casts/typing-laws.js';
import { RecordFault } from './guard.js';
import type { GuardedRecord } from './record.js';
import type { Stored } from './store.js';

/** Every cast of a record's run is one of its own, or a copy of one. */
const own = (cast: Cast): Stored => cast as Stored;

/** Passes on the record's answers without checking them against any law. */
export function uncheckedCalculus(record: GuardedRecord): Calculus {
  const { composable, unsafeFor, isIdentity } = record;
  const struct: CastStruct = {
    make: (source, target, label) => record.makeCast(source, target, label),
    // A cast that is wrongly called cross needs some connective too.
    form: (cast) => (!record.isCross(own(cast)) ? 'declared' : (crossForm(cast.target) ?? 'fun')),
    isInert: (cast) => record.isInert(own(cast)),
    isActive: (cast) => record.isActive(own(cast)),
    components: (cast) => record.components(own(cast)),
    applyCast(cast, _, injection) {
      const answer = record.applyCast(own(cast), injection && own(injection));
      return 'casts' in answer || answer.does === 'blame' ? { ...answer, case: answer.does } : answer;
    },
    // A record does not say which cases it can reach.
    applyCases: [],
  };
  const composing: ComposableCasts | undefined = composable && {
    compose: (inner, outer) => ({
      case: 'declared',
      cast: composable.compose(own(inner), own(outer)) as Stored,
    }),
    composeCases: ['declared'],
    height: (cast) => composable.height(own(cast)),
    size: (cast) => composable.size(own(cast)),
    sizeHeight: composable.sizeHeight,
  };
  return {
    ...struct,
    ...composing,
    ...(isIdentity && { isIdentity: (cast: Cast) => isIdentity(own(cast)) }),
    ...(unsafeFor && { criterion: 'record', unsafeFor: (cast: Cast) => unsafeFor(own(cast)) }),
  };
}

/** Checks each answer of the record. One that would make a term ill typed, or leave it stuck, throws a `RecordFault`. `onBreach` is told first. */
export function lawCheckedCalculus(record: GuardedRecord, onBreach?: (breach: Breach) => void): Calculus {
  const calculus = uncheckedCalculus(record);
  const { identities } = record;
  const lawful = <T>(answer: T, breaches: (answer: T) => readonly Breach[]): T => {
    const [first] = breaches(answer);
    if (first === undefined) return answer;
    onBreach?.(first);
    throw new RecordFault(record.name, first.text, first.law);
  };
  const composing: Partial<ComposableCasts> | false = isComposable(calculus) && {
    compose: (inner, outer) =>
      lawful(calculus.compose(inner, outer), ({ cast }) => [
        ...ofAnswer('compose', [inner, outer], cast, [inner.source, outer.target]),
        ...(identities?.ofComposition(own(inner), own(outer)) ?? []),
      ]),
  };
  return {
    ...calculus,
    ...composing,
    make: (source, target, label) =>
      lawful(calculus.make(source, target, label), (cast) =>
        ofAnswer('makeCast', [source, target, label], cast, [source, target]),
      ),
    isInert: (cast) => lawful(calculus.isInert(cast), () => ofKinds(calculus, cast)),
    components: (cast) => lawful(calculus.components(cast), (answer) => ofComponents(cast, answer)),
    applyCast: (cast, held, injection) =>
      lawful(calculus.applyCast(cast, held, injection), (action) => [
        ...ofAction(calculus, cast, injection, action),
        ...(identities?.ofApplication(own(cast), injection && own(injection)) ?? []),
      ]),
  };
}
