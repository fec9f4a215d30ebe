/** A cast that has its place in a trace's table, and what its calculus says of it. Each answer is worked out once. */
import type { Evidence } from '../../certificates/lines.js';
import type { ApplyCase, Form } from '../../certificates/names.js';
import type { CastOf } from '../../certificates/syntax.js';
import { whyConsistent } from '../casts/cross.js';
import { type Action, type Calculus, type Cast, isComposable } from '../casts/structure.js';
import type { Type } from '../gtlc/types.js';
import { Memo } from './memo.js';

export type InternedCast = CastOf<Type, { readonly index: number; readonly facts: CastFacts }>;

export interface Composition {
  readonly cast: InternedCast;
  readonly evidence: Evidence;
}

/** The table that holds the casts of one run. */
export interface CastTable {
  readonly calculus: Calculus;
  /** The least rank that `M` needs for `M ⟨c⟩` to be a value when `c` is inert. */
  readonly inertValueFrom: number;
  /** Whether Size-OK counts a cast. Every cast counts unless this is given. */
  readonly counts?: (cast: Cast) => boolean;
  intern(cast: Cast): InternedCast;
}

/** A rank that no term has. */
export const NEVER = 3;

export class CastFacts {
  readonly target: Type;
  readonly form: Form;
  readonly inert: boolean;
  /** The least rank that `M` needs for `M ⟨c⟩` to be a value. */
  readonly valueFrom: number;
  /** The measures of SC. Elsewhere a cast counts 1, and has no height. */
  readonly size: number;
  readonly height: number;
  /** What the cast adds to the `n` of Size-OK. */
  readonly count: 0 | 1;

  private knownComponents: readonly [InternedCast, InternedCast] | undefined;
  private actions: Memo<Type | InternedCast, Action<InternedCast>> | undefined;
  private compositions: Memo<InternedCast, Composition> | undefined;
  private evidences: Memo<ApplyCase, Evidence> | undefined;
  private knownWrapping: Evidence | undefined;
  private knownCrossing: Evidence | undefined;

  constructor(
    private readonly table: CastTable,
    private readonly cast: Cast,
    readonly index: number,
  ) {
    const { calculus } = table;
    this.target = cast.target;
    this.form = calculus.form(cast);
    this.inert = calculus.isInert(cast);
    this.valueFrom = this.inert ? table.inertValueFrom : NEVER;
    this.size = isComposable(calculus) ? calculus.size(cast) : 1;
    this.height = isComposable(calculus) ? calculus.height(cast) : 0;
    this.count = table.counts?.(cast) === false ? 0 : 1;
    // Every field is set here, so that all instances have one hidden class.
    this.knownComponents = this.actions = this.compositions = this.evidences = undefined;
    this.knownWrapping = this.knownCrossing = undefined;
  }

  components(): readonly [InternedCast, InternedCast] {
    if (this.knownComponents !== undefined) return this.knownComponents;
    const [first, second] = this.table.calculus.components(this.cast);
    return (this.knownComponents = [this.table.intern(first), this.table.intern(second)]);
  }

  action(held: Type, injection: InternedCast | null): Action<InternedCast> {
    let known = this.actions?.get(injection ?? held);
    if (known === undefined) {
      const action = this.table.calculus.applyCast(this.cast, held, injection);
      known =
        'casts' in action
          ? { ...action, casts: action.casts.map((cast) => this.table.intern(cast)) }
          : action;
      (this.actions ??= new Memo()).set(injection ?? held, known);
    }
    return known;
  }

  /** This cast and then `outer`, as one. */
  compose(outer: InternedCast): Composition {
    let known = this.compositions?.get(outer);
    if (known === undefined) {
      const { calculus } = this.table;
      if (!isComposable(calculus)) throw new Error('this calculus has no compose');
      const composed = calculus.compose(this.cast, outer);
      const evidence = this.evidenceWith({ then: outer.index, case: composed.case });
      known = { cast: this.table.intern(composed.cast), evidence };
      (this.compositions ??= new Memo()).set(outer, known);
    }
    return known;
  }

  /** The evidence for wrapping this cast. */
  wrapping(): Evidence {
    return (this.knownWrapping ??= this.evidenceWith({ inert: this.form }));
  }

  /** The evidence for an elimination that goes through this cast. `isWrapped` is the same throughout a run. */
  crossing(isWrapped: boolean): Evidence {
    const { form } = this;
    return (this.knownCrossing ??= this.evidenceWith(
      isWrapped ? { inert: form, cross: form } : { cross: form },
    ));
  }

  /** The evidence for a case of `applyCast`. */
  evidence(use: ApplyCase): Evidence {
    const known = (this.evidences ??= new Memo());
    return known.get(use) ?? known.set(use, this.evidenceWith({ active: this.form, case: use }));
  }

  private evidenceWith(why: Partial<Evidence>): Evidence {
    return { cast: this.index, consistent: whyConsistent(this.cast.source, this.cast.target), ...why };
  }
}
