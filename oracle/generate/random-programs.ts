/**
 * Random programs, well typed by construction. Each expression is drawn for a static type, one without `?`, and its
 * type is that with `?` in some places. Two such types are always consistent, and no cast between them fails.
 * Failures come from `mismatched` and `operand` alone, which hide a difference between two static types under `?`.
 */
import { typeOfConstant } from '../../calculi/gtlc/primitives.js';
import type { Surface } from '../../calculi/gtlc/surface.js';
import { BOOL, type Compound, compound, isCompound, type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import { PRIMITIVES } from '../../certificates/names.js';
import type { Binder } from '../../certificates/syntax.js';
import { castForms } from './cast-forms.js';
import { common, TypeGenerator } from './random-types.js';
import { apply, ascribe, type Branch, build, caseOf, lambda, variable } from './expressions.js';
import { valueOf } from './forms.js';

/** The variables in scope, with their static types. */
type Scope = readonly Binder<Type>[];

const FORMS = ['cast', 'introduce', 'call', 'bind', 'primitive', 'if', 'project', 'case'] as const;

const TYPED_PRIMITIVES = PRIMITIVES.map((name) => ({
  name,
  expr: build.constant({ kind: 'prim', name }),
  type: typeOfConstant({ kind: 'prim', name }),
}));

/** Whether applications and projections lead from `type` to `staticType`. */
const leadsTo = (type: Type, staticType: Type): boolean =>
  type === staticType ||
  (isCompound(type) &&
    type.kind !== 'sum' &&
    (leadsTo(type.right, staticType) || (type.kind === 'pair' && leadsTo(type.left, staticType))));

/** Draws one program. */
export class ProgramGenerator extends TypeGenerator {
  /** How often a cast hides a value of another type. Some programs have none, and so run to a value. */
  private readonly mismatchRate = this.pick([0, 0, 15, 30, 60]);
  /** How often an operand is a value of the wrong kind. With several, the one that is blamed shows the order of evaluation. */
  private readonly wrongOperandRate = this.mismatchRate === 0 ? 0 : this.pick([0, 15, 40]);
  /** How often an operand has type `?`, so that its site has a cast to make. */
  private readonly unknownOperandRate = this.pick([0, 0, 15, 40]);
  /** Few, so that some are shadowed. */
  private readonly names = ['x', 'y', 'z', 'f', 'g'].slice(0, this.pick([2, 2, 3, 5]));
  private readonly forms = FORMS.flatMap((form) => Array<typeof form>(this.pick([1, 1, 2, 6])).fill(form));
  private readonly castForms = castForms(this.staticType(0), this.without);
  /** How often a cast is made by a form other than an ascription. */
  private readonly otherFormRate = this.pick([0, 40, 90]);
  private readonly primitives = TYPED_PRIMITIVES.filter(({ name }) => !this.without.includes(name));

  program(size: number): Surface {
    const budget = 2 + this.below(size);
    if (this.chance(50)) return this.expression([], this.staticType(this.chance(15) ? 2 : 0), budget);
    // A compound value goes through several casts, and is then taken apart.
    const staticType = compound(
      this.pick(['fun', ...this.connectives]),
      this.staticType(this.chance(15) ? 2 : 1),
      this.staticType(1),
    );
    return this.consume(
      [],
      this.casts([], staticType, budget / 4, 1 + this.below(4)),
      staticType,
      budget / 4,
    );
  }

  private expression(scope: Scope, staticType: Type, size: number): Surface {
    const usable = scope.filter(({ type }) => leadsTo(type, staticType));
    if (usable.length > 0 && this.chance(size < 2 ? 85 : 25)) {
      const { name, type } = this.pick(usable);
      return this.eliminate(scope, variable(name), type, staticType, size / 2);
    }
    if (size < 2) return this.introduce(scope, staticType, 0);
    return this.form(scope, staticType, size) ?? this.expression(scope, staticType, size);
  }

  private operand(scope: Scope, staticType: Type, size: number): Surface {
    if (this.chance(this.wrongOperandRate)) {
      const wrong = ascribe(this.expression(scope, this.clashing(staticType), size / 2), UNKNOWN);
      return this.chance(40) ? ascribe(wrong, staticType) : wrong;
    }
    const expr = this.expression(scope, staticType, size);
    return this.chance(this.unknownOperandRate) ? ascribe(expr, UNKNOWN) : expr;
  }

  /** It gives nothing if the form that it draws cannot be had. */
  private form(scope: Scope, staticType: Type, size: number): Surface | undefined {
    const [other, half] = [this.staticType(this.chance(30) ? 2 : 1), size / 2];
    const part = (type: Type, share = half): Surface => this.operand(scope, type, share);
    const through = (type: Type): Surface => this.eliminate(scope, part(type), type, staticType, half);
    const partial = !this.without.includes('partial-primitives');
    switch (this.pick(this.forms)) {
      case 'cast':
        return this.casts(scope, staticType, size - 2, 1 + this.below(2));
      case 'introduce':
        return isCompound(staticType) ? this.introduce(scope, staticType, size - 1) : undefined;
      case 'call':
        return through(compound('fun', other, staticType));
      case 'bind': {
        const type = this.pick([other, staticType, staticType, compound('fun', other, staticType)]);
        const bound = part(type, size / 3);
        return apply(build.lambda(...this.under(scope, type, staticType, (size * 2) / 3)), bound);
      }
      case 'primitive': {
        const fitting = this.primitives.filter(({ type }) => leadsTo(type, staticType));
        if (fitting.length === 0 || (isCompound(staticType) && !partial)) return undefined;
        const { expr, type } = this.pick(fitting);
        const operator = partial && this.chance(20) ? ascribe(expr, this.lessPrecise(type)) : expr;
        return this.eliminate(scope, operator, type, staticType, half);
      }
      case 'if':
        if (this.without.includes('if')) return undefined;
        return build.conditional(
          part(BOOL, size / 3),
          part(staticType, size / 3),
          part(staticType, size / 3),
        );
      case 'project':
        if (!this.connectives.includes('pair')) return undefined;
        return through(
          this.chance(50) ? compound('pair', staticType, other) : compound('pair', other, staticType),
        );
      case 'case': {
        if (!this.connectives.includes('sum')) return undefined;
        const sum = compound('sum', this.pick([other, staticType]), this.pick([other, staticType]));
        return this.analyse(scope, part(sum), sum, staticType, half);
      }
    }
  }

  private introduce(scope: Scope, staticType: Type, size: number): Surface {
    switch (staticType.kind) {
      case 'fun':
        return build.lambda(...this.under(scope, staticType.left, staticType.right, size));
      case 'pair':
        return build.pair(
          this.operand(scope, staticType.left, size / 2),
          this.operand(scope, staticType.right, size / 2),
        );
      case 'sum': {
        const kind = this.pick(['inl', 'inr'] as const);
        const [taken, other] =
          kind === 'inl' ? [staticType.left, staticType.right] : [staticType.right, staticType.left];
        return build.inject(kind, this.lessPrecise(other), this.expression(scope, taken, size));
      }
      case 'Int':
        return valueOf(
          staticType,
          UNKNOWN,
          this.below(10) * this.pick([1, 1, 1, ...this.ifKept('negatives', -1)]),
        );
      case '?':
      case 'Nat':
      case 'Bool':
      case 'Unit':
        return valueOf(staticType, UNKNOWN, this.below(6));
    }
  }

  /** A binder for `parameter`, and a body in its scope. */
  private under(scope: Scope, parameter: Type, staticType: Type, size: number): Branch {
    const name = this.pick(this.names);
    const inner = [...scope.filter((bound) => bound.name !== name), { name, type: parameter }];
    const binder = { name, type: this.lessPrecise(parameter) };
    if (!isCompound(parameter) || leadsTo(parameter, staticType) || this.chance(35))
      return [binder, this.expression(inner, staticType, size)];
    // A cast on a compound argument can only show if the argument is used.
    const used = this.consume(inner, variable(name), parameter, size / 2);
    return [binder, apply(lambda('w', UNKNOWN, this.expression(inner, staticType, size / 2)), used)];
  }

  private castTo(expr: Surface, target: Type): Surface {
    return (this.chance(this.otherFormRate) ? this.pick(this.castForms) : ascribe)(expr, target);
  }

  /** An expression under `count` casts, some of which may fail. */
  private casts(scope: Scope, staticType: Type, size: number, count: number): Surface {
    if (count === 0) return this.expression(scope, staticType, size);
    const inner = (type: Type): Surface => this.casts(scope, type, size - 1, count - 1);
    return this.chance(this.mismatchRate)
      ? this.mismatched(inner, staticType)
      : this.castTo(inner(staticType), this.lessPrecise(staticType));
  }

  /** A value of another type, hidden under `?`. Unless it is cast back here, the cast that fails is at the site that uses it. */
  private mismatched(inner: (type: Type) => Surface, staticType: Type): Surface {
    const truth = this.altered(staticType);
    const hidden = ascribe(inner(truth), this.lessPrecise(common(truth, staticType), 35));
    return this.chance(60)
      ? this.castTo(hidden, this.chance(60) ? staticType : this.lessPrecise(staticType))
      : hidden;
  }

  /** One application or projection of `expr`, and the static type of the result. */
  private step(scope: Scope, expr: Surface, type: Compound, left: boolean, size: number): [Surface, Type] {
    // With no size left, an argument may not use a variable: that might need an argument in its turn.
    if (type.kind === 'fun')
      return [apply(expr, this.operand(size < 0.5 ? [] : scope, type.left, size)), type.right];
    return [build.project(left ? 'fst' : 'snd', expr), left ? type.left : type.right];
  }

  /** Takes `expr` from `type` to an `staticType` that it leads to. */
  private eliminate(scope: Scope, expr: Surface, type: Type, staticType: Type, size: number): Surface {
    if (type === staticType || !isCompound(type)) return expr;
    const left = leadsTo(type.left, staticType) && (!leadsTo(type.right, staticType) || this.chance(50));
    const [next, rest] = this.step(scope, expr, type, left, size);
    return this.eliminate(scope, next, rest, staticType, size / 2);
  }

  /** Takes `expr` apart, to whatever it holds. */
  private consume(scope: Scope, expr: Surface, type: Type, size: number): Surface {
    if (!isCompound(type) || this.chance(8)) return expr;
    if (type.kind !== 'sum')
      return this.consume(scope, ...this.step(scope, expr, type, this.chance(50), size / 2), size / 2);
    return this.analyse(scope, expr, type, this.pick([type.left, type.right]), size / 2);
  }

  private analyse(scope: Scope, subject: Surface, sum: Compound, staticType: Type, size: number): Surface {
    const branch = (type: Type): Branch => this.under(scope, type, staticType, size / 2);
    return caseOf(subject, branch(sum.left), branch(sum.right));
  }
}
