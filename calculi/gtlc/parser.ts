/** The grammar of expressions, as `docs/reference/language.md` gives it. */
import { type Recursion, unwind } from '../../certificates/recursion.js';
import type { Constant } from '../../certificates/syntax.js';
import { letForm } from './definitions.js';
import { caseForm, functionForm, ifForm } from './forms.js';
import { atAnd, atBareDefinition, atFun, atMatch, atWith } from './keywords.js';
import type { Token } from './lexer.js';
import { operatorChain } from './operators.js';
import { parseAnnotation } from './patterns.js';
import { ProgramCursor } from './program-cursor.js';
import { placeOf } from './source.js';
import { Site, type Surface } from './surface.js';
import { UNKNOWN } from './types.js';

export type Parsing = Recursion<Surface>;

export class Parser extends ProgramCursor {
  /** The applications that `(…)@l` may label: those written as such, and not yet in parentheses. */
  readonly bare = new WeakSet<Surface>();

  program(): Surface {
    const expr = unwind(this.item());
    this.takeSugar(';;');
    if (this.token.kind === 'end') return expr;
    const isAnother = this.atMargin() || this.sees(-1, ';;');
    throw this.expected(
      'the end of the program',
      isAnother
        ? '; a program has one expression, which comes last: indent a line that goes on with it'
        : undefined,
    );
  }

  /** What starts a file or follows a definition. */
  item(): Parsing {
    if (atBareDefinition(this)) throw this.expected('a definition or an expression');
    return this.expr(true);
  }

  /** It is `outermost` if there is nothing around it but definitions. */
  *expr(outermost = false): Parsing {
    this.descend();
    const form = this.formHere();
    return this.ascend(yield* form ? form(this, this.advance(), outermost) : operatorChain(this));
  }

  /** The form that starts here, if it is one of those that reach as far to the right as they can. */
  private formHere(): typeof letForm | undefined {
    if (this.at('\\') || atFun(this)) return functionForm;
    if (this.at('case') || atMatch(this)) return caseForm;
    return this.at('if') ? ifForm : this.sees(0, 'let', 'letrec') ? letForm : undefined;
  }

  private atArgument(): boolean {
    if (this.atMargin()) return false;
    if (this.token.kind === 'name') return !atAnd(this) && !atWith(this) && !atBareDefinition(this);
    return this.token.kind === 'number' || this.sees(0, '(', 'true', 'false');
  }

  *operand(): Parsing {
    const first = this.token;
    if (this.formHere()) {
      this.isCore = false;
      return yield this.expr();
    }
    if (this.take('-')) return yield* this.negation(first);
    if (this.takeSugar('¬')) return yield* this.prefixed(first, (site, b) => site.primitive('not', b));
    if (this.take('inl') || this.take('inr')) return yield* this.injection(first);
    let expr: Surface;
    if (this.take('fst') || this.take('snd')) {
      const [label, pair] = [this.label(first), yield* this.atom()];
      expr = new Site(this.since(first), label).project(first.text as 'fst' | 'snd', pair);
      if (this.atArgument()) this.isCore = false;
    } else expr = yield* this.atom();
    while (this.atArgument()) {
      const argument = yield* this.atom();
      expr = new Site(this.since(first), placeOf(first)).apply(expr, argument);
      this.bare.add(expr);
    }
    return expr;
  }

  private *negation(minus: Token): Parsing {
    const isLiteral = this.token.kind === 'number';
    if (isLiteral && this.token.text.endsWith('n'))
      throw this.expected('an `Int` literal after `-`', '; a `Nat` is never negative');
    this.isCore &&= isLiteral && this.sees(-2, '(') && this.sees(1, ')');
    if (isLiteral) return this.constant(minus, { kind: 'int', value: -this.magnitude() });
    return yield* this.prefixed(minus, (site, n) => site.primitive('sub', site.integer(0n), n));
  }

  private *prefixed(sign: Token, build: (site: Site, operand: Surface) => Surface): Parsing {
    this.descend();
    const operand = this.ascend(yield this.operand());
    return build(new Site(this.since(sign), placeOf(sign)), operand);
  }

  private *injection(first: Token): Parsing {
    let other = UNKNOWN;
    if (this.take('[')) {
      other = parseAnnotation(this);
      this.expect(']');
    } else this.isCore = false;
    const part = yield* this.atom();
    if (this.atArgument())
      throw this.expected(
        `the end of the \`${first.text}\``,
        `; it takes one value: write \`${first.text} (f x)\``,
      );
    return new Site(this.since(first), placeOf(first)).inject(first.text as 'inl' | 'inr', other, part);
  }

  private constant(first: Token, constant: Constant): Surface {
    return { kind: 'const', constant, parts: [], span: this.since(first) };
  }

  private magnitude(): bigint {
    const token = this.advance();
    const digits = token.text.replace(/^0+|n$/g, '');
    if (digits.length > this.limits.integerDigits) throw this.pastLimit('integerDigits', token);
    return BigInt(digits);
  }

  private *atom(): Parsing {
    const first = this.token;
    if (this.take('(')) return yield* this.parenthesized(first);
    if (this.take('true') || this.take('false'))
      return this.constant(first, { kind: 'bool', value: first.text === 'true' });
    if (first.kind === 'number')
      return this.constant(first, {
        kind: first.text.endsWith('n') ? 'nat' : 'int',
        value: this.magnitude(),
      });
    if (first.kind !== 'name') throw this.expected('an expression');
    return { kind: 'var', name: this.advance().text, parts: [], span: this.since(first) };
  }

  private *parenthesized(open: Token): Parsing {
    if (this.take(')')) return this.constant(open, { kind: 'unit' });
    // A negative literal is no level of nesting.
    const parts = [
      yield this.at('-') && this.peek(1).kind === 'number' && this.sees(2, ')')
        ? this.operand()
        : this.expr(),
    ];
    while (this.take(',')) parts.push(yield this.expr());
    if (parts.length > 2) this.isCore = false;
    const type = parts.length === 1 && this.take(':') ? parseAnnotation(this) : null;
    this.close(open);
    const { end } = this.peek(-2);
    const inner = parts.reduceRight((right, left) => ({
      kind: 'pair',
      parts: [left, right],
      span: { start: left.span.start, end },
    }));
    const labelled = this.token.kind === 'label' ? this.token : null;
    const label = this.label(open);
    const span = this.since(open);
    if (type !== null) return new Site(span, label).ascribe(inner, type);
    if (labelled === null) return { ...inner, span };
    if (inner.kind === 'app' && this.bare.has(inner)) return { ...inner, label, span };
    const advice = ['if', 'case', 'fst', 'snd'].includes(inner.kind)
      ? `; the label of \`${inner.kind}\` follows the keyword, as in \`${inner.kind}@l\``
      : '';
    throw this.error(
      labelled,
      `expected an application or an ascription in the parentheses before this label${advice}`,
    );
  }
}
