/**
 * Random programs, well typed by construction. Each expression is drawn for an *intent*, a type without `?`, and its
 * type is that intent with `?` in some places. Two such types are always consistent, and no cast between them fails.
 * Failures come from `disguise` alone, which hides a difference between two intents under `?`.
 */
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import type { Site, Surface } from '../../calculi/gtlc/surface.js';
import { BOOL, type Compound, compound, isCompound, type Type } from '../../calculi/gtlc/types.js';
import { PRIMITIVES } from '../../certificates/names.js';
import type { Binder, Constant } from '../../certificates/syntax.js';
import { common, TypeDrawer } from './draw-types.js';
import { site, span } from './expressions.js';

/** The variables in scope, with their intents. */
type Scope = readonly Binder<Type>[];

/** Few, so that some are shadowed. */
const NAMES = ['x', 'y', 'z', 'f', 'g'];

const PRIMITIVE_TYPES = PRIMITIVES.map((name) => {
  const constant: Constant = { kind: 'prim', name };
  return { constant, type: typeOfConstant(constant) };
});

const mentions = (type: Type, kind: Type['kind']): boolean =>
  type.kind === kind || (isCompound(type) && (mentions(type.left, kind) || mentions(type.right, kind)));

/** Whether applications and projections lead from `type` to `intent`. */
const leadsTo = (type: Type, intent: Type): boolean =>
  type === intent ||
  (isCompound(type) &&
    type.kind !== 'sum' &&
    (leadsTo(type.right, intent) || (type.kind === 'pair' && leadsTo(type.left, intent))));

/** Draws one program. */
export class ProgramDrawer extends TypeDrawer {
  private labels = 0;
  /** How often a cast is a disguise. Some programs have none, and so run to a value. */
  private readonly deceit = this.pick([0, 15, 30, 60]);
  private readonly primitives = this.ifKept('primitives', ...PRIMITIVE_TYPES).filter(
    ({ type }) => !mentions(type, 'Nat') || this.ifKept('nat', type).length > 0,
  );

  program(size: number): Surface {
    const budget = 2 + this.below(size);
    if (this.chance(50)) return this.expression([], this.staticType(this.chance(25) ? 2 : 0), budget);
    // A compound value goes through several casts, and is then taken apart.
    const intent = compound(
      this.pick(['fun', 'fun', ...this.ifKept('pairs', 'pair'), ...this.ifKept('sums', 'sum')]),
      this.staticType(1),
      this.staticType(1),
    );
    return this.consume([], this.casts([], intent, budget / 3, 2 + this.below(3)), intent, budget / 3);
  }

  private label(): string {
    return `l${++this.labels}`;
  }

  private site(): Site {
    return site(this.label());
  }

  private expression(scope: Scope, intent: Type, size: number): Surface {
    const usable = scope.filter(({ type }) => leadsTo(type, intent));
    if (usable.length > 0 && this.chance(size < 2 ? 85 : 35)) {
      const { name, type } = this.pick(usable);
      return this.eliminate(scope, site().variable(name), type, intent, size / 2);
    }
    if (size < 2) return this.introduce(scope, intent, 0);
    const other = this.staticType(2);
    const half = size / 2;
    const through = (type: Type): Surface =>
      this.eliminate(scope, this.expression(scope, type, half), type, intent, half);
    const cast = (): Surface => this.casts(scope, intent, size - 2, 1 + this.below(3));
    const primitives = this.primitives.filter(({ type }) => leadsTo(type, intent));
    const primitive = (): Surface => {
      const { constant, type } = this.pick(primitives);
      return this.eliminate(scope, site().constant(constant), type, intent, half);
    };
    return this.pick<() => Surface>([
      cast,
      cast,
      isCompound(intent) ? cast : () => through(compound('fun', other, intent)),
      () => this.introduce(scope, intent, size - 1),
      () => through(compound('fun', other, intent)),
      () => this.bind(scope, intent, size),
      ...(primitives.length > 0 ? [primitive] : []),
      ...this.ifKept('if', () =>
        this.site().conditional(
          this.expression(scope, BOOL, size / 3),
          this.expression(scope, intent, size / 3),
          this.expression(scope, intent, size / 3),
        ),
      ),
      ...this.ifKept('pairs', () =>
        through(this.chance(50) ? compound('pair', intent, other) : compound('pair', other, intent)),
      ),
      ...this.ifKept('sums', () => {
        const sum = compound('sum', other, this.staticType(1));
        return this.analyse(scope, this.expression(scope, sum, half), sum, intent, half);
      }),
    ])();
  }

  private introduce(scope: Scope, intent: Type, size: number): Surface {
    switch (intent.kind) {
      case 'fun': {
        const exact = this.primitives.filter(({ type }) => type === intent);
        if (exact.length > 0 && this.chance(30)) return site().constant(this.pick(exact).constant);
        return site().lambda(...this.under(scope, intent.left, intent.right, size));
      }
      case 'pair': {
        const parts = [intent.left, intent.right].map((part) => this.expression(scope, part, size / 2));
        return { kind: 'pair', parts: parts as [Surface, Surface], span };
      }
      case 'sum': {
        const kind = this.pick(['inl', 'inr'] as const);
        const [taken, other] = kind === 'inl' ? [intent.left, intent.right] : [intent.right, intent.left];
        return { kind, other: this.blurred(other), parts: [this.expression(scope, taken, size)], span };
      }
      case 'Bool':
        return site().constant({ kind: 'bool', value: this.chance(50) });
      case 'Int':
        return site().constant({ kind: 'int', value: BigInt(this.below(13) - 3) });
      case 'Nat':
        return site().constant({ kind: 'nat', value: BigInt(this.below(4)) });
      default:
        return site().constant({ kind: 'unit' });
    }
  }

  /** A binder for `parameter`, and a body in its scope. */
  private under(scope: Scope, parameter: Type, intent: Type, size: number): [Binder<Type>, Surface] {
    const name = this.pick(NAMES);
    const inner = [...scope.filter((bound) => bound.name !== name), { name, type: parameter }];
    const binder = { name, type: this.blurred(parameter) };
    if (!isCompound(parameter) || leadsTo(parameter, intent) || this.chance(50))
      return [binder, this.expression(inner, intent, size)];
    // A cast on a compound argument can only show if the argument is used.
    const used = this.consume(inner, site().variable(name), parameter, size / 2);
    const rest = this.expression(inner, intent, size / 2);
    return [binder, this.site().let('_', this.blurred(parameter, 100), used, rest)];
  }

  private bind(scope: Scope, intent: Type, size: number): Surface {
    const type = this.staticType(2);
    const bound = this.expression(scope, type, size / 2);
    return this.site().apply(site().lambda(...this.under(scope, type, intent, size / 2)), bound);
  }

  /** An expression under `count` ascriptions or disguises. */
  private casts(scope: Scope, intent: Type, size: number, count: number): Surface {
    if (count === 0) return this.expression(scope, intent, size);
    const inner = (type: Type): Surface => this.casts(scope, type, size - 1, count - 1);
    if (this.chance(this.deceit)) return this.disguise(inner, intent);
    return this.site().ascribe(inner(intent), this.blurred(intent));
  }

  private disguise(inner: (type: Type) => Surface, intent: Type): Surface {
    const truth = this.altered(intent);
    const hidden = this.site().ascribe(inner(truth), this.blurred(common(truth, intent), 35));
    return this.chance(70)
      ? this.site().ascribe(hidden, this.chance(60) ? intent : this.blurred(intent))
      : hidden;
  }

  /** One application or projection of `expr`, and the intent of the result. */
  private step(scope: Scope, expr: Surface, type: Compound, left: boolean, size: number): [Surface, Type] {
    if (type.kind === 'fun')
      return [this.site().apply(expr, this.expression(scope, type.left, size)), type.right];
    const kind = left ? 'fst' : 'snd';
    return [{ kind, label: this.label(), parts: [expr], span }, left ? type.left : type.right];
  }

  /** Takes `expr` from `type` to an `intent` that it leads to. */
  private eliminate(scope: Scope, expr: Surface, type: Type, intent: Type, size: number): Surface {
    if (type === intent || !isCompound(type)) return expr;
    const left = leadsTo(type.left, intent) && (!leadsTo(type.right, intent) || this.chance(50));
    // With no size left, an argument may not use a variable: that might need an argument in its turn.
    const [next, rest] = this.step(size < 0.5 ? [] : scope, expr, type, left, size);
    return this.eliminate(scope, next, rest, intent, size / 2);
  }

  /** Takes `expr` apart, to whatever it holds. */
  private consume(scope: Scope, expr: Surface, type: Type, size: number): Surface {
    if (!isCompound(type) || this.chance(10)) return expr;
    if (type.kind === 'sum')
      return this.analyse(scope, expr, type, this.pick([type.left, type.right]), size / 2);
    return this.consume(
      scope,
      ...this.step(size < 0.5 ? [] : scope, expr, type, this.chance(50), size / 2),
      size / 2,
    );
  }

  private analyse(scope: Scope, subject: Surface, sum: Compound, intent: Type, size: number): Surface {
    const [left, ifLeft] = this.under(scope, sum.left, intent, size / 2);
    const [right, ifRight] = this.under(scope, sum.right, intent, size / 2);
    return { kind: 'case', label: this.label(), left, right, parts: [subject, ifLeft, ifRight], span };
  }
}
