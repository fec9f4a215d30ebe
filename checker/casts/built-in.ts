/** The casts of one run in a built-in calculus, and the operations on them that the rules call. */
import { right } from 'fp-ts/lib/Either.js';
import type { CastEntry, SignedLabel } from '../../certificates/lines.js';
import type { Connective } from '../../certificates/names.js';
import { memo, remember } from '../memo.js';
import { refuse, type Result } from '../result.js';
import type { Reduction } from '../rules/variants.js';
import { type Type, type Types, UNKNOWN } from '../syntax/types.js';
import { type Cast, CastStore, type CastSyntax } from './store.js';
import type { Calculus, CastOperations, Components, ComposableCasts, Composed } from './structures.js';

/** What the clauses of a calculus build their casts with. */
export class Casts {
  readonly store = new CastStore();
  private readonly coerced = memo<SignedLabel, (A: Type) => Map<Type, Cast>>(() => memo(() => new Map()));
  private readonly composed = memo<Cast, Map<Cast, Composed>>(() => new Map());

  constructor(
    private readonly calculus: Calculus,
    readonly types: Types,
    readonly variant: Reduction,
  ) {}

  /** A ⇒ B @ℓ, or fail[A ⇒ B]@ℓ */
  labelled = (kind: 'cast' | 'fail', A: Type, B: Type, label: SignedLabel): Cast =>
    this.make(kind, A, B, { label });
  id = (A: Type): Cast => this.make('id', A, A, {});
  inj = (A: Type): Cast => this.make('inj', A, UNKNOWN, {});
  proj = (B: Type, label: SignedLabel): Cast => this.make('proj', UNKNOWN, B, { label });
  clash = (A: Type, B: Type, injected: Type, projected: Type, label: SignedLabel): Cast =>
    this.make('clash', A, B, { injected, projected, label });
  /** (c ; d) */
  seq = (first: Cast, second: Cast): Cast => this.make('seq', first.source, second.target, { first, second });

  /** (c → d), (c × d), (c + d) */
  cross(kind: Connective, first: Cast, second: Cast): Cast {
    const [from, to] = kind === 'fun' ? [first.target, first.source] : [first.source, first.target];
    const [A, B] = [this.types.make(kind, from, second.source), this.types.make(kind, to, second.target)];
    return this.make(kind, A, B, { first, second });
  }

  complement = memo((label: SignedLabel) => (label.startsWith('+') ? '-' : '+') + label.slice(1));

  components = (c: Cast): Components => (c.components ??= this.calculus.components(this, c));

  /** The calculus's `coerce` and `compose`, remembered. They recurse on the native stack, so each adds one frame only. */
  coerce(A: Type, B: Type, label: SignedLabel): Cast {
    const known = this.coerced(label)(A);
    return known.get(B) ?? remember(known, B, this.calculus.coerce(this, A, B, label));
  }

  compose(c: Cast, d: Cast): Composed {
    const known = this.composed(c);
    return (
      known.get(d) ?? remember(known, d, (this.calculus.composable as ComposableCasts).compose(this, c, d))
    );
  }

  private make(kind: CastSyntax['kind'], source: Type, target: Type, rest: Partial<CastSyntax>): Cast {
    const [c, { calculus }] = [this.store.intern(kind, source, target, rest), this];
    c.form = calculus.form(c);
    c.inert = calculus.isInert(c.form, c);
    c.height = calculus.composable?.height(c) ?? 0;
    c.size = calculus.composable?.size(c) ?? 0;
    return c;
  }
}

function fromEntry(
  casts: Casts,
  entry: CastEntry,
  types: readonly Type[],
  earlier: readonly Cast[],
): Result<Cast> {
  const type = (index: number): Type => types[index] as Type;
  const cast = (index: number): Cast => earlier[index] as Cast;
  // prettier-ignore
  switch (entry[0]) {
    case 'cast': case 'fail': return right(casts.labelled(entry[0], type(entry[1]), type(entry[2]), entry[3]));
    case 'id': case 'inj': return right(casts[entry[0]](type(entry[1])));
    case 'proj': return right(casts.proj(type(entry[1]), entry[2]));
    case 'clash': return right(casts.clash(type(entry[1]), type(entry[2]), type(entry[3]), type(entry[4]), entry[5]));
    case 'seq': return right(casts.seq(cast(entry[1]), cast(entry[2])));
    case 'fun': case 'pair': case 'sum': return right(casts.cross(entry[0], cast(entry[1]), cast(entry[2])));
    case 'declared': return refuse('other-casts', { kind: entry[0] });
  }
}

export function builtInOperations(calculus: Calculus, types: Types, variant: Reduction): CastOperations {
  const casts = new Casts(calculus, types, variant);
  const { admits, precision, composable, safety } = calculus;
  return {
    isRecord: false,
    store: casts.store,
    admits,
    precision,
    fromEntry: (...given) => fromEntry(casts, ...given),
    isWhole: (c) => right(calculus.isWhole(c)),
    coerce: (A, B, label) => right(casts.coerce(A, B, label)),
    components: (c) => right(casts.components(c)),
    applyCast: (V, c) => right(calculus.applyCast(casts, V, c)),
    compose: (c, d) => right(casts.compose(c, d)),
    sizeHeight: composable?.sizeHeight,
    unsafeFor: safety && ((c) => right(safety.unsafeFor(c))),
  };
}
