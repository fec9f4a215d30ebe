/** The text notation for terms: what `certificates/notation.ts` prints, and its ASCII spelling. */
import type { Cursor } from '../../calculi/gtlc/cursor.js';
import { type Dialect, PROGRAMS, type Token } from '../../calculi/gtlc/lexer.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import type { Type } from '../../calculi/gtlc/types.js';
import { BINARY_PRIMITIVES, PRIMITIVES } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { NO_LABEL } from '../../certificates/record.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { type Bracketed, enclosedType, parseLabel } from './cast-parser.js';
import { type Builder, type ListedTerm, sideOf } from '../terms/listed-term.js';

export const TERMS: Dialect = {
  whole: 'line',
  symbol: /->|=>|<<|>>|[\\.:;,()[\]|<>+*?λ→⇒×★⋆⟨⟩⟪⟫-]/y,
  spellings: { ...PROGRAMS.spellings, '⇒': '=>', '⟨': '<', '⟩': '>', '⟪': '<<', '⟫': '>>' },
  signed: true,
};

const RESERVED: ReadonlySet<string> = new Set(
  'if then else case of with inl inr fst snd true false'.split(' '),
);

export type Parsing = Recursion<ListedTerm>;

/** Reads one line. What is `protected` is what the loose notation extends. */
export class Grammar {
  constructor(
    protected readonly cursor: Cursor,
    protected readonly build: Builder,
    private readonly brackets: () => Bracketed | null,
  ) {}

  line(): ListedTerm {
    const term = unwind(this.whole());
    if (this.cursor.token.kind !== 'end') throw this.cursor.expected('the end of the line');
    return term;
  }

  /** All that stands on a line, or in parentheses. */
  protected whole(): Parsing {
    return this.term();
  }

  protected *term(): Parsing {
    const { cursor, build } = this;
    cursor.descend();
    if (cursor.take('\\')) {
      const name = this.name();
      const parameter = this.parameterType();
      cursor.expect('.');
      const body = yield* build.under(name, parameter, this.term());
      return cursor.ascend(build.annotated('lam', parameter, body));
    }
    if (cursor.take('if')) {
      const test = yield this.term();
      cursor.expect('then');
      const yes = yield this.term();
      cursor.expect('else');
      return cursor.ascend(build.plain('if', test, yes, yield this.term()));
    }
    if (cursor.take('case')) return cursor.ascend(yield* this.analysis(yield this.term()));
    return cursor.ascend(yield* this.operation());
  }

  protected parameterType(): Type {
    return enclosedType(this.cursor, ':', null);
  }

  protected *operation(): Parsing {
    let term = yield* this.operand();
    while (this.atCast()) {
      const next = this.brackets();
      if (next === null) break;
      term = this.build.casted(next.kind, next.cast, term);
    }
    return term;
  }

  protected atCast(): boolean {
    return true;
  }

  /** What follows `case L`. */
  private *analysis(subject: ListedTerm): Parsing {
    const { cursor, build } = this;
    if (cursor.take('with')) {
      const left = yield* this.atom();
      cursor.expect('|');
      return build.plain('case-fun', subject, left, yield* this.atom());
    }
    cursor.expect('of', ' or `with`');
    const claims: ['left' | 'right', Type][] = [];
    const left = yield* this.branch(subject, 'left', claims);
    cursor.expect('|');
    const whole = build.plain('case', subject, left, yield* this.branch(subject, 'right', claims));
    return claims.length === 0 ? whole : { ...whole, claims };
  }

  private *branch(subject: ListedTerm, side: 'left' | 'right', claims: ['left' | 'right', Type][]): Parsing {
    const { cursor, build } = this;
    cursor.expect(side === 'left' ? 'inl' : 'inr');
    const name = this.name();
    let type = sideOf(subject.type, side);
    if (cursor.take(':')) {
      const [first, given] = [cursor.token, parseType(cursor)];
      if (!this.typesAreKnown()) claims.push([side, (type = given)]);
      if (given !== type && subject.type.kind === 'sum')
        throw cursor.typeError(
          cursor.since(first),
          `the term is ill typed: the subject of this \`case\` gives \`${name}\` the type ${showType(type, 200)}`,
        );
    }
    cursor.expect('=>');
    return yield* build.under(name, type, this.term());
  }

  protected typesAreKnown(): boolean {
    return true;
  }

  protected *operand(): Parsing {
    const { cursor, build } = this;
    for (const kind of ['fst', 'snd'] as const)
      if (cursor.take(kind)) return build.plain(kind, yield* this.atom());
    for (const kind of ['inl', 'inr'] as const)
      if (cursor.take(kind)) return build.annotated(kind, enclosedType(cursor, '[', ']'), yield* this.atom());
    let term = yield* this.atom();
    while (
      this.atName() ||
      cursor.token.kind === 'number' ||
      ['(', 'true', 'false'].some((text) => cursor.at(text))
    )
      term = build.plain('app', term, yield* this.atom());
    return term;
  }

  private *atom(): Parsing {
    const { cursor, build } = this;
    if (!cursor.take('(')) return this.leaf();
    if (cursor.take(')')) return build.constant('unit');
    let term = this.atNegative() ? build.constant('int', this.integer()) : yield this.whole();
    if (cursor.take(',')) term = build.plain('pair', term, yield this.whole());
    cursor.expect(')');
    return term;
  }

  protected atNegative(): boolean {
    return this.cursor.at('-');
  }

  /** What follows the word `blame`, if that is no variable. */
  protected blame(word: Token): ListedTerm {
    const { cursor, build } = this;
    if (!cursor.at('[')) throw cursor.expected('the type of the blame, as in `blame[Int]@l`');
    const type = enclosedType(cursor, '[', ']');
    const hasNone = build.isOfRecord && cursor.token.kind !== 'label';
    return build.blame(type, hasNone ? NO_LABEL : parseLabel(cursor, build, word));
  }

  private leaf(): ListedTerm {
    const { cursor, build } = this;
    const { token } = cursor;
    if (token.kind === 'number')
      return build.constant(token.text.endsWith('n') ? 'nat' : 'int', cursor.advance().text.replace('n', ''));
    if (cursor.take('true') || cursor.take('false')) return build.constant('bool', token.text === 'true');
    if (!this.atName())
      throw cursor.expected('a term', cursor.at('-') ? '; a negative number is written `(-2)`' : '');
    cursor.advance();
    const binary = BINARY_PRIMITIVES.find((name) => name === token.text);
    if (binary !== undefined && cursor.take('[')) {
      const value = this.integer();
      cursor.expect(']');
      return build.constant('partial', binary, value);
    }
    const variable = build.variable(token.text);
    if (token.text === 'blame' && (variable === undefined || cursor.at('['))) return this.blame(token);
    if (variable !== undefined) return variable;
    const name = PRIMITIVES.find((primitive) => primitive === token.text);
    if (name !== undefined) return build.constant('prim', name);
    throw cursor.error(token, `the variable ${cursor.quote(token)} is not bound`);
  }

  protected integer(): string {
    const { cursor } = this;
    const sign = cursor.take('-') ? '-' : '';
    if (cursor.token.kind !== 'number' || cursor.token.text.endsWith('n'))
      throw cursor.expected('an integer');
    return sign + cursor.advance().text;
  }

  protected atName(): boolean {
    const { kind, text } = this.cursor.token;
    return (kind === 'name' || kind === 'keyword') && !RESERVED.has(text);
  }

  private name(): string {
    if (!this.atName()) throw this.cursor.expected('the name of a variable');
    return this.cursor.advance().text;
  }
}
