/** The paper's compilation of the GTLC to a cast calculus. It inserts every cast, identity casts too. */
import { type Recursion, unwind } from '../certificates/recursion.js';
import type { Binder } from '../certificates/syntax.js';
import type { InternedCast } from './engine/interned-cast.js';
import type { Semantics } from './engine/semantics.js';
import type { Numbering } from './engine/numbering.js';
import { casted, constant, node, type Term, variable } from './engine/terms.js';
import { Scope } from './gtlc/scope.js';
import { BOOL, type Compound, compound, matching, type Type } from './gtlc/types.js';
import type { Typed } from './gtlc/typing.js';

/** A cast that compilation put on `subject`, for the site labelled `label`. */
export interface InsertedCast {
  readonly label: string;
  readonly subject: Typed;
  readonly cast: InternedCast;
  /** Whether the site is part of the fixed point that a `letrec` stands for, which the program did not write. */
  readonly fixedPoint: boolean;
}

export interface Compiled {
  readonly term: Term;
  readonly casts: readonly InsertedCast[];
}

/** A class, because V8 is slow with a generator function that is made anew for each program. */
class Compiler {
  readonly casts: InsertedCast[] = [];
  private readonly scope = new Scope<null>();

  constructor(
    private readonly semantics: Semantics,
    private readonly numbering: Numbering,
  ) {}

  *castTo(subject: Typed, target: Type, site: Typed & { readonly label: string }): Recursion<Term> {
    const { label, fixedPoint = false } = site;
    const term = yield this.visit(subject);
    const cast = this.numbering.intern(this.numbering.calculus.make(subject.type, target, `+${label}`));
    this.casts.push({ label, subject, cast, fixedPoint });
    return casted(term, cast);
  }

  *under({ name }: Binder<Type>, body: Recursion<Term>): Recursion<Term> {
    this.scope.enter(name, null);
    const term = yield body;
    this.scope.leave(name);
    return term;
  }

  *visit(expr: Typed): Recursion<Term> {
    const { type } = expr;
    switch (expr.kind) {
      case 'var':
        return variable(this.scope.find(expr.name)?.index as number, type);
      case 'const':
        return constant(expr.constant, type);
      case 'lam':
        return node('lam', type, null, [yield* this.under(expr.binder, this.visit(expr.parts[0]))]);
      case 'app': {
        const arrow = matching(expr.parts[0].type, 'fun') as Compound;
        return node('app', type, null, [
          yield* this.castTo(expr.parts[0], arrow, expr),
          yield* this.castTo(expr.parts[1], arrow.left, expr),
        ]);
      }
      case 'if': {
        const [test, yes, no] = expr.parts;
        return node('if', type, null, [
          yield* this.castTo(test, BOOL, expr),
          yield* this.castTo(yes, type, expr),
          yield* this.castTo(no, type, expr),
        ]);
      }
      case 'pair':
        return node('pair', type, null, [yield this.visit(expr.parts[0]), yield this.visit(expr.parts[1])]);
      case 'fst':
      case 'snd':
        return node(expr.kind, type, null, [
          yield* this.castTo(expr.parts[0], matching(expr.parts[0].type, 'pair') as Compound, expr),
        ]);
      case 'inl':
      case 'inr':
        return node(expr.kind, type, null, [yield this.visit(expr.parts[0])]);
      case 'case': {
        const subject = yield* this.castTo(
          expr.parts[0],
          compound('sum', expr.left.type, expr.right.type),
          expr,
        );
        const left = yield* this.under(expr.left, this.castTo(expr.parts[1], type, expr));
        const right = yield* this.under(expr.right, this.castTo(expr.parts[2], type, expr));
        return this.semantics.buildCase(subject, left, right, type);
      }
    }
  }
}

export function compile(program: Typed, semantics: Semantics, numbering: Numbering): Compiled {
  const compiler = new Compiler(semantics, numbering);
  return { term: unwind(compiler.visit(program)), casts: compiler.casts };
}
