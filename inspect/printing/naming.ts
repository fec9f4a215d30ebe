/**
 * Puts the source's names and sugar on the first term of a run, and the steps then carry them along. A step
 * substitutes closed values only, so no variable is ever captured, and a name that is right at the start stays right.
 */
import { isName } from '../../calculi/gtlc/lexer.js';
import { readProgram, type TypedProgram } from '../../calculi/gtlc/program.js';
import type { Origin } from '../../calculi/gtlc/surface.js';
import { unlessFault } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { Start } from '../../certificates/lines.js';
import { PRIMITIVES } from '../../certificates/names.js';
import { showConstant } from '../../certificates/notation.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { IdentityTest } from '../../certificates/replay.js';
import type { ExprOf, Term, Type } from '../../certificates/syntax.js';
import { bindersOf, withParts } from '../../certificates/walk.js';
import { Provenance } from '../blame/provenance.js';
import type { Traced } from '../blame/traced.js';

/**
 * What a node stands for. `letrec f = e in b` is `(λf. b) (fix maker)`, where the maker is `λf. (e : A)`, and `self` is
 * the function that `fix` gives the maker for `f`. `&&` and `||` are on an `if`, and `!=` is on a `not`.
 */
export type Form = 'let' | 'ascription' | 'letrec' | 'fix' | 'maker' | 'self' | '&&' | '||' | '!=';

interface Role extends Pick<Traced, 'fixedPoint'> {
  readonly form?: Form;
  /** The name of a function that the source does not name. */
  readonly called?: string;
}

export type Named = Traced & Role;

/** An expression of the source. It has no spans if it was read from the nodes of a trace. */
type Written = ExprOf<Type, Partial<Origin>>;

const boundBy = (expr: Written): string[] => bindersOf<Type>(expr).flatMap((binder) => binder?.name ?? []);

const partAt = (expr: Written | undefined, ...path: number[]): Written | undefined =>
  path.reduce((up, index) => up?.parts[index], expr);

/** A node that sugar generates has the span of the whole form, so it encloses the parts that the author wrote. */
const encloses = ({ span: outer }: Written, { span: inner }: Written): boolean =>
  outer === undefined || inner === undefined || (outer.start <= inner.start && inner.end <= outer.end);

const isConstant = (expr: Written, text: 'true' | 'false' | 'not'): boolean =>
  expr.kind === 'const' && showConstant(expr.constant) === text;

/** Words that mean something else in a printed term, so no variable may be spelled so. */
const RESERVED: ReadonlySet<string> = new Set([...PRIMITIVES, 'blame', 'with']);

class Namer {
  /** How each name of the source is printed. No two are printed alike. */
  private readonly spellings = new Map<string, string>();
  readonly used = new Set<string>();
  private readonly roles = new Map<Written | undefined, Role>();

  /** The translation of a Grift program numbers its names. `isTranslated` drops each number that is not needed. */
  constructor(program: Written, isTranslated: boolean) {
    const names = new Set<string>();
    for (const pending = [program]; pending.length > 0;) {
      const expr = pending.pop() as Written;
      for (const name of boundBy(expr)) names.add(name);
      pending.push(...expr.parts.toReversed());
    }
    for (const name of names) {
      const stem = isTranslated ? name.replace(/_\d+$/, '') : name;
      const spelling = names.has(stem) || !this.isFree(stem) ? name : stem;
      if (this.isFree(spelling)) this.keep(name, spelling);
    }
    for (const name of names) if (!this.spellings.has(name)) this.respell(name);
  }

  /** `term` is what `expr` compiles to. */
  *named(expr: Written, term: Term): Recursion<Named> {
    if (expr.kind === 'app') this.noteRoles(expr);
    const { fixedPoint } = expr;
    const names = (expr.kind === 'var' ? [expr.name] : boundBy(expr)).map((name) => this.spelled(name));
    const parts: Term[] = [];
    for (const [index, part] of expr.parts.entries()) {
      const outer = term.parts[index] as Term;
      const isBranch = term.kind === 'case-fun' && index > 0;
      const cast = isBranch ? (outer.parts[0] as Term) : outer;
      const inner =
        'label' in expr
          ? { ...withParts(cast, [yield this.named(part, cast.parts[0] as Term)]), fixedPoint }
          : yield this.named(part, cast);
      parts.push(isBranch ? withParts({ ...outer, names: names.slice(index - 1, index) }, [inner]) : inner);
    }
    return { ...withParts(term, parts), names, fixedPoint, ...(this.roles.get(expr) ?? roleOf(expr)) };
  }

  private spelled(name: string): string {
    return this.spellings.get(name) as string;
  }

  private isFree(spelling: string): boolean {
    return isName(spelling) && !RESERVED.has(spelling) && !this.used.has(spelling);
  }

  private keep(name: string, spelling: string): void {
    this.spellings.set(name, spelling);
    this.used.add(spelling);
  }

  private respell(name: string): void {
    const letters = name.normalize().replace(/[^\p{L}\p{N}_']|λ/gu, '_');
    const stem = isName(`${letters}'`) ? letters : `_${letters}`;
    let spelling = stem;
    for (let tries = 0; !this.isFree(spelling); tries++)
      spelling = tries === 0 ? `${stem}'` : `${isName(`${stem}_`) ? stem : 'x'}_${this.used.size + tries}`;
    this.keep(name, spelling);
  }

  private noteRoles(expr: Written & { kind: 'app' }): void {
    const [{ roles }, { fixedPoint }, [f, argument]] = [this, expr, expr.parts];
    if (isConstant(f, 'not') && f.span && encloses(f, argument)) roles.set(f, { form: '!=' });
    if (f.kind !== 'lam' || roles.has(f) || !(encloses(f, argument) || encloses(f, expr))) return;
    const [body] = f.parts;
    const isAscription = body.kind === 'var' && body.name === f.binder.name && encloses(body, argument);
    roles.set(f, { form: isAscription && !fixedPoint ? 'ascription' : 'let', fixedPoint });
    const halves = [partAt(argument, 0, 0, 0), partAt(argument, 0, 0, 1)];
    if (!fixedPoint || !argument.fixedPoint || halves.some((half) => half?.kind !== 'lam')) return;
    const name = this.spelled(f.binder.name);
    roles.set(f, { form: 'letrec', fixedPoint });
    roles.set(partAt(argument, 0), { form: 'fix', called: 'fix', fixedPoint });
    roles.set(partAt(argument, 1), { form: 'maker', called: `make_${name}`, fixedPoint });
    roles.set(partAt(argument, 1, 0, 0), { form: 'ascription', fixedPoint });
    for (const half of halves) {
      roles.set(half, { called: `unroll_${name}`, fixedPoint });
      roles.set(partAt(half, 0, 1), { form: 'self', called: `call_${name}`, fixedPoint });
    }
  }
}

/** The role of a node that the node around it gives none. */
function roleOf(expr: Written): Role | undefined {
  if (expr.kind === 'lam')
    return expr.parts[0].fixedPoint && encloses(expr.parts[0], expr) ? { fixedPoint: true } : undefined;
  if (expr.kind !== 'if' || expr.span === undefined) return undefined;
  const [test, yes, no] = expr.parts;
  if (isConstant(no, 'false') && encloses(no, test)) return { form: '&&' };
  return isConstant(yes, 'true') && encloses(yes, test) ? { form: '||' } : undefined;
}

/** The start line must be one that the checker has passed, and `written` the program that it was made of. */
export class NamedReplay extends Provenance {
  /** The names of the variables, as they are printed. */
  readonly variables: ReadonlySet<string> = new Set();

  constructor(start: Start, limits: Limits, written?: TypedProgram, isIdentity?: IdentityTest) {
    super(start, limits, isIdentity);
    if (this.program === null) return;
    const text = start.program?.text ?? null;
    const read = written ?? (text === null ? undefined : unlessFault(() => readProgram(text, limits)));
    const expr: Written = read?.expr ?? this.program;
    const namer = new Namer(expr, written?.text === null);
    this.focus = unwind(namer.named(expr, this.focus));
    this.variables = namer.used;
  }
}
