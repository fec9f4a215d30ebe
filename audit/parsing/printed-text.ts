/** Turns a line that was copied from a PDF or a page into the characters that the parsers read. Every column is kept. */
import { QUOTED } from '../../calculi/gtlc/lexer.js';
import { STYLED_DIGITS, STYLED_LAMBDAS, unstyled, withPlainSymbols } from '../../calculi/gtlc/lookalikes.js';
import { isWordOfLanguage } from '../../calculi/gtlc/readings.js';
import { COERCIONS } from './cast-parser.js';

const NAME_PART = String.raw`[[\p{L}\p{M}\p{N}_']--[λ${STYLED_LAMBDAS}]]`;

/** A label keeps its characters. Without the bounds, matching could exhaust the stack. */
const PIECE = new RegExp(
  String.raw`(${QUOTED}|@~?${NAME_PART}{1,1000})|(${NAME_PART}{1,1000})|[^\0-\x7f]`,
  'gv',
);

const [LAMBDA, NUMBER] = [new RegExp(`[${STYLED_LAMBDAS}]`, 'u'), new RegExp(`^[\\d${STYLED_DIGITS}]`, 'u')];

/** The variable of a function, a `let` or a branch. An injection has its type in brackets, so `inl x` is no term. */
const BINDER = new RegExp(
  String.raw`(?:[\\λ＼]\s{0,99}|\b(?:let|inl|inr)\s{1,99})(?=(${NAME_PART}{1,1000}))`,
  'gv',
);

const isKnown = (word: string): boolean =>
  isWordOfLanguage(word) || word === 'blame' || COERCIONS.some((name) => name === word);

/** A variable keeps its style, since `𝐱` and `𝑥` may be two, and `𝑛𝑜𝑡` may be bound beside the primitive `not`. */
const plainWord = (word: string, bound: ReadonlySet<string>): string =>
  NUMBER.test(word) || (isKnown(unstyled(word)) && !bound.has(unstyled(word))) ? unstyled(word) : word;

/** The names that `text` binds, in ordinary letters. */
const boundIn = (text: string): Set<string> =>
  new Set(Array.from(unstyled(text).matchAll(BINDER), ([, name = '']) => name));

/** What TeX sets as several characters, or with a space inside. */
// prettier-ignore
const JOINED: readonly (readonly [RegExp, string])[] = [
  [/⟨⟨/g, '⟪ '], [/⟩⟩/g, ' ⟫'], [/\u0338=|=\u0338/g, '!='], [/[-−]→/g, '->'], [/=⇒/g, '=>'],
  [/(?<=(?:[⇒?⊥\]\p{L}★⋆)]|=>)~?\d{1,9}) :(\d+)/gu, ':$1 '],
];

export function plainTermText(text: string): string {
  const bound = boundIn(text);
  const plain = text.replace(PIECE, (piece: string, kept?: string, word?: string) => {
    if (kept !== undefined) return kept;
    if (word !== undefined) return plainWord(word, bound);
    return LAMBDA.test(piece) ? 'λ' : withPlainSymbols(piece);
  });
  const parts = plain.split(new RegExp(`(${QUOTED})`));
  const isQuoted = (at: number): boolean => at % 2 === 1;
  // Two typeset dashes must not become a comment, which would hide the rest of the line.
  if (parts.some((part, at) => !isQuoted(at) && part.includes('--'))) return text;
  return parts
    .map((part, at) =>
      isQuoted(at) ? part : JOINED.reduce((done, [from, to]) => done.replace(from, to), part),
    )
    .join('');
}
