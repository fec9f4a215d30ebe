/** The lexer, which programs and term lists share. */
import { quoted } from '../../certificates/notation.js';
import { syntaxHint } from './hints.js';
import { endOfNested, errorAt, type Position, positionsIn, type Span } from './source.js';

export interface Token extends Span, Position {
  readonly kind: 'name' | 'keyword' | 'number' | 'label' | 'symbol' | 'comment' | 'end';
  /** A symbol in its ASCII spelling; a label without its `@` or quotes. */
  readonly text: string;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  'if then else case of inl inr fst snd true false let letrec in'.split(' '),
);

const SPELLINGS: Readonly<Record<string, string>> = { λ: '\\', '→': '->', '×': '*', '★': '?', '⋆': '?' };

const NAME = String.raw`[[\p{L}_]--λ][[\p{L}\p{M}\p{N}_']--λ]*`;

const SPACE = /\p{White_Space}+|--[^\r\n]*/uy;
const WORD = new RegExp(NAME, 'vy');
const NUMBER = /\d+n?/y;
const PLACE = /\d+(?::\d+)?/y;
/** Text in quotes. With no bound on its escapes, matching it could exhaust the stack. */
export const QUOTED = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,500000}"`;
const STRING = new RegExp(QUOTED, 'y');
const SYMBOL = /\(\*|\{-|->|=>|[=<>!/]=|<>|&&|\|\||;;|[\\.:,()[\]|=<>+*/%?λ→×★⋆-]/y;

/** The marks of the block comments, which nest, by the one that opens. */
const COMMENTS: Readonly<Record<string, RegExp>> = { '(*': /\(\*|\*\)/g, '{-': /\{-|-\}/g };

/** What sets apart the languages that share these names, numbers, labels and comments. */
export interface Dialect {
  /** What a whole text is called. */
  readonly whole: string;
  readonly symbol: RegExp;
  /** The ASCII spelling of each symbol that has another. */
  readonly spellings: Readonly<Record<string, string>>;
  /** Whether `@~l` is a label. Then the text of every label starts with its sign. */
  readonly signed: boolean;
  /** What to add to an error at this offset. */
  readonly hint?: (text: string, offset: number) => string;
}

export const PROGRAMS: Dialect = {
  whole: 'program',
  symbol: SYMBOL,
  spellings: SPELLINGS,
  signed: false,
  hint: syntaxHint,
};

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Whether `text` can be written as a variable. */
export const isName = (text: string): boolean =>
  matchAt(WORD, text, 0) === text && text === text.normalize() && !KEYWORDS.has(text);

function unquote(literal: string): string {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return '';
  }
}

type Lexeme = readonly [kind: Token['kind'], text: string, length: number];

function labelAt(text: string, start: number): Lexeme {
  const plain = matchAt(WORD, text, start + 1) ?? matchAt(PLACE, text, start + 1);
  const written = plain ?? matchAt(STRING, text, start + 1) ?? '';
  const label = plain?.normalize() ?? unquote(written);
  if (label === '') throw errorAt(text, { start, end: start + 1 }, 'expected a label directly after `@`');
  return ['label', label, written.length + 1];
}

function signedLabelAt(text: string, start: number): Lexeme {
  const tilde = Number(text[start + 1] === '~');
  const [kind, label, length] = labelAt(text, start + tilde);
  return [kind, (tilde === 1 ? '-' : '+') + label, length + tilde];
}

function lexemeAt(text: string, start: number, dialect: Dialect): Lexeme {
  if (text[start] === '@') return dialect.signed ? signedLabelAt(text, start) : labelAt(text, start);
  const word = matchAt(WORD, text, start);
  if (word !== undefined) return [KEYWORDS.has(word) ? 'keyword' : 'name', word.normalize(), word.length];
  const number = matchAt(NUMBER, text, start);
  if (number !== undefined) {
    const stuck = matchAt(WORD, text, start + number.length) ?? matchAt(NUMBER, text, start + number.length);
    if (stuck === undefined) return ['number', number, number.length];
    throw errorAt(
      text,
      { start, end: start + number.length + stuck.length },
      'expected a number, like `42` or `42n`',
    );
  }
  const symbol = matchAt(dialect.symbol, text, start);
  const marks = COMMENTS[symbol ?? ''];
  if (marks !== undefined) {
    const hint =
      symbol === '(*'
        ? '; end it with `*)`, or for multiplication as a function write `mul`'
        : '; end it with `-}`';
    return ['comment', '', endOfNested(text, start, marks, hint) - start];
  }
  if (symbol !== undefined) return ['symbol', dialect.spellings[symbol] ?? symbol, symbol.length];
  const code = text.codePointAt(start) ?? 0;
  const found = `${quoted(String.fromCodePoint(code))} (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
  const hint = /^\s*\{\s*"/.test(text.slice(0, 100))
    ? '; if this is a trace, give it to `castcert check`'
    : (dialect.hint?.(text, start) ?? '');
  throw errorAt(
    text,
    { start, end: start + 1 },
    `expected a name, a number or a symbol, found the character ${found}${hint}`,
  );
}

/** Gives the next token on each call, and then `end` tokens, which stand just after the last real one. */
export function tokenizer(text: string, dialect: Dialect): () => Token {
  const positionOf = positionsIn(text);
  let end = 0;
  return () => {
    let start = end;
    for (let space; (space = matchAt(SPACE, text, start)) !== undefined;) start += space.length;
    if (start >= text.length) return { kind: 'end', text: '', start: end, end, ...positionOf(start) };
    const [kind, spelling, length] = lexemeAt(text, start, dialect);
    end = start + length;
    return { kind, text: spelling, start, end, ...positionOf(start) };
  };
}
