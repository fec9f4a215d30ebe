/** The parser's position in a stream of tokens, and the syntax errors that can be raised there. */
import type { FaultError } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { type Dialect, PROGRAMS, type Token, tokenizer } from './lexer.js';
import { Source, type Span } from './source.js';

export class Cursor extends Source {
  token: Token;
  /** Whether all that has been read is of the core language, which is the one that the checker reads. */
  isCore = true;
  private lastEnd = 0;
  private nesting = 0;

  constructor(
    text: string,
    limits: Limits,
    private readonly dialect: Dialect = PROGRAMS,
    private readonly nextToken: () => Token = tokenizer(text, dialect),
  ) {
    super(text, limits);
    this.token = this.nextToken();
  }

  advance(): Token {
    const passed = this.token;
    this.lastEnd = passed.end;
    this.token = this.nextToken();
    return passed;
  }

  /** Whether the token here is this symbol or keyword. */
  at(text: string): boolean {
    return this.token.text === text && this.token.kind !== 'label';
  }

  take(text: string): boolean {
    return this.at(text) && Boolean(this.advance());
  }

  /** As `take`, for a token that the core language does not have here. */
  takeSugar(text: string): boolean {
    this.isCore &&= !this.at(text);
    return this.take(text);
  }

  expect(text: string, purpose = ''): void {
    if (!this.take(text)) throw this.expected(`\`${text}\`${purpose}`);
  }

  /** What to write in place of the token here, if it is a habit from another language. */
  hint(): string {
    return this.dialect.hint?.(this.text, this.token.start) ?? '';
  }

  expected(what: string, hint: string = this.hint()): FaultError {
    const found = this.token.kind === 'end' ? `the end of the ${this.dialect.whole}` : this.quote(this.token);
    return this.error(this.token, `expected ${what}, found ${found}${hint}`);
  }

  /** From `first` to the last token passed. */
  since(first: Span): Span {
    return { start: first.start, end: this.lastEnd };
  }

  /** Enters one level of nesting. */
  descend(): void {
    if (++this.nesting > this.limits.nesting) throw this.pastLimit('nesting', this.token);
  }

  ascend<T>(result: T): T {
    this.nesting--;
    return result;
  }
}
