/** Breaks a document, which is nested groups of words, into indented rows of a given width in any unit. */
import { type Gap, gap } from '../../certificates/layout.js';
import type { Term } from '../../certificates/syntax.js';

/** The tags of a group apply to each word in it. */
interface Tags {
  /** The cast that the word is part of, the term that `…` leaves out, or the function that a name stands for. */
  readonly term?: Term;
  /** Whether the word is in the redex. */
  readonly marked?: boolean;
}

export interface Word extends Tags {
  readonly role: 'symbol' | 'keyword' | 'variable' | 'constant' | 'type' | 'label';
  readonly text: string;
  /** On a label whose text has no sign. */
  readonly complemented?: boolean;
}

export interface Group extends Tags {
  readonly parts: readonly (Doc | Gap)[];
}

export type Doc = Word | Group;

export const group = (...parts: (Doc | Gap)[]): Group => ({ parts });

export const symbol = (text: string): Word => ({ role: 'symbol', text });

export const SPACE = symbol(' ');

export interface Row {
  readonly indent: number;
  readonly words: Word[];
}

export type Measure = (word: Word) => number;

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60]/gu;

/** The columns that a word takes in a terminal. */
export const columnsOf: Measure = ({ text }) =>
  /^[ -~λ⟨-⟫⇒→…□]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, '').replace(WIDE, '..')].length;

const isGap = (part: Doc | Gap): part is Gap => 'fills' in part;

const tagged = (word: Word, { term, marked }: Tags): Word =>
  term === undefined && marked === undefined
    ? word
    : { role: word.role, text: word.text, complemented: word.complemented, term: word.term ?? term, marked };

class LineBreaker {
  readonly rows: Row[] = [{ indent: 0, words: [] }];
  private column = 0;
  private readonly widths = new Map<Doc, number>();
  private readonly space: number;

  constructor(
    private readonly width: number,
    private readonly measure: Measure,
    /** The width of one column of indentation. */
    private readonly step: number,
  ) {
    this.space = measure(SPACE);
  }

  /** `after` is the width of what must follow on the same row. */
  place(whole: Group, after: number, outer: Tags): void {
    const { parts, term = outer.term, marked = outer.marked } = whole;
    const tags = { term, marked };
    const { indent } = this.rows.at(-1) as Row;
    // Far to the right, a group is not lined up with its start, or little room would be left for it.
    const start = this.column <= 0.4 * this.width ? this.column : indent + this.step;
    const fits = this.column + this.widthOf(whole) + after <= this.width;
    const ahead: number[] = [];
    for (let at = parts.length - 1, sum = after; at >= 0; at--) {
      const part = parts[at] as Doc | Gap;
      ahead[at] = sum;
      sum = isGap(part) ? 0 : sum + this.widthOf(part);
    }
    parts.forEach((part, at) => {
      const rest = ahead[at] as number;
      if ('parts' in part) this.place(part, fits ? 0 : rest, tags);
      else if (!isGap(part)) this.put(tagged(part, tags), this.widthOf(part), start);
      else if (fits || (part.fills && this.column + this.space + rest <= this.width))
        this.put(tagged(SPACE, tags), this.space, start);
      else this.newRow(start + part.indent * this.step);
    });
  }

  private widthOf(part: Doc | Gap): number {
    if (isGap(part)) return this.space;
    let width = this.widths.get(part);
    if (width !== undefined) return width;
    width =
      'parts' in part ? part.parts.reduce((sum, each) => sum + this.widthOf(each), 0) : this.measure(part);
    this.widths.set(part, width);
    return width;
  }

  private newRow(indent: number): void {
    const { words } = this.rows.at(-1) as Row;
    while (words.at(-1)?.text === ' ') words.pop();
    if (words.length === 0) this.rows.pop();
    this.column = Math.min(indent, Math.floor(this.width / 2));
    this.rows.push({ indent: this.column, words: [] });
  }

  /** A word that no gap has made room for goes on the next row, and one that is too long for that is cut up. */
  private put(word: Word, width: number, indent: number): void {
    if (this.column + width > this.width) {
      const letters = width > this.width / 2 ? (word.text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []) : [];
      if (letters.length > 1) {
        for (const text of letters) this.put({ ...word, text }, this.measure({ ...word, text }), indent);
        return;
      }
      this.newRow(indent + this.step);
      if (word.text === ' ') return;
    }
    (this.rows.at(-1) as Row).words.push(word);
    this.column += width;
  }
}

/** The least width to ask for: in columns of text, and in points of LaTeX. */
export const NARROWEST = { text: 30, latex: 160 };

/** No row is wider than `width`. */
export function rowsOf(doc: Doc, width: number, measure: Measure = columnsOf, step = 1): Row[] {
  const lineBreaker = new LineBreaker(width, measure, step);
  lineBreaker.place(group(doc), 0, {});
  return lineBreaker.rows;
}

export const textRows = (doc: Doc, width: number): string[] =>
  rowsOf(doc, width).map(({ indent, words }) => ' '.repeat(indent) + words.map(({ text }) => text).join(''));

/** Text that may break at any of its spaces. */
export const filled = (text: string, indent = 0): Group => ({
  parts: text
    .split(' ')
    .flatMap((word, at) => (at === 0 ? [symbol(word)] : [gap(indent, true), symbol(word)])),
});
