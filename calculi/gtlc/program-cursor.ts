/** The parser's position in a program, with lookahead, and with the names and annotations seen so far. */
import { FaultError } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { Cursor } from './cursor.js';
import { PROGRAMS, type Token, tokenizer } from './lexer.js';
import { placeOf, type Span } from './source.js';

interface Scanned {
  /** The last is an `end`. */
  readonly tokens: readonly Token[];
  readonly hasBlockComments: boolean;
  /** The lexical error at which the tokens end early. It is thrown when the parser gets there. */
  readonly error?: FaultError;
}

function scan(text: string): Scanned {
  const [next, tokens] = [tokenizer(text, PROGRAMS), [] as Token[]];
  let [hasBlockComments, error]: [boolean, FaultError?] = [false];
  try {
    for (let token = next(); token.kind !== 'end'; token = next())
      if (token.kind === 'comment') hasBlockComments = true;
      else tokens.push(token);
  } catch (thrown) {
    if (!(thrown instanceof FaultError)) throw thrown;
    error = thrown;
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: 'end', text: '', start: end, end, line: 0, column: 0 });
  return { tokens, hasBlockComments, error };
}

export class ProgramCursor extends Cursor {
  /** An expression has an `in` for each `let`. A file with fewer is a list of definitions, laid out by column. */
  readonly hasDefinitions: boolean;
  /** Each type that has been written, in order. */
  readonly annotations: Span[] = [];
  /** Each name that has been bound, in scope or not. */
  readonly named = new Set<string>();
  /** How many subjects of a `match` are being read. */
  subjects = 0;
  private readonly tokens: readonly Token[];
  /** The index of the `)` of each `(` that has one. */
  private readonly closers = new Map<number, number>();
  /** The last index of each name. */
  private readonly names = new Map<string, number>();
  private index = 0;
  private parentheses = 0;
  private freshNames = 0;

  constructor(text: string, limits: Limits) {
    const { tokens, hasBlockComments, error } = scan(text);
    let taken = 0;
    super(text, limits, PROGRAMS, () => {
      if (error !== undefined && taken === tokens.length - 1) throw error;
      return tokens[Math.min(taken++, tokens.length - 1)] as Token;
    });
    [this.tokens, this.isCore] = [tokens, !hasBlockComments];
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
    return this.hasDefinitions && this.parentheses === 0 && this.token.column === 1;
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
  close(open: Token): void {
    this.expect(')', ` to close the \`(\` at ${placeOf(open)}`);
  }
}
