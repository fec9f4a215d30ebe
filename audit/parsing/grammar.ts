/** The parser for the text notation of terms: what `certificates/notation.ts` prints, and its ASCII spelling. */
import type { Cursor } from '../../calculi/gtlc/cursor.js';
import { CORE_SPELLINGS, type Dialect, type Token } from '../../calculi/gtlc/lexer.js';
import type { Span } from '../../calculi/gtlc/source.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import type { Type } from '../../calculi/gtlc/types.js';
import { BINARY_PRIMITIVES, PRIMITIVES } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { NO_LABEL } from '../../certificates/record.js';
import { type Recursion, unwind } from '../../certificates/recursion.js';
import { TERM_KINDS, termFormOf, type TermKind } from '../../certificates/signature.js';
import { type ListedTerm, sideOf } from '../terms/listed-term.js';
import type { Builder } from './builder.js';
import { type Bracketed, enclosedType } from './cast-parser.js';
import { parseLabel } from './labels.js';

const WHOLE_TERMS = '`castcert show --terms` prints whole terms';

export const TERMS: Dialect = {
  whole: 'line',
  symbol: /->|=>|<<|>>|[\\.:;,()[\]|<>+*?λ→⇒×★⋆⟨⟩⟪⟫!⊥~^{}-]/y,
  spellings: { ...CORE_SPELLINGS, '⇒': '=>', '⟨': '<', '⟩': '>', '⟪': '<<', '⟫': '>>' },
  signed: true,
  hint: (text, offset) =>
    /[…⋯]/.test(text.charAt(offset)) ? `; it stands for a part that a listing left out: ${WHOLE_TERMS}` : '',
};

/** What a name that is not bound may be, in a line that was copied from a listing or a page. */
function unboundHint(name: string, line: string): string {
  if (name === 'letrec') return `; a listing's \`letrec\` hides the casts of its fixed point: ${WHOLE_TERMS}`;
  if (name === 'complemented') return '; write the complement of the label `l` as `~l`';
  if (name === 'let') return '; only --loose reads `let`';
  return name === 'where' || /[★⋆]|⟨[^⟨]*[!?]/.test(line) || /^fn\d+$/.test(name)
    ? `; if a listing names a function after \`where\`, write the function in the place of its name: ${WHOLE_TERMS}`
    : '';
}

/**
 * A `prefix` form is written as its name, then its type in brackets if it has one, and then an atom. Every other form
 * has its own code below, and is listed here with the words that it reserves.
 */
// prettier-ignore
const NOTATION: Readonly<Record<TermKind, 'prefix' | readonly string[]>> = {
  fst: 'prefix', snd: 'prefix', inl: 'prefix', inr: 'prefix',
  const: ['true', 'false'], if: ['if', 'then', 'else'], case: ['case', 'of'], 'case-fun': ['case', 'with'],
  var: [], lam: [], app: [], pair: [], cast: [], wrap: [], blame: [],
};

const PREFIX_KINDS = TERM_KINDS.filter((kind) => NOTATION[kind] === 'prefix');

export const RESERVED: ReadonlySet<string> = new Set(
  TERM_KINDS.flatMap((kind) => (NOTATION[kind] === 'prefix' ? kind : NOTATION[kind])),
);

export const LACKS_TYPES =
  '`⊥` does not say which types it goes between: write them, as in `fail[Int ⇒ Bool]@l`';

export type Parsing = Recursion<ListedTerm>;

/** Parses one line. The loose notation overrides the `protected` methods. */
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

  /** Parses all that stands on a line, or between two parentheses. */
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
      return cursor.ascend(build.term('lam', [body], parameter));
    }
    if (cursor.take('if')) {
      const test = yield this.term();
      cursor.expect('then');
      const yes = yield this.term();
      cursor.expect('else');
      return cursor.ascend(build.term('if', [test, yes, yield this.term()]));
    }
    if (cursor.take('case')) return cursor.ascend(yield* this.caseBranches(yield this.term()));
    return cursor.ascend(yield* this.operation());
  }

  protected parameterType(): Type {
    return enclosedType(this.cursor, ':', null);
  }

  protected *operation(): Parsing {
    let term = yield* this.operand();
    while (this.atCast()) {
      const first = this.cursor.token;
      const next = this.brackets();
      if (next === null) break;
      term = this.build.casted(next.kind, next.cast, term);
      if (term.untyped === true) this.castWithoutTypes(this.cursor.since(first));
    }
    return term;
  }

  protected castWithoutTypes(span: Span): void {
    throw this.cursor.error(span, LACKS_TYPES);
  }

  protected atCast(): boolean {
    return true;
  }

  /** What follows `case L`. */
  private *caseBranches(subject: ListedTerm): Parsing {
    const { cursor, build } = this;
    if (cursor.take('with')) {
      const left = yield* this.atom();
      cursor.expect('|');
      return build.term('case-fun', [subject, left, yield* this.atom()]);
    }
    cursor.expect('of', ' or `with`');
    const claims: ['left' | 'right', Type][] = [];
    const left = yield* this.branch(subject, 'left', claims);
    cursor.expect('|');
    const whole = build.term('case', [subject, left, yield* this.branch(subject, 'right', claims)]);
    return claims.length === 0 ? whole : { ...whole, claims };
  }

  private *branch(subject: ListedTerm, side: 'left' | 'right', claims: ['left' | 'right', Type][]): Parsing {
    const { cursor, build } = this;
    cursor.expect(side === 'left' ? 'inl' : 'inr');
    const name = this.name();
    let type = sideOf(subject.type, side);
    if (cursor.take(':')) {
      const [first, given] = [cursor.token, parseType(cursor)];
      if (!build.knowsTypes) claims.push([side, (type = given)]);
      if (given !== type && subject.type.kind === 'sum')
        throw cursor.typeError(
          cursor.since(first),
          `the term is ill typed: the subject of this \`case\` gives \`${name}\` the type ${showType(type, 200)}`,
        );
    }
    cursor.expect('=>');
    return yield* build.under(name, type, this.term());
  }

  protected *operand(): Parsing {
    const { cursor, build } = this;
    const prefix = PREFIX_KINDS.find((kind) => cursor.take(kind));
    if (prefix !== undefined) {
      const written = termFormOf(prefix).term.includes('type') ? enclosedType(cursor, '[', ']') : undefined;
      return build.term(prefix, [yield* this.atom()], written);
    }
    let term = yield* this.atom();
    while (
      this.atName() ||
      cursor.token.kind === 'number' ||
      ['(', 'true', 'false'].some((text) => cursor.at(text))
    )
      term = build.term('app', [term, yield* this.atom()]);
    return term;
  }

  private *atom(): Parsing {
    const { cursor, build } = this;
    if (!cursor.take('(')) return this.leaf();
    if (cursor.take(')')) return build.constant('unit');
    let term = this.atNegative() ? build.constant('int', this.integer()) : yield this.whole();
    if (cursor.take(',')) term = build.term('pair', [term, yield this.whole()]);
    cursor.expect(')');
    return term;
  }

  protected atNegative(): boolean {
    return this.cursor.at('-');
  }

  /** What follows the word `blame`, if that is no variable. In `blamel`, the word ends in the label. */
  protected blame(word: Token): ListedTerm {
    const { cursor, build } = this;
    if (!cursor.at('[') || word.text !== 'blame')
      throw cursor.expected('the type of the blame, as in `blame[Int]@l`');
    const type = enclosedType(cursor, '[', ']');
    const hasNone = build.record !== undefined && cursor.token.kind !== 'label';
    return build.term('blame', [], type, hasNone ? NO_LABEL : parseLabel(cursor, build, word));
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
    if (
      token.text === 'blame'
        ? variable === undefined || cursor.at('[')
        : variable === undefined && token.text.startsWith('blame')
    )
      return this.blame(token);
    if (variable !== undefined) return variable;
    const name = PRIMITIVES.find((primitive) => primitive === token.text);
    if (name !== undefined) return build.constant('prim', name);
    throw cursor.error(
      token,
      `the variable ${cursor.quote(token)} is not bound${unboundHint(token.text, cursor.text)}`,
    );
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

  protected name(): string {
    if (!this.atName()) throw this.cursor.expected('the name of a variable');
    return this.cursor.advance().text;
  }
}
