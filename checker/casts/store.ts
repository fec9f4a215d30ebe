/** Casts. Each is made once in a run, so equal casts are `===`, and what the calculus says of one is kept on it. */
import { type Eq, eqStrict } from 'fp-ts/lib/Eq.js';
import type { SignedLabel } from '../../certificates/lines.js';
import type { Connective, Consistency, Form } from '../../certificates/names.js';
import { showCast } from '../../certificates/notation.js';
import { type Cast as CastTree, isCastField } from '../../certificates/syntax.js';
import { kept, memo } from '../memo.js';
import type { Calculus, Components, ComposableCasts, Composed } from './structures.js';
import { consistency, type Type, type Types, UNKNOWN } from '../syntax/types.js';

export type Field = Type | SignedLabel | Cast;

/** Every cast has every field. Those that its kind has no use for hold `''`, `[]`, `?` or `NO_CAST`. */
export interface CastSyntax {
  readonly kind: CastTree['kind'];
  readonly source: Type;
  readonly target: Type;
  readonly label: SignedLabel;
  readonly first: Cast;
  readonly second: Cast;
  readonly injected: Type;
  readonly projected: Type;
  /** Of a declared cast: its constructor, how that prints, and what it is applied to. */
  readonly name: string;
  readonly notation: string;
  readonly fields: readonly Field[];
}

export interface Cast extends CastSyntax {
  readonly form: Form;
  readonly inert: boolean;
  readonly consistent: Consistency;
  /** The measures of a composable cast; 0 for any other. */
  readonly height: number;
  readonly size: number;
  /** The extent of the cast as a tree, for the limits. */
  readonly depth: number;
  readonly nodes: number;
  /** Kept here once they have been asked for. */
  components: Components | null;
}

export const NO_CAST = { height: 0, size: 0, depth: 0, nodes: 0 } as Cast;

export const sameCast: Eq<Cast> = eqStrict;

export const isCross = ({ form }: Cast): boolean => form === 'fun' || form === 'pair' || form === 'sum';

export const printCast = (c: CastSyntax): string => showCast(c as CastTree, 300);

/** The casts of one run. Whether the calculus admits one is judged when the trace defines it. */
export class Casts {
  count = 0;
  private readonly ids = new Map<Field, number>();
  private readonly idOf = memo(() => this.ids.size, this.ids);
  private readonly made = new Map<string, Cast>();
  private readonly coerced = memo<SignedLabel, (A: Type) => Map<Type, Cast>>(() => memo(() => new Map()));
  private readonly composed = memo<Cast, Map<Cast, Composed>>(() => new Map());

  constructor(
    private readonly types: Types,
    private readonly calculus: Calculus,
  ) {}

  /** A ⇒ B @ℓ, or fail[A ⇒ B]@ℓ */
  labelled = (kind: 'cast' | 'fail', A: Type, B: Type, label: SignedLabel): Cast =>
    this.make(kind, A, B, { label });
  id = (A: Type): Cast => this.make('id', A, A, {});
  inj = (A: Type): Cast => this.make('inj', A, UNKNOWN, {});
  proj = (B: Type, label: SignedLabel): Cast => this.make('proj', UNKNOWN, B, { label });
  clash = (A: Type, B: Type, injected: Type, projected: Type, label: SignedLabel): Cast =>
    this.make('clash', A, B, { injected, projected, label });
  declared = (A: Type, B: Type, name: string, notation: string, fields: readonly Field[]): Cast =>
    this.make('declared', A, B, { name, notation, fields });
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
    return known.get(B) ?? kept(known, B, this.calculus.coerce(this, A, B, label));
  }

  compose(c: Cast, d: Cast): Composed {
    const known = this.composed(c);
    return known.get(d) ?? kept(known, d, (this.calculus.composable as ComposableCasts).compose(this, c, d));
  }

  private make(kind: CastSyntax['kind'], source: Type, target: Type, rest: Partial<CastSyntax>): Cast {
    const { calculus } = this;
    const { label = '', first = NO_CAST, second = NO_CAST, injected = UNKNOWN, projected = UNKNOWN } = rest;
    const { name = '', notation = '', fields = [] } = rest;
    const key = `${[kind, source, target, label, first, second, injected, projected, name, notation, ...fields].map(this.idOf)}`;
    const made = this.made.get(key);
    if (made !== undefined) return made;
    const parts = [first, second, ...fields.filter((field) => isCastField(field as CastTree))] as Cast[];
    // prettier-ignore
    const c = {
      kind, source, target, label, first, second, injected, projected, name, notation, fields,
      form: 'id' as Form, inert: false, height: 0, size: 0, components: null,
      consistent: consistency(source, target),
      depth: 1 + Math.max(...parts.map((part) => part.depth)),
      nodes: parts.reduce((sum, part) => sum + part.nodes, 1),
    };
    // A record remembers its answers by the identity of the cast, so the calculus is asked about this very object.
    c.form = calculus.form(c);
    c.inert = calculus.isInert(c.form, c);
    c.height = calculus.composable?.height(c) ?? 0;
    c.size = calculus.composable?.size(c) ?? 0;
    this.count++;
    return kept(this.made, key, c);
  }
}
