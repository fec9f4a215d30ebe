/** The parser's position in a program, with lookahead, and with the names and annotations seen so far. */
import { FaultError, type Warning } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { type Binding, constructorWarning, patternAdvice } from './constructors.js';
import { Cursor } from './cursor.js';
import { MOST_WARNINGS } from './hidden-characters.js';
import { CORE_SPELLINGS, type Dialect, type Token, tokenizer } from './lexer.js';
import { withPlainPrimes } from './lookalikes.js';
import { isPrimitive } from './primitives.js';
import { placeOf, type Span } from './source.js';

/** One way to read a text. `readings.ts` says which are tried. */
export interface Reading {
  readonly dialect: Dialect;
  /** The names that count as bound from the start. */
  readonly named: readonly string[];
  /** Whether what follows a block comment that starts in column 1 counts as starting there. */
  readonly commentsStartLines: boolean;
}

interface Scanned {
  /** The last is an `end`. */
  readonly tokens: readonly Token[];
  /** Whether the core language has each token as it is spelled, and there is no block comment. */
  readonly isCore: boolean;
  /** The tokens that only block comments come before, of which the first starts in column 1. */
  readonly afterComments: ReadonlySet<Token>;
  /** The lexical error at which the tokens end early. It is thrown when the parser gets there. */
  readonly error?: FaultError;
}

function isCoreToken({ kind, text, start, end }: Token, source: string): boolean {
  const written = source.slice(start, end);
  if (kind === 'symbol') return written === text || CORE_SPELLINGS[written] === text;
  return kind === 'label' || written.normalize() === text;
}

function scan(text: string, dialect: Dialect): Scanned {
  const [next, tokens, afterComments] = [tokenizer(text, dialect), [] as Token[], new Set<Token>()];
  let [isCore, error]: [boolean, FaultError?] = [true];
  /** The end of the last comment, if it is one of those that start a line. */
  let leadEnd: number | undefined;
  try {
    for (let token = next(); token.kind !== 'end'; token = next()) {
      const isLed = leadEnd !== undefined && !/[\r\n]/.test(text.slice(leadEnd, token.start));
      isCore &&= isCoreToken(token, text);
      leadEnd = token.kind === 'comment' && (isLed || token.column === 1) ? token.end : undefined;
      if (token.kind !== 'comment') tokens.push(token);
      if (isLed) afterComments.add(token);
    }
  } catch (thrown) {
    if (!(thrown instanceof FaultError)) throw thrown;
    error = thrown;
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: 'end', text: '', start: end, end, line: 0, column: 0 });
  return { tokens, isCore, afterComments, error };
}

export class ProgramCursor extends Cursor {
  /** An expression has an `in` for each `let`. A file with fewer is a list of definitions, laid out by column. */
  readonly hasDefinitions: boolean;
  /** Each type that has been written, in order. */
  readonly annotations: Span[] = [];
  /** Each name that has been bound, in scope or not. */
  readonly named: Set<string>;
  readonly warnings: Warning[] = [];
  /** How many subjects of a `match` are being read. */
  subjects = 0;
  private readonly tokens: readonly Token[];
  /** The tokens that count as being in column 1, and are not. */
  private readonly alsoAtMargin: ReadonlySet<Token>;
  /** The index of the `)` of each `(` that has one. */
  private readonly closers = new Map<number, number>();
  /** Where each name was last bound. */
  private readonly binders = new Map<string, Token>();
  /** The last index of each name. */
  private readonly names = new Map<string, number>();
  private index = 0;
  private parentheses = 0;
  private freshNames = 0;

  constructor(text: string, limits: Limits, { dialect, named, commentsStartLines }: Reading) {
    const { tokens, isCore, afterComments, error } = scan(text, dialect);
    let taken = 0;
    super(text, limits, dialect, () => {
      if (error !== undefined && taken === tokens.length - 1) throw error;
      return tokens[Math.min(taken++, tokens.length - 1)] as Token;
    });
    [this.tokens, this.isCore, this.named] = [tokens, isCore, new Set(named)];
    this.alsoAtMargin = commentsStartLines ? afterComments : new Set();
    const open: number[] = [];
    let lets = 0;
    for (const [index, { kind, text }] of tokens.entries()) {
      if (kind === 'name') this.names.set(text, index);
      else if (kind === 'keyword') lets += Number(text.startsWith('let')) - Number(text === 'in');
      else if (this.sees(index, '(')) open.push(index);
      else if (this.sees(index, ')')) this.closers.set(open.pop() ?? -1, index);
    }
    this.hasDefinitions = lets > 0;
  }

  override advance(): Token {
    this.parentheses += Number(this.at('(')) - Number(this.at(')'));
    this.index++;
    return super.advance();
  }

  /** The token that is `distance` after the one here. */
  peek(distance: number): Token {
    return (this.tokens[this.index + distance] ?? this.tokens.at(-1)) as Token;
  }

  /** Whether the token at `distance` is one of these words or symbols. */
  sees(distance: number, ...texts: string[]): boolean {
    const { kind, text } = this.peek(distance);
    return kind !== 'label' && texts.includes(text);
  }

  /** The distance of the first token from `distance` on that is neither in parentheses nor `passed`. */
  skip(distance: number, passed: (token: Token, distance: number) => boolean): number {
    for (; ; distance++) {
      const closer = this.closers.get(this.index + distance);
      if (closer !== undefined) distance = closer - this.index;
      else if (this.peek(distance).kind === 'end' || !passed(this.peek(distance), distance)) return distance;
    }
  }

  isNameToCome(name: string): boolean {
    return (this.names.get(name) ?? -1) > this.index;
  }

  /** Whether the token here starts the next definition, or the expression after the last. */
  atMargin(): boolean {
    const { token } = this;
    return (
      this.hasDefinitions && this.parentheses === 0 && (token.column === 1 || this.alsoAtMargin.has(token))
    );
  }

  /** Takes the name here as one that is bound, with a warning if it looks like a constructor. */
  bind(binding: Binding): void {
    const { text, line, column } = this.token;
    this.demandOneSpelling(this.token);
    const message = constructorWarning(text, binding, this.isNameToCome(text));
    if (message !== undefined && this.warnings.length < MOST_WARNINGS)
      this.warnings.push({ code: 'constructor-pattern', message, line, column });
    this.named.add(this.advance().text);
  }

  /** A reading that ignores the style of letters must not make one name of two that are bound, or of a variable and a primitive. */
  private demandOneSpelling(binder: Token): void {
    const { text } = binder;
    const spelling = ({ start, end }: Token): string =>
      withPlainPrimes(this.text.slice(start, end)).normalize();
    const earlier = this.binders.get(text);
    const other = (earlier ? [earlier] : isPrimitive(text) ? this.tokens : []).find(
      (token) => token.kind === 'name' && token.text === text && spelling(token) !== spelling(binder),
    );
    if (other !== undefined)
      throw this.error(
        binder,
        `this name and the one at ${placeOf(other)} differ only in the style of their letters; rename one`,
      );
    this.binders.set(text, binder);
  }

  /** The hint for a pattern of another language that starts at `first`, if it is one. */
  patternHint(first: Span = this.token): string | undefined {
    const advice = patternAdvice(this.text.slice(first.start, first.start + 100));
    return advice && `; ${advice}`;
  }

  /** A name that is nowhere in the text, so that sugar can bind it. */
  fresh(stem: string): string {
    for (;;) {
      const name = `${stem}${++this.freshNames}`;
      if (!this.names.has(name)) return name;
    }
  }

  /** The label that comes next, or else the place of `site`. */
  label(site: Token): string {
    return this.token.kind === 'label' ? this.advance().text : placeOf(site);
  }

  /** Takes the `)` of `open`. */
  close(open: Token, hint?: string): void {
    if (!this.take(')'))
      throw this.expected(`\`)\` to close the ${this.quote(open)} at ${placeOf(open)}`, hint);
  }
}
