/** Casts. Each is made once in a run, so equal casts are `===`, and what the calculus says of one is kept on it. */
import type { SignedLabel } from '../certificates/lines.js';
import type { Connective, Consistency, Form } from '../certificates/names.js';
import { showCast } from '../certificates/notation.js';
import type { Cast as CastTree } from '../certificates/syntax.js';
import { PairMap, remembered } from './memo.js';
import { premise, reject, within } from './premise.js';
import type { Calculus, Composed } from './structures.js';
import { consistency, type Type, type Types, UNKNOWN } from './types.js';

/** Every cast has every field. Those that its kind has no use for hold `''`, `?` or `NO_CAST`. */
export interface CastSyntax {
  readonly kind: CastTree['kind'];
  readonly source: Type;
  readonly target: Type;
  readonly label: SignedLabel;
  readonly first: Cast;
  readonly second: Cast;
  readonly injected: Type;
  readonly projected: Type;
}

export interface Cast extends CastSyntax {
  readonly id: number;
  readonly form: Form;
  readonly inert: boolean;
  readonly consistent: Consistency;
  /** The measures of a composable cast; 0 for any other. */
  readonly height: number;
  readonly size: number;
  /** The extent of the cast as a tree, for the limits. */
  readonly depth: number;
  readonly nodes: number;
}

export const NO_CAST = { id: 0, height: 0, size: 0, depth: 0, nodes: 0 } as Cast;

export const isCross = ({ form }: Cast): boolean => form === 'fun' || form === 'pair' || form === 'sum';

export const printCast = (c: CastSyntax): string => showCast(c as CastTree, 300);

// prettier-ignore
const BLANK = { label: '', first: NO_CAST, second: NO_CAST, injected: UNKNOWN, projected: UNKNOWN };

/** The casts of one run. Only what the calculus admits can be made. */
export class Casts {
  private count = 0;
  private readonly made = new PairMap<SignedLabel, string, Cast>();
  private readonly typeIds = new Map<Type, number>();
  private readonly complements = new Map<SignedLabel, SignedLabel>();
  private readonly coerced = new Map<SignedLabel, PairMap<Type, Type, Cast>>();
  private readonly composed = new PairMap<Cast, Cast, Composed>();

  constructor(
    private readonly types: Types,
    private readonly calculus: Calculus,
  ) {}

  /** A ⇒ B @ℓ, or fail[A ⇒ B]@ℓ */
  labelled(kind: 'cast' | 'fail', source: Type, target: Type, label: SignedLabel): Cast {
    return this.make({ ...BLANK, kind, source, target, label });
  }

  id(type: Type): Cast {
    return this.make({ ...BLANK, kind: 'id', source: type, target: type });
  }

  inj(source: Type): Cast {
    return this.make({ ...BLANK, kind: 'inj', source, target: UNKNOWN });
  }

  proj(target: Type, label: SignedLabel): Cast {
    return this.make({ ...BLANK, kind: 'proj', source: UNKNOWN, target, label });
  }

  clash(source: Type, target: Type, injected: Type, projected: Type, label: SignedLabel): Cast {
    return this.make({ ...BLANK, kind: 'clash', source, target, injected, projected, label });
  }

  /** (c → d), (c × d), (c + d) */
  cross(kind: Connective, first: Cast, second: Cast): Cast {
    const [from, to] = kind === 'fun' ? [first.target, first.source] : [first.source, first.target];
    const source = this.types.make(kind, from, second.source);
    const target = this.types.make(kind, to, second.target);
    return this.make({ ...BLANK, kind, source, target, first, second });
  }

  /** (c ; d) */
  seq(first: Cast, second: Cast): Cast {
    premise(
      first.target === second.source,
      'in a sequence of casts, the second does not start where the first ends',
    );
    return this.make({ ...BLANK, kind: 'seq', source: first.source, target: second.target, first, second });
  }

  complement(label: SignedLabel): SignedLabel {
    return remembered(this.complements, label, () => (label.startsWith('+') ? '-' : '+') + label.slice(1));
  }

  /** The calculus's `coerce`, remembered. */
  coerce(source: Type, target: Type, label: SignedLabel): Cast {
    const known = remembered(this.coerced, label, () => new PairMap<Type, Type, Cast>());
    return (
      known.get(source, target) ??
      known.set(source, target, this.calculus.coerce(this, source, target, label))
    );
  }

  /** The calculus's `compose`, remembered. */
  compose(c: Cast, d: Cast): Composed {
    const { composable } = this.calculus;
    premise(composable !== undefined, 'the casts of this calculus do not compose');
    return this.composed.get(c, d) ?? this.composed.set(c, d, composable.compose(this, c, d));
  }

  private make(syntax: CastSyntax): Cast {
    const types = [syntax.source, syntax.target, syntax.injected, syntax.projected];
    const ids = types.map((type) => remembered(this.typeIds, type, () => this.typeIds.size));
    const key = `${syntax.kind} ${syntax.first.id} ${syntax.second.id} ${ids.join(' ')}`;
    return this.made.get(syntax.label, key) ?? this.made.set(syntax.label, key, this.admit(syntax));
  }

  private admit(syntax: CastSyntax): Cast {
    const { calculus, types } = this;
    const { kind, source, target, label, first, second, injected, projected } = syntax;
    if (!calculus.admits(syntax)) reject(`the calculus has no cast ${printCast(syntax)}`);
    const depth = 1 + Math.max(first.depth, second.depth);
    const nodes = 1 + first.nodes + second.nodes;
    // A cast in normal form has up to three levels, and five nodes, for each one of its types.
    within(types.limits, 'typeDepth', depth / 3);
    within(types.limits, 'typeSize', nodes / 5);
    within(types.limits, 'definitions', ++this.count);
    const form = calculus.form(syntax);
    // prettier-ignore
    return {
      kind, source, target, label, first, second, injected, projected, depth, nodes, form,
      id: this.count,
      inert: calculus.isInert(form, syntax),
      consistent: consistency(source, target),
      height: calculus.composable?.height(syntax) ?? 0,
      size: calculus.composable?.size(syntax) ?? 0,
    };
  }
}
