/** The characters that text copied from a PDF or a web page has in the place of those that were typed. */

/** Each symbol, with the characters that stand for it. All are one UTF-16 unit, so replacing them moves no offset. */
// prettier-ignore
const LOOKALIKES: Readonly<Record<string, string>> = {
  '-': '−–‐‑‒﹣', '*': '∗⋅·✕⨯', '/': '∕⁄÷', '|': '∣│', ':': '∶', '→': '⟶↦⟼➝➔', '⇒': '⟹⤇', '★': '☆✶✱⭑',
  '≤': '⩽≦', '≥': '⩾≧', '⟨': '\u2329\u3008‹❬', '⟩': '\u232a\u3009›❭', '⟪': '《«', '⟫': '》»', '⊥': '⟂',
};

const PLAIN: ReadonlyMap<string, string> = new Map(
  Object.entries(LOOKALIKES).flatMap(([plain, others]) =>
    [...others].map((other) => [other, plain] as const),
  ),
);

const FULL_WIDTH_SIGNS = '！％＆（-／：-？［-］｛-｝';
const LOOKALIKE = new RegExp(`[${[...PLAIN.keys()].join('')}${FULL_WIDTH_SIGNS}]`, 'g');

/** `text` with the usual character for each symbol. Every offset is kept. */
export const withPlainSymbols = (text: string): string =>
  text.replace(LOOKALIKE, (char) => PLAIN.get(char) ?? char.normalize('NFKC'));

export const withPlainPrimes = (word: string): string => word.replace(/[′’]/g, "'");

/** λ in each of the mathematical alphabets, for a character class. Unicode counts these as letters. */
export const STYLED_LAMBDAS = '𝛌𝜆𝝀𝝺𝞴';

/** The mathematical and the full-width digits, for a character class. */
export const STYLED_DIGITS = '𝟎-𝟿０-９';

/** Mathematical and full-width letters and digits, and ligatures. `𝔹` is left out, since it names a type. */
const STYLED = /(?!𝔹)[\u{1D400}-\u{1D7FF}ℎ\uFB00-\uFB06０-９Ａ-Ｚａ-ｚ]/gu;

export const hasStyledLetters = (text: string): boolean => text.search(STYLED) >= 0;

/** `word` in ordinary letters and digits: `𝑓𝑠𝑡` is `fst`, and `ﬁx` is `fix`. */
export const unstyled = (word: string): string => word.replace(STYLED, (char) => char.normalize('NFKC'));

/** A character as Unicode numbers it, such as `U+2028`. */
export const codePointOf = (char: string): string =>
  `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
