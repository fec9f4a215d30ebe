/** The lexer, which programs and term lists share. */
import { quoted } from '../../certificates/notation.js';
import { isInvisible } from './hidden-characters.js';
import { syntaxHint } from './hints.js';
import {
  codePointOf,
  STYLED_DIGITS,
  STYLED_LAMBDAS,
  unstyled,
  withPlainPrimes,
  withPlainSymbols,
} from './lookalikes.js';
import { endOfNested, errorAt, type Position, positionsIn, type Span } from './source.js';

export interface Token extends Span, Position {
  readonly kind: 'name' | 'keyword' | 'number' | 'label' | 'symbol' | 'comment' | 'end';
  /** A symbol in its ASCII spelling; a label without its `@` or quotes. */
  readonly text: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  'if then else case of inl inr fst snd true false let letrec in'.split(' '),
);

/** The spellings that the core language has besides ASCII. */
export const CORE_SPELLINGS: Readonly<Record<string, string>> = {
  λ: '\\',
  '→': '->',
  '×': '*',
  '★': '?',
  '⋆': '?',
};

/** The operators as mathematics prints them. A PDF may give a long arrow or a struck sign as two characters. */
// prettier-ignore
export const PRINTED_SPELLINGS: Readonly<Record<string, string>> = {
  '-→': '->', '⇒': '=>', '=⇒': '=>', '≤': '<=', '≥': '>=', '≠': '!=', '=\u0338': '!=', '\u0338=': '!=', '≡': '==', '∧': '&&', '∨': '||',
};

const NAME = String.raw`[[\p{L}_]--λ][[\p{L}\p{M}\p{N}_']--λ]*`;

const SPACE = /\p{White_Space}+|--[^\r\n]*/uy;
const WORD = new RegExp(NAME, 'vy');
/** A name in a text may have typeset primes. If letters may be styled, it also ends at any λ. */
const wordWithout = (lambdas: string): RegExp =>
  new RegExp(String.raw`[[\p{L}_]--[${lambdas}]][[\p{L}\p{M}\p{N}_'′’]--[${lambdas}]]*`, 'vy');
const [PRIMED_WORD, STYLED_WORD] = [wordWithout('λ'), wordWithout(`λ${STYLED_LAMBDAS}`)];
const STYLED_LAMBDA = new RegExp(`[${STYLED_LAMBDAS}]`, 'uy');
const NUMBER = new RegExp(String.raw`[\d${STYLED_DIGITS}]+[n𝑛𝐧𝗇𝚗]?`, 'uy');
const PLACE = /\d+(?::\d+)?/y;
/** Text in quotes. With no bound on its escapes, matching it could exhaust the stack. */
export const QUOTED = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,500000}"`;
const STRING = new RegExp(QUOTED, 'y');
/** Angle brackets are those of a pair, unless a type follows as in a cast. Two typeset dashes may be a comment or two minus signs. */
const SYMBOL = new RegExp(
  String.raw`\(\*|\{-|->|=>|${Object.keys(PRINTED_SPELLINGS).join('|')}|[=<>!/]=|<>|&&|\|\||;;|-(?!-)|` +
    String.raw`⟨(?![(\s]*(?:[?★⋆⊥⟨]|(?:Nat|Int|Bool|Unit)\b|(?:id|inj|proj|fail)\s*[[⟩]))|[\\.:,()[\]|=<>+*/%?λ→×★⋆¬⟩]`,
  'y',
);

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
  /** The text in which to look for symbols, if they have lookalikes. It has the same offsets. */
  readonly plain?: (text: string) => string;
  /** How to read a word that may be in mathematical letters. With it, `𝜆` is `λ`. */
  readonly unstyle?: (word: string) => string;
  /** What to add to an error at this offset. */
  readonly hint?: (text: string, offset: number) => string;
}

export const PROGRAMS: Dialect = {
  whole: 'program',
  symbol: SYMBOL,
  spellings: { ...CORE_SPELLINGS, ...PRINTED_SPELLINGS, '⟨': '(', '⟩': ')' },
  plain: withPlainSymbols,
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

function wordAt(text: string, start: number, { unstyle }: Dialect): Lexeme | undefined {
  const lambda = unstyle && matchAt(STYLED_LAMBDA, text, start);
  if (lambda !== undefined) return ['symbol', '\\', lambda.length];
  const written = matchAt(unstyle ? STYLED_WORD : PRIMED_WORD, text, start);
  if (written === undefined) return undefined;
  const word = withPlainPrimes(unstyle?.(written) ?? written);
  return [KEYWORDS.has(word) ? 'keyword' : 'name', word.normalize(), written.length];
}

function unreadable(text: string, start: number, dialect: Dialect): Error {
  const char = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const hint = /^\s*\{\s*"/.test(text.slice(0, 100))
    ? '; if this is a trace, give it to `castcert check`'
    : isInvisible(char)
      ? '; it is invisible: delete it'
      : (dialect.hint?.(text, start) ?? '');
  return errorAt(
    text,
    { start, end: start + 1 },
    `expected a name, a number or a symbol, found the character ${quoted(char)} (${codePointOf(char)})${hint}`,
  );
}

/** `plain` is `text` with the usual character for each symbol. */
function lexemeAt(text: string, plain: string, start: number, dialect: Dialect): Lexeme {
  if (text[start] === '@') return dialect.signed ? signedLabelAt(text, start) : labelAt(text, start);
  const word = wordAt(text, start, dialect);
  if (word !== undefined) return word;
  const number = matchAt(NUMBER, text, start);
  if (number !== undefined) {
    const stuck = matchAt(WORD, text, start + number.length) ?? matchAt(NUMBER, text, start + number.length);
    if (stuck === undefined) return ['number', unstyled(number), number.length];
    throw errorAt(
      text,
      { start, end: start + number.length + stuck.length },
      'expected a number, like `42` or `42n`',
    );
  }
  const symbol = matchAt(dialect.symbol, plain, start);
  const marks = COMMENTS[symbol ?? ''];
  if (marks !== undefined) {
    const hint =
      symbol === '(*'
        ? '; end it with `*)`, or for multiplication as a function write `mul`'
        : '; end it with `-}`';
    // A comment that opens with typed marks closes with typed ones.
    const searched = text.startsWith(symbol as string, start) ? text : plain;
    return ['comment', '', endOfNested(searched, start, marks, hint) - start];
  }
  if (symbol !== undefined) return ['symbol', dialect.spellings[symbol] ?? symbol, symbol.length];
  throw unreadable(text, start, dialect);
}

/** Gives the next token on each call, and then `end` tokens, which stand just after the last real one. */
export function tokenizer(text: string, dialect: Dialect): () => Token {
  const [positionOf, plain] = [positionsIn(text), dialect.plain?.(text) ?? text];
  let end = 0;
  return () => {
    let start = end;
    for (let space; (space = matchAt(SPACE, text, start)) !== undefined;) start += space.length;
    if (start >= text.length) return { kind: 'end', text: '', start: end, end, ...positionOf(start) };
    const [kind, spelling, length] = lexemeAt(text, plain, start, dialect);
    end = start + length;
    return { kind, text: spelling, start, end, ...positionOf(start) };
  };
}
