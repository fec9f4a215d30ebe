/** Expressions before typing, and the builders with which the GTLC parser and the Grift translator desugar. */
import type { Primitive } from '../../certificates/names.js';
import type { Binder, Constant, ExprOf } from '../../certificates/syntax.js';
import type { Span } from './source.js';
import { type Type, UNKNOWN } from './types.js';

export interface Origin {
  readonly span: Span;
  /** On a site that the recursion of a `letrec` is made of, and that the program did not write. */
  readonly fixedPoint?: true;
  /** On the application that a `let` without a type stood for, once typing has filled in the parameter's. */
  readonly isLet?: true;
}

/** `infers` marks the application that a `let` without a type stands for: typing fills in the parameter's. */
export type Surface = ExprOf<Type, Origin & { readonly infers?: true }>;

/** Builds expressions that all stand at `span`, with `label` on every site. */
export class Site {
  constructor(
    readonly span: Span,
    readonly label: string,
    private readonly mark?: Pick<Origin, 'fixedPoint'>,
  ) {}

  /** The same place, for the sites of a fixed point. */
  forFixedPoint(): Site {
    return new Site(this.span, this.label, { fixedPoint: true });
  }

  variable(name: string): Surface {
    return { kind: 'var', name, parts: [], span: this.span };
  }

  constant(constant: Constant): Surface {
    return { kind: 'const', constant, parts: [], span: this.span };
  }

  unit(): Surface {
    return this.constant({ kind: 'unit' });
  }

  integer(value: bigint): Surface {
    return this.constant({ kind: 'int', value });
  }

  boolean(value: boolean): Surface {
    return this.constant({ kind: 'bool', value });
  }

  primitive(name: Primitive, ...args: Surface[]): Surface {
    return this.apply(this.constant({ kind: 'prim', name }), ...args);
  }

  pair(left: Surface, right: Surface): Surface {
    return { kind: 'pair', parts: [left, right], span: this.span };
  }

  project(kind: 'fst' | 'snd', pair: Surface): Surface {
    return { kind, parts: [pair], span: this.span, label: this.label, ...this.mark };
  }

  inject(kind: 'inl' | 'inr', other: Type, part: Surface): Surface {
    return { kind, other, parts: [part], span: this.span };
  }

  lambda(binder: Binder<Type>, body: Surface): Surface {
    return { kind: 'lam', binder, parts: [body], span: this.span };
  }

  apply(f: Surface, ...args: Surface[]): Surface {
    return args.reduce<Surface>(
      (left, right) => ({
        kind: 'app',
        label: this.label,
        parts: [left, right],
        span: this.span,
        ...this.mark,
      }),
      f,
    );
  }

  conditional(test: Surface, yes: Surface, no: Surface): Surface {
    return { kind: 'if', label: this.label, parts: [test, yes, no], span: this.span };
  }

  ascribe(expr: Surface, type: Type): Surface {
    return this.apply(this.lambda({ name: 'x', type }, this.variable('x')), expr);
  }

  let(name: string, type: Type | null, bound: Surface, body: Surface): Surface {
    const applied = this.apply(this.lambda({ name, type: type ?? UNKNOWN }, body), bound);
    return type === null ? { ...applied, infers: true } : applied;
  }

  /** `bound` is a function, which may call itself through the call-by-value fixed point. */
  letrec(binder: Binder<Type>, bound: Surface, body: Surface): Surface {
    const own = this.forFixedPoint();
    const untyped = (name: string, inner: Surface): Surface => own.lambda({ name, type: UNKNOWN }, inner);
    const [f, x, v] = [own.variable('f'), own.variable('x'), own.variable('v')];
    const selfApply = untyped('x', own.apply(f, untyped('v', own.apply(x, x, v))));
    const fixed = own.apply(
      untyped('f', own.apply(selfApply, selfApply)),
      own.lambda(binder, this.ascribe(bound, binder.type)),
    );
    return own.let(binder.name, binder.type, fixed, body);
  }
}
