/** Testing casts against the laws, and keeping the smallest counterexample to each. */
import { type Calculus, type Cast, isComposable } from '../../calculi/casts/structure.js';
import { type Breach, breach, ofAnswer, shown } from '../../calculi/casts/typing-laws.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { uncheckedCalculus } from '../../calculi/records/calculus.js';
import { RecordFault } from '../../calculi/records/guard.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { showCast } from '../../certificates/notation.js';
import { partsOf } from '../../certificates/syntax.js';
import {
  type Case,
  examineApplication,
  examineCast,
  examineCompiled,
  examineComposition,
} from './cast-laws.js';
import { weightOf } from './measures.js';
import { breachOf, type TestedRecord, type TestedSetting } from './tested-record.js';

/** This is a law only if it is required. Otherwise it is a finding, which fails nothing. */
export const ASSOCIATIVITY = 'associative';

const textOf = (cast: Cast): string => showCast(cast, 1e5);

/** A record has each cast once. The built-in calculi print no two alike. */
const identityOf = (cast: Cast): Cast | string => (cast.kind === 'declared' ? cast : textOf(cast));

export class LawTester {
  readonly counts = { casts: 0, applications: 0, compositions: 0, triples: 0 };
  readonly smallest = new Map<
    string,
    Breach & { readonly weight: number; readonly inputs: readonly (Cast | Type)[] }
  >();
  /** The laws that have been broken since this was last emptied. */
  readonly broken = new Set<string>();
  /** The laws whose premises some case has met. */
  readonly exercised = new Set<string>();
  /** The laws with a case that could not be judged, because an operation gave no answer. */
  readonly blocked = new Set<string>();
  /** The constructors of a record that no examined cast has held. */
  readonly unusedConstructors: Set<string>;
  readonly calculus: Calculus;
  readonly record: TestedRecord | undefined;

  constructor({ calculus, record }: TestedSetting) {
    [this.calculus, this.record] = [record ? uncheckedCalculus(record) : calculus, record];
    this.unusedConstructors = new Set(record?.constructors.keys());
  }

  /** The case of the laws that has these inputs. */
  caseOf(inputs: readonly (Cast | Type)[]): Case {
    const weigh = (): number =>
      inputs.reduce((sum, input) => sum + ('source' in input ? weightOf(input) : input.size), 0);
    const isSmallest = (law: string): boolean =>
      !this.smallest.has(law) || weigh() < (this.smallest.get(law)?.weight ?? 0);
    const note = ({ law, text }: Breach): void => {
      if (isSmallest(law)) this.smallest.set(law, { law, text, weight: weigh(), inputs });
      this.broken.add(law);
    };
    const ask: Case['ask'] = (laws, work) => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof RecordFault)) throw error;
        note(breachOf(error));
        for (const law of laws) this.blocked.add(law);
        return undefined;
      }
    };
    const hold: Case['hold'] = (laws, work, meetsPremise = () => true) => {
      const breaches = ask(laws, work);
      breaches?.forEach(note);
      if (breaches !== undefined && !laws.every((law) => this.exercised.has(law)) && ask(laws, meetsPremise))
        for (const law of laws) this.exercised.add(law);
      return breaches?.length === 0;
    };
    return { calculus: this.calculus, record: this.record, ask, hold, isSmallest };
  }

  /** The cast that compilation inserts, unless the calculus fails to give it. */
  made(source: Type, target: Type, label: SignedLabel): Cast | undefined {
    const given = this.caseOf([source, target]);
    const { ask, hold } = given;
    const cast = ask(['makeCast'], () => this.calculus.make(source, target, label));
    const isWellTyped =
      cast && hold(['makeCast'], () => ofAnswer('makeCast', [source, target, label], cast, [source, target]));
    if (isWellTyped) examineCompiled(given, cast);
    return isWellTyped ? cast : undefined;
  }

  /** The laws of one cast, and the casts that they make. In SC a cast from `?` is never applied. */
  one(cast: Cast): readonly Cast[] {
    this.counts.casts++;
    if (this.unusedConstructors.size > 0) this.noteConstructors(cast);
    return [
      ...examineCast(this.caseOf([cast]), cast),
      ...(cast.source === UNKNOWN ? [] : this.applied(cast, null)),
    ];
  }

  /** The laws of `outer` on a term under `inner`, and the casts that they make. */
  two(inner: Cast, outer: Cast): readonly Cast[] {
    if (!isComposable(this.calculus)) return inner.target === UNKNOWN ? this.applied(outer, inner) : [];
    this.counts.compositions++;
    return examineComposition(this.caseOf([inner, outer]), inner, outer);
  }

  /** `inner` and then `outer`, if the calculus composes them, and to the right type. */
  composed(inner: Cast | undefined, outer: Cast | undefined): Cast | undefined {
    const { compose } = this.calculus;
    if (inner === undefined || outer === undefined || compose === undefined) return undefined;
    const { ask, hold } = this.caseOf([inner, outer]);
    const cast = ask(['compose'], () => compose(inner, outer).cast);
    const isWellTyped =
      cast &&
      hold(['compose'], () => ofAnswer('compose', [inner, outer], cast, [inner.source, outer.target]));
    return isWellTyped ? cast : undefined;
  }

  three(c: Cast, d: Cast, e: Cast): void {
    const [left, right] = [this.composed(this.composed(c, d), e), this.composed(c, this.composed(d, e))];
    if (left === undefined || right === undefined) return;
    this.counts.triples++;
    const text = (): string =>
      `c = ${shown(c)}\nd = ${shown(d)}\ne = ${shown(e)}\ncompose(compose(c, d), e) = ${shown(left)}\ncompose(c, compose(d, e)) = ${shown(right)}`;
    const differ = left !== right && textOf(left) !== textOf(right);
    this.caseOf([c, d, e]).hold([ASSOCIATIVITY], () => breach(ASSOCIATIVITY, differ, text));
  }

  private applied(cast: Cast, injection: Cast | null): readonly Cast[] {
    const given = this.caseOf(injection === null ? [cast] : [injection, cast]);
    const made = examineApplication(given, cast, injection);
    if (made !== undefined) this.counts.applications++;
    return made ?? [];
  }

  private noteConstructors(whole: Cast): void {
    const casts = new Set([whole]);
    for (const cast of casts) {
      if (cast.kind === 'declared') this.unusedConstructors.delete(cast.name);
      for (const part of partsOf<Type, unknown>(cast)) casts.add(part);
    }
  }
}

/** Examines casts, each with all before it that it can meet, and then those that the calculus makes of them. */
export class Closure {
  /** Each cast that has been added, once. It grows as it is gone through. */
  readonly casts: Cast[] = [];
  private readonly seen = new Set<Cast | string>();
  private readonly bySource = new Map<Type, Cast[]>();
  private readonly byTarget = new Map<Type, Cast[]>();

  /** It takes at most `capacity` casts, and stops pairing them once `pairings` are used up. */
  constructor(
    private readonly tester: LawTester,
    private readonly capacity: number,
    private pairings: number,
  ) {}

  add(casts: readonly Cast[]): void {
    for (const cast of casts) {
      if (this.casts.length >= this.capacity) return;
      if (this.seen.size < this.seen.add(identityOf(cast)).size) this.casts.push(cast);
    }
  }

  examine(cast: Cast): void {
    const { tester, bySource, byTarget } = this;
    this.add(tester.one(cast));
    if (this.pairings <= 0) return;
    const [before, after] = [byTarget.get(cast.source) ?? [], bySource.get(cast.target) ?? []];
    for (const inner of before) this.add(tester.two(inner, cast));
    for (const outer of cast.source === cast.target ? [...after, cast] : after)
      this.add(tester.two(cast, outer));
    this.pairings -= before.length + after.length;
    bySource.set(cast.source, [...(bySource.get(cast.source) ?? []), cast]);
    byTarget.set(cast.target, [...(byTarget.get(cast.target) ?? []), cast]);
  }
}
