/** Warns of characters that make a text look other than it is read: those that an editor hides, or shows as a line break. */
import type { Warning } from '../../certificates/fault.js';
import { codePointOf } from './lookalikes.js';

const BREAKS = String.raw`[\v\f\x85\u2028\u2029]`;

/** After a letter of another script or an emoji, a joiner, a direction mark or a variation selector is ordinary spelling. */
const SPELLING = String.raw`(?<=[^\0-\x7f])[\u200c-\u200f\p{Variation_Selector}]`;

const INVISIBLE = String.raw`[[\p{Default_Ignorable_Code_Point}\p{Cc}]--\p{White_Space}]`;
const HIDDEN = new RegExp(`(${BREAKS})|(?!${SPELLING})${INVISIBLE}`, 'gv');
const NOT_ASCII = /[^\t\r\n -~]/;

export const isInvisible = (char: string): boolean => new RegExp(INVISIBLE, 'v').test(char);

function messageFor(char: string, isBreak: boolean): string {
  const name = `the character ${codePointOf(char)}`;
  if (isBreak)
    return `an editor may show ${name} as a line break, but it ends neither the line nor a comment; replace it with a line break or a space`;
  return /\p{Bidi_Control}/u.test(char)
    ? `${name} changes the direction of writing, so an editor may show this line in another order than it is read; delete it`
    : `${name} is invisible, and is read as part of the name, label or comment that it is in; delete it`;
}

/** The most warnings of one kind about one input. */
export const MOST_WARNINGS = 20;

/** Collects one warning for each such character of a text, where it first occurs. */
export class HiddenCharacters {
  readonly warnings: Warning[] = [];
  private readonly seen = new Set<string>();

  /** Looks at the line with this number, and gives the new warnings. */
  search(text: string, line: number): Warning[] {
    if (!NOT_ASCII.test(text)) return [];
    const known = this.warnings.length;
    const [first, end] = [text.search(/\S/), text.trimEnd().length];
    for (const { 0: char, 1: lineBreak, index } of text.matchAll(HIDDEN)) {
      if (this.warnings.length === MOST_WARNINGS) break;
      // A page break that has a line or an end of a line to itself hides nothing.
      if (this.seen.has(char) || (lineBreak !== undefined && (index < first || index >= end - 1))) continue;
      this.seen.add(char);
      const column = [...text.slice(0, index)].length + 1;
      const message = messageFor(char, lineBreak !== undefined);
      this.warnings.push({ code: 'hidden-character', message, line, column });
    }
    return this.warnings.slice(known);
  }
}

export function hiddenCharactersIn(text: string): Warning[] {
  const found = new HiddenCharacters();
  if (NOT_ASCII.test(text)) text.split(/\r\n?|\n/).forEach((line, at) => found.search(line, at + 1));
  return found.warnings;
}
