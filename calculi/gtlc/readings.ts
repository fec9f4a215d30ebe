/**
 * The ways to read one text. The usual one comes first, and a later one counts only for a text that every earlier one
 * refuses. So `𝜆` and `𝑖𝑓` are still names in a program that uses them as names.
 */
import { LEADING_WORDS } from './keywords.js';
import { type Dialect, KEYWORDS, PROGRAMS } from './lexer.js';
import { hasStyledLetters, unstyled } from './lookalikes.js';
import { isPrimitive } from './primitives.js';
import type { Reading } from './program-cursor.js';
import { isTypeName } from './type-parser.js';

export const USUAL: Reading = { dialect: PROGRAMS, named: [], commentsStartLines: false };

export const isWordOfLanguage = (word: string): boolean =>
  KEYWORDS.has(word) ||
  isPrimitive(word) ||
  isTypeName(word) ||
  [...LEADING_WORDS, 'with', 'rec', 'and'].includes(word);

/** `word` in ordinary letters if that makes it a word of the language. A variable keeps its style, since `𝐱` and `𝑥` may be two. */
const unstyledIfKnown = (word: string): string => (isWordOfLanguage(unstyled(word)) ? unstyled(word) : word);

const STYLED: readonly Dialect[] = [
  { ...PROGRAMS, unstyle: unstyledIfKnown },
  { ...PROGRAMS, unstyle: unstyled },
];

/** A function that a later `and` defines can be called before the parser has seen it bound. */
const DEFINED_BY_AND = /\band(?:@\S{1,200})?\s+(?=([\p{L}_][\p{L}\p{M}\p{N}_']*))/gu;

/** The readings that may differ from the usual one on `text`, in the order in which to try them. */
export function otherReadings(text: string): Reading[] {
  const dialects = hasStyledLetters(text) ? [PROGRAMS, ...STYLED] : [PROGRAMS];
  const later = Array.from(text.matchAll(DEFINED_BY_AND), ([, name = '']) => name);
  const layouts = /^(?:\([*∗]|\{[-−])/m.test(text) ? [false, true] : [false];
  return dialects
    .flatMap((dialect) =>
      (later.length > 0 ? [[], later] : [[]]).flatMap((named) =>
        layouts.map((commentsStartLines) => ({ dialect, named, commentsStartLines })),
      ),
    )
    .slice(1);
}
