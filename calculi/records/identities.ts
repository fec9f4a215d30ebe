/**
 * Holds a record's `isIdentity` to what its casts do. A listing hides an identity and a loose list may leave it out, so
 * the record's word is not enough: an identity must leave alone each value that it is applied to, and each cast that it
 * is composed with.
 */
import { CONNECTIVES } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import type { DeclaredCast } from '../../certificates/record.js';
import { type Breach, called, hasOneHead, shown } from '../casts/typing-laws.js';
import { ATOMS, compound, UNKNOWN } from '../gtlc/types.js';
import type { GuardedRecord } from './record.js';
import type { Stored } from './store.js';

export const IDENTITY = 'isIdentity';

/** The most times that an identity may be replaced by others before it leaves its value. */
const MOST_RECASTS = 100;

const GROUND_TYPES = [
  ...Object.values(ATOMS).filter((type) => type !== UNKNOWN),
  ...CONNECTIVES.map((kind) => compound(kind, UNKNOWN, UNKNOWN)),
];

/** Equal casts are one object, unless the store has been emptied in between. */
const areSame = (a: Stored, b: Stored): boolean => a === b || showCast(a, 1e6) === showCast(b, 1e6);

const refuted = (cast: Stored, why: string): Breach[] => [
  { law: IDENTITY, text: `${called(IDENTITY, cast)} is true, but ${why}` },
];

/** Each method gives the breaches of the law, and none for casts that the record does not call identities. */
export class Identities {
  private readonly confirmed = new WeakSet<Stored>();

  constructor(
    private readonly record: GuardedRecord,
    readonly isClaimed: (cast: DeclaredCast) => boolean,
  ) {}

  /** What can be told from the cast alone. One on `?` is tried on the injection from each ground type. */
  ofCast(given: DeclaredCast, recasts = 0): Breach[] {
    const cast = this.record.stored(given);
    if (this.confirmed.has(cast) || !this.isClaimed(cast)) return [];
    const breaches = this.examine(cast, recasts);
    if (breaches.length === 0) this.confirmed.add(cast);
    return breaches;
  }

  /** An active identity gives back its value, bare or under other identities. */
  ofApplication(given: DeclaredCast, under: DeclaredCast | null, recasts = 0): Breach[] {
    const [cast, injection] = [this.record.stored(given), under && this.record.stored(under)];
    if (!this.isClaimed(cast)) return [];
    const answer = this.record.applyCast(cast, injection);
    const call = called('applyCast', cast, injection);
    if (answer.does === 'blame') return refuted(cast, `${call} blames`);
    if (!('casts' in answer)) return this.ofComponents(cast);
    if (answer.does === 'recast') return this.ofMade(cast, `${call} gives`, answer.casts, recasts + 1);
    const [first, ...rest] = answer.casts;
    const isPutBack =
      first !== undefined && injection !== null && rest.length === 0 && areSame(first, injection);
    return isPutBack ? [] : refuted(cast, `${call} changes the injection`);
  }

  /** Composing with an identity gives the other cast, or some identity if both are. */
  ofComposition(first: DeclaredCast, second: DeclaredCast): Breach[] {
    const [inner, outer] = [this.record.stored(first), this.record.stored(second)];
    const [identity, other] = this.isClaimed(outer) ? [outer, inner] : [inner, outer];
    if (!this.isClaimed(identity)) return [];
    const composed = this.record.composable?.compose(inner, outer) as Stored;
    return areSame(composed, other) || (this.isClaimed(other) && this.isClaimed(composed))
      ? []
      : refuted(identity, `${called('compose', inner, outer)} gives ${shown(composed)}`);
  }

  private examine(cast: Stored, recasts: number): Breach[] {
    const { record } = this;
    if (cast.source !== cast.target) return refuted(cast, 'its source and target differ');
    if (recasts > MOST_RECASTS) return refuted(cast, `applying it does not end within ${MOST_RECASTS} steps`);
    if (record.isInert(cast)) return this.ofComponents(cast);
    if (cast.source !== UNKNOWN) return this.ofApplication(cast, null, recasts);
    for (const type of GROUND_TYPES) {
      const injection = record.makeCast(type, UNKNOWN, '+l');
      const breaches = record.composable
        ? this.ofComposition(injection, cast)
        : this.ofApplication(cast, injection, recasts);
      if (breaches.length > 0) return breaches;
    }
    return [];
  }

  private ofComponents(cast: Stored): Breach[] {
    return hasOneHead(cast) && this.record.isCross(cast)
      ? this.ofMade(cast, 'it has the component', this.record.components(cast), 0)
      : refuted(cast, 'it is inert or expands its value, and is not cross');
  }

  /** The casts that take the place of an identity are identities: on its own type after a recast, and else on smaller ones. */
  private ofMade(cast: Stored, how: string, made: readonly Stored[], recasts: number): Breach[] {
    for (const each of made) {
      const fits = recasts > 0 ? each.source === cast.source : each.source.size < cast.source.size;
      const breaches =
        fits && this.isClaimed(each)
          ? this.ofCast(each, recasts)
          : refuted(cast, `${how} ${shown(each)}, which is no identity of the right type`);
      if (breaches.length > 0) return breaches;
    }
    return [];
  }
}
