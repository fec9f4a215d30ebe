/** The type checker of the gradually typed lambda calculus (GTLC): Γ ⊢ M : A. */
import type { Limits } from '../../certificates/limits.js';
import type { Primitive } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Binder, Constant, ExprOf } from '../../certificates/syntax.js';
import { mismatchHint, unboundHint } from './hints.js';
import { isPrimitive, typeOfConstant } from './primitives.js';
import { Scope } from './scope.js';
import { Source, type Span } from './source.js';
import type { Origin, Surface } from './surface.js';
import { BOOL, type Compound, compound, consistent, join, matching, type Type } from './types.js';

export type Typed = ExprOf<Type, Origin & { readonly type: Type }>;

/** The primitive that `expr` is, if it is one. */
export const primitiveOf = (expr: Typed): Primitive | undefined =>
  expr.kind === 'const' && expr.constant.kind === 'prim' ? expr.constant.name : undefined;

const shown = (type: Type): string => showType(type, 200);

class Typing {
  private readonly scope = new Scope<Type>();
  private nodes = 0;

  constructor(
    private readonly source: Source,
    private readonly limits: Limits,
  ) {}

  private mismatch(found: Typed, expected: string, wanted?: Type, primitive?: Primitive): Error {
    return this.source.typeError(
      found.span,
      `expected ${expected}, but this has type ${shown(found.type)}${mismatchHint(this.source.text, found.span, found.type, wanted, primitive)}`,
    );
  }

  private constant(k: Constant, span: Span): Typed {
    return {
      kind: 'const',
      constant: k,
      parts: [],
      span,
      type: this.source.bounded(typeOfConstant(k), span),
    };
  }

  private demand(found: Typed, type: Type, what: string, primitive?: Primitive): void {
    if (!consistent(found.type, type))
      throw this.mismatch(found, `${what} consistent with ${shown(type)}`, type, primitive);
  }

  private matched(found: Typed, kind: 'fun' | 'pair'): Compound {
    const type = matching(found.type, kind);
    if (type === null) throw this.mismatch(found, kind === 'fun' ? 'a function' : 'a pair');
    return type;
  }

  private joined(first: Typed, second: Typed): Type {
    const type = join(first.type, second.type);
    if (type === null)
      throw this.mismatch(second, `a branch consistent with the first, ${shown(first.type)}`, first.type);
    return this.source.bounded(type, second.span);
  }

  private *under(binder: Binder<Type>, body: Surface): Recursion<Typed> {
    this.scope.enter(binder.name, binder.type);
    const typed = yield this.infer(body);
    this.scope.leave(binder.name);
    return typed;
  }

  private *application(expr: Surface & { kind: 'app' }): Recursion<Typed> {
    const [written, operand] = expr.parts;
    // In a `let` or an ascription the argument comes first in the text, so its errors do too.
    const early =
      expr.infers === true || (written.span.start === expr.span.start && written.span.end === expr.span.end)
        ? yield this.infer(operand)
        : null;
    const inferred = expr.infers === true && early !== null && written.kind === 'lam';
    const f = yield this.infer(
      inferred ? { ...written, binder: { ...written.binder, type: early.type } } : written,
    );
    const { left, right } = this.matched(f, 'fun');
    const argument = early ?? (yield this.infer(operand));
    this.demand(argument, left, 'a type', primitiveOf(f));
    const { label, span, fixedPoint } = expr;
    return {
      kind: 'app',
      label,
      parts: [f, argument],
      type: right,
      span,
      ...(fixedPoint && { fixedPoint }),
      ...((expr.infers ?? expr.isLet) && { isLet: true }),
    };
  }

  *infer(expr: Surface): Recursion<Typed> {
    const { span } = expr;
    if (++this.nodes > this.limits.programSize) throw this.source.pastLimit('programSize');
    switch (expr.kind) {
      case 'var': {
        const { name } = expr;
        const type = this.scope.find(name)?.value;
        if (type !== undefined) return { ...expr, type };
        if (isPrimitive(name)) return this.constant({ kind: 'prim', name }, span);
        const hint = unboundHint(this.source.text, span, name);
        throw this.source.typeError(
          span,
          `expected a bound variable or a primitive, found ${this.source.quote(span)}${hint}`,
        );
      }
      case 'const':
        return this.constant(expr.constant, span);
      case 'lam': {
        const body = yield* this.under(expr.binder, expr.parts[0]);
        return {
          ...expr,
          parts: [body],
          type: this.source.bounded(compound('fun', expr.binder.type, body.type), span),
        };
      }
      case 'app':
        return yield* this.application(expr);
      case 'if': {
        const test = yield this.infer(expr.parts[0]);
        this.demand(test, BOOL, 'a condition');
        const [yes, no] = [yield this.infer(expr.parts[1]), yield this.infer(expr.parts[2])];
        return { ...expr, parts: [test, yes, no], type: this.joined(yes, no) };
      }
      case 'pair': {
        const [left, right] = [yield this.infer(expr.parts[0]), yield this.infer(expr.parts[1])];
        return {
          ...expr,
          parts: [left, right],
          type: this.source.bounded(compound('pair', left.type, right.type), span),
        };
      }
      case 'fst':
      case 'snd': {
        const pair = yield this.infer(expr.parts[0]);
        const { left, right } = this.matched(pair, 'pair');
        return { ...expr, parts: [pair], type: expr.kind === 'fst' ? left : right };
      }
      case 'inl':
      case 'inr': {
        const part = yield this.infer(expr.parts[0]);
        const [left, right] = expr.kind === 'inl' ? [part.type, expr.other] : [expr.other, part.type];
        return { ...expr, parts: [part], type: this.source.bounded(compound('sum', left, right), span) };
      }
      case 'case': {
        const subject = yield this.infer(expr.parts[0]);
        this.demand(
          subject,
          this.source.bounded(compound('sum', expr.left.type, expr.right.type), span),
          'a sum',
        );
        const [left, right] = [
          yield* this.under(expr.left, expr.parts[1]),
          yield* this.under(expr.right, expr.parts[2]),
        ];
        return { ...expr, parts: [subject, left, right], type: this.joined(left, right) };
      }
    }
  }
}

/** Types `program`, whose spans point into `text`. Throws a `FaultError` at a type error or past a limit. */
export const typeCheck = (program: Surface, text: string, limits: Limits): Typed =>
  unwind(new Typing(new Source(text, limits), limits).infer(program));
