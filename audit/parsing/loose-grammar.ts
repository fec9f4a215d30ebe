/** The parser for the loose notation of textbooks. It adds operators, `let`, ascription and `M : A ⇒ B`, and lets types and labels be left out. */
import type { Cursor } from '../../calculi/gtlc/cursor.js';
import { type Dialect, QUOTED, type Token } from '../../calculi/gtlc/lexer.js';
import { type Forms, OPERATORS } from '../../calculi/gtlc/operators.js';
import { parseType } from '../../calculi/gtlc/type-parser.js';
import { type Type, UNKNOWN } from '../../calculi/gtlc/types.js';
import type { ListedTerm } from '../terms/listed-term.js';
import type { Builder } from './builder.js';
import { BASE_TYPES, type Bracketed, COERCIONS, enclosedType, parseCastFrom } from './cast-parser.js';
import { Grammar, type Parsing, TERMS } from './grammar.js';
import { BARE_LABEL, parseLabel, printedLabel, takeLabel } from './labels.js';

export const LOOSE_TERMS: Dialect = {
  ...TERMS,
  symbol: new RegExp(
    String.raw`[=!/]=|<>|<=(?!>)|>=|&&|\|\||${TERMS.symbol.source}|[/%=≤≥≠−∧∨]|${QUOTED}`,
    'y',
  ),
  spellings: { ...TERMS.spellings, '≤': '<=', '≥': '>=', '≠': '!=', '−': '-', '∧': '&&', '∨': '||' },
};

/** A `<` that opens a cast is followed by a type or a coercion, even if a misspelt one. */
const CAST_AHEAD = new RegExp(
  String.raw`<[(\s]*(?:[<?★⋆⊥]|id\s*(?:;|>(?!=))|(?:${BASE_TYPES}|Dyn|Either)\b|(?:${COERCIONS.join('|')})\s*\[|\w+\s*(?:[-=]>|[→⇒]))`,
  'iy',
);

const formsOf = (build: Builder): Forms<ListedTerm> => ({
  primitive: (name, ...operands) =>
    operands.reduce((f, operand) => build.term('app', [f, operand]), build.constant('prim', name)),
  boolean: (value) => build.constant('bool', value),
  conditional: (...parts) => build.term('if', parts),
});

export class LooseGrammar extends Grammar {
  /** How many `let`s are waiting for their `in`. */
  private openLets = 0;

  /** `hasBareLabels` says whether a word after `blame` is its label. */
  constructor(
    cursor: Cursor,
    build: Builder,
    brackets: () => Bracketed | null,
    private readonly hasBareLabels: boolean,
  ) {
    super(cursor, build, brackets);
  }

  /** `M : A ⇒ B ⇒ C` casts all of `M`, once for each arrow. With no arrow it is an ascription, `(λx: A. x) M`. */
  protected override *whole(): Parsing {
    const { cursor, build } = this;
    let term = yield this.term();
    if (!cursor.take(':')) return term;
    const type = parseType(cursor);
    if (!cursor.at('=>')) return build.term('app', [build.identityFunction(type), term]);
    term = build.casted('cast', parseCastFrom(type, cursor, build), term);
    while (cursor.at('=>')) term = build.casted('cast', parseCastFrom(term.type, cursor, build), term);
    return term;
  }

  /** `let x: A = M in N` is `(λx: A. N) M`. */
  protected override *term(): Parsing {
    const { cursor, build } = this;
    if (!cursor.at('let') || build.isBound('let')) return yield* super.term();
    cursor.descend();
    cursor.advance();
    const name = this.name();
    const type = enclosedType(cursor, ':', '=');
    this.openLets++;
    const bound = yield this.term();
    this.openLets--;
    cursor.expect('in');
    const body = yield* build.under(name, type, this.term());
    return cursor.ascend(build.term('app', [build.term('lam', [body], type), bound]));
  }

  protected override parameterType(): Type {
    return this.cursor.at(':') ? super.parameterType() : UNKNOWN;
  }

  /** Operands joined by operators of `level` or tighter. */
  protected override *operation(level = 0): Parsing {
    const { cursor } = this;
    let left = yield* super.operation();
    for (let tighter = Infinity; ;) {
      const operator = cursor.token.kind === 'symbol' ? OPERATORS.get(cursor.token.text) : undefined;
      if (operator === undefined || operator.level < level) return left;
      if (operator.level >= tighter)
        throw cursor.expected('the end of the comparison', '; comparisons do not chain');
      cursor.advance();
      cursor.descend();
      const right = yield cursor.at('if') || cursor.at('case')
        ? this.term()
        : this.operation(operator.level + Number(operator.groups !== 'right'));
      left = cursor.ascend(operator.build(formsOf(this.build), left, right));
      if (operator.groups === 'never') tighter = operator.level;
    }
  }

  protected override atCast(): boolean {
    const { text, token } = this.cursor;
    CAST_AHEAD.lastIndex = token.start;
    return text[token.start] !== '<' || CAST_AHEAD.test(text);
  }

  /** A negative number, and a function that is the last argument, need no parentheses. */
  protected override *operand(): Parsing {
    const { cursor, build } = this;
    if (cursor.at('-')) return build.constant('int', this.integer());
    const term = yield* super.operand();
    return cursor.at('\\') ? build.term('app', [term, yield this.term()]) : term;
  }

  protected override atNegative(): boolean {
    return false;
  }

  protected override castWithoutTypes(): void {
    // It is compared with the engine's cast, which has them.
  }

  /** The `in` of a `let` ends a term, unless a variable has that name. */
  protected override atName(): boolean {
    return super.atName() && !(this.openLets > 0 && this.cursor.at('in') && !this.build.isBound('in'));
  }

  protected override blame(word: Token): ListedTerm {
    const { cursor, build } = this;
    const isGlued = word.text !== 'blame' || cursor.at('^');
    const type = !isGlued && cursor.at('[') ? enclosedType(cursor, '[', ']') : undefined;
    const bare = isGlued
      ? printedLabel(cursor, build, word.start + 'blame'.length)
      : this.hasBareLabels
        ? this.bareLabel()
        : undefined;
    if (isGlued && bare === undefined)
      throw cursor.error(word, 'expected `blame` and a label, as in `blame l`');
    build.knowsTypes &&= type !== undefined;
    const term = build.term('blame', [], type, bare ?? parseLabel(cursor, build, word));
    return type === undefined ? { ...term, untyped: true } : term;
  }

  private bareLabel(): string | undefined {
    const { cursor } = this;
    const { kind, start } = cursor.token;
    if (!this.atName() && kind !== 'number' && kind !== 'symbol') return undefined;
    BARE_LABEL.lastIndex = start;
    const written = cursor.at('\\') ? undefined : BARE_LABEL.exec(cursor.text)?.[0];
    return written === undefined ? undefined : takeLabel(cursor, written, start + written.length);
  }
}
