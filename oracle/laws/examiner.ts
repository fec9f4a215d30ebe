/** Holding casts against the laws, and keeping the smallest counterexample to each. */
import { type Calculus, type Cast, isComposable } from '../../calculi/casts/structure.js';
import { type Breach, breach, ofAnswer, shown } from '../../calculi/casts/typing-laws.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { RecordFault, tellsOfLoop } from '../../calculi/records/guard.js';
import type { SignedLabel } from '../../certificates/lines.js';
import { showCast } from '../../certificates/notation.js';
import { isCastField, partsOf } from '../../certificates/syntax.js';
import { type Examined, examineApplication, examineCast, examineComposition, TOTALITY } from './cast-laws.js';

/** No law, but a finding. It is looked for in the same way. */
export const ASSOCIATIVITY = 'associativity';

/** The nodes of a cast, with those of the types that are written in it. */
export function weightOf(cast: Cast): number {
  const parts = partsOf<Type, unknown>(cast);
  const fields =
    cast.kind === 'declared' ? cast.fields : parts.length > 0 ? parts : [cast.source, cast.target];
  return fields.reduce<number>(
    (sum, field) =>
      sum + (typeof field === 'string' ? 0 : isCastField<Cast>(field) ? weightOf(field) : field.size),
    1,
  );
}

const textOf = (cast: Cast): string => showCast(cast, 1e5);

/** A record has each cast once. The built-in calculi print no two alike. */
const identityOf = (cast: Cast): Cast | string => (cast.kind === 'declared' ? cast : textOf(cast));

export class Examiner {
  readonly counts = { casts: 0, applications: 0, compositions: 0, triples: 0 };
  readonly smallest = new Map<
    string,
    Breach & { readonly weight: number; readonly inputs: readonly (Cast | Type)[] }
  >();
  /** The laws that have been broken since this was last emptied. */
  readonly broken = new Set<string>();

  constructor(readonly calculus: Calculus) {}

  /** The casts that `work` makes. A record that throws in it has broken a law too. */
  attempt(inputs: readonly (Cast | Type)[], work: () => Examined): readonly Cast[] {
    let examined: Examined;
    try {
      examined = work();
    } catch (error) {
      if (!(error instanceof RecordFault) || tellsOfLoop(error.what)) throw error;
      examined = { breaches: [{ law: TOTALITY, text: error.what }], made: [] };
    }
    for (const { law, text } of examined.breaches) {
      const weight = inputs.reduce(
        (sum, input) => sum + ('source' in input ? weightOf(input) : input.size),
        0,
      );
      if (weight < (this.smallest.get(law)?.weight ?? Infinity))
        this.smallest.set(law, { law, text, weight, inputs });
      this.broken.add(law);
    }
    return examined.made;
  }

  /** The cast that compilation inserts, unless the calculus fails to give it. */
  made(source: Type, target: Type, label: SignedLabel): readonly Cast[] {
    return this.attempt([source, target], () => {
      const cast = this.calculus.make(source, target, label);
      const breaches = ofAnswer('makeCast', [source, target, label], cast, [source, target]);
      return { breaches, made: breaches.length > 0 ? [] : [cast] };
    });
  }

  /** The laws of one cast. In SC a value under a cast is simple, so a cast from `?` is never applied. */
  one(cast: Cast): readonly Cast[] {
    const { calculus, counts } = this;
    counts.casts++;
    return [
      ...this.attempt([cast], () => examineCast(calculus, cast)),
      ...(cast.source === UNKNOWN ? [] : this.applied(cast, null)),
    ];
  }

  /** The laws of `outer` on a term under `inner`. */
  two(inner: Cast, outer: Cast): readonly Cast[] {
    if (!isComposable(this.calculus)) return inner.target === UNKNOWN ? this.applied(outer, inner) : [];
    this.counts.compositions++;
    return this.attempt([inner, outer], () => examineComposition(this.calculus, inner, outer));
  }

  /** `inner` and then `outer`, if the calculus composes them, and to the right type. */
  composed(inner: Cast | undefined, outer: Cast | undefined): Cast | undefined {
    const { compose } = this.calculus;
    if (inner === undefined || outer === undefined || compose === undefined) return undefined;
    const [cast] = this.attempt([inner, outer], () => ({ breaches: [], made: [compose(inner, outer).cast] }));
    return cast?.source === inner.source && cast.target === outer.target ? cast : undefined;
  }

  three(c: Cast, d: Cast, e: Cast): void {
    const [left, right] = [this.composed(this.composed(c, d), e), this.composed(c, this.composed(d, e))];
    if (left === undefined || right === undefined) return;
    this.counts.triples++;
    const text = (): string =>
      `c = ${shown(c)}\nd = ${shown(d)}\ne = ${shown(e)}\ncompose(compose(c, d), e) = ${shown(left)}\ncompose(c, compose(d, e)) = ${shown(right)}`;
    const differ = left !== right && textOf(left) !== textOf(right);
    this.attempt([c, d, e], () => ({ breaches: breach(ASSOCIATIVITY, differ, text), made: [] }));
  }

  private applied(cast: Cast, injection: Cast | null): readonly Cast[] {
    const { calculus } = this;
    return this.attempt(injection === null ? [cast] : [injection, cast], () => {
      const isInjection = injection === null || (injection.source !== UNKNOWN && calculus.isInert(injection));
      if (!isInjection || calculus.isInert(cast) || calculus.isActive?.(cast) === false)
        return { breaches: [], made: [] };
      this.counts.applications++;
      return examineApplication(calculus, cast, injection);
    });
  }
}

/** Examines casts, each with all before it that it can meet, and then those that the calculus makes of them. */
export class Closure {
  /** Each cast that has been added, once. It grows as it is gone through. */
  readonly casts: Cast[] = [];
  private readonly seen = new Set<Cast | string>();
  private readonly bySource = new Map<Type, Cast[]>();
  private readonly byTarget = new Map<Type, Cast[]>();

  /** It takes at most `room` casts, and stops pairing them once `meetings` are used up. */
  constructor(
    private readonly examiner: Examiner,
    private readonly room: number,
    private meetings: number,
  ) {}

  add(casts: readonly Cast[]): void {
    for (const cast of casts) {
      if (this.casts.length >= this.room) return;
      if (this.seen.size < this.seen.add(identityOf(cast)).size) this.casts.push(cast);
    }
  }

  examine(cast: Cast): void {
    const { examiner, bySource, byTarget } = this;
    this.add(examiner.one(cast));
    if (this.meetings <= 0) return;
    const [before, after] = [byTarget.get(cast.source) ?? [], bySource.get(cast.target) ?? []];
    for (const inner of before) this.add(examiner.two(inner, cast));
    for (const outer of cast.source === cast.target ? [...after, cast] : after)
      this.add(examiner.two(cast, outer));
    this.meetings -= before.length + after.length;
    bySource.set(cast.source, [...(bySource.get(cast.source) ?? []), cast]);
    byTarget.set(cast.target, [...(byTarget.get(cast.target) ?? []), cast]);
  }
}
