/** The paper's compilation of the GTLC to a cast calculus. It inserts every cast, identity casts too. */
import { type Recursion, unwind } from '../certificates/recursion.js';
import { byKind, type Cases } from '../certificates/signature.js';
import { bindersOf } from '../certificates/walk.js';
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

const noCasts = (): Type[] => [];
const pairType = ({ parts: [pair] }: Typed): Type[] => [matching((pair as Typed).type, 'pair') as Compound];

/** For each form, the type that each of its parts is cast to. */
const CAST_TARGETS: Cases<Typed, readonly Type[]> = {
  var: noCasts,
  const: noCasts,
  lam: noCasts,
  app({ parts: [f] }) {
    const arrow = matching(f.type, 'fun') as Compound;
    return [arrow, arrow.left];
  },
  if: ({ type }) => [BOOL, type, type],
  pair: noCasts,
  fst: pairType,
  snd: pairType,
  inl: noCasts,
  inr: noCasts,
  case: ({ left, right, type }) => [compound('sum', left.type, right.type), type, type],
};

/** A class, because V8 is slow with a generator function that is made anew for each program. */
class Compiler {
  readonly casts: InsertedCast[] = [];
  private readonly scope = new Scope<null>();

  constructor(
    private readonly semantics: Semantics,
    private readonly numbering: Numbering,
  ) {}

  private castFor(site: Typed, subject: Typed, target: Type): InternedCast {
    const { label, fixedPoint = false } = site as Typed & { readonly label: string };
    const cast = this.numbering.intern(this.numbering.calculus.make(subject.type, target, `+${label}`));
    this.casts.push({ label, subject, cast, fixedPoint });
    return cast;
  }

  *visit(expr: Typed): Recursion<Term> {
    if (expr.kind === 'var') return variable(this.scope.find(expr.name)?.index as number, expr.type);
    if (expr.kind === 'const') return constant(expr.constant, expr.type);
    const [targets, binders] = [byKind(CAST_TARGETS, expr), bindersOf(expr)];
    const parts: Term[] = [];
    for (const [index, part] of expr.parts.entries()) {
      const [target, binder] = [targets[index], binders[index]];
      if (binder !== undefined) this.scope.enter(binder.name, null);
      const term = yield this.visit(part);
      if (binder !== undefined) this.scope.leave(binder.name);
      parts.push(target === undefined ? term : casted(term, this.castFor(expr, part, target)));
    }
    return expr.kind === 'case'
      ? this.semantics.buildCase(...(parts as [Term, Term, Term]), expr.type)
      : node(expr.kind, expr.type, null, parts);
  }
}

export function compile(program: Typed, semantics: Semantics, numbering: Numbering): Compiled {
  const compiler = new Compiler(semantics, numbering);
  return { term: unwind(compiler.visit(program)), casts: compiler.casts };
}
