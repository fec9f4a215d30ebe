/**
 * The layout engine that every printer runs on. A printer is a notation, which says how one node is written: as words,
 * and as parts that are still to be laid out. The engine keeps its own stack, so a tree may be of any depth.
 */

/**
 * Gives `take` the words of `root` in order, until it returns false, and says whether it took them all. A part is laid
 * out only when the words before it have been taken.
 */
export function takeWords<Part, Word>(
  root: Part | Word,
  isWord: (piece: Part | Word) => piece is Word,
  layOut: (part: Part) => Iterable<Part | Word>,
  take: (word: Word) => boolean,
): boolean {
  const outer: Iterator<Part | Word>[] = [];
  for (let pieces: Iterator<Part | Word> | undefined = [root].values(); pieces !== undefined;) {
    const next: IteratorResult<Part | Word> = pieces.next();
    if (next.done === true) pieces = outer.pop();
    else if (!isWord(next.value)) {
      outer.push(pieces);
      pieces = layOut(next.value)[Symbol.iterator]();
    } else if (!take(next.value)) return false;
  }
  return true;
}

/** The text so far. A notation that is a generator may read it before and after it yields a part. */
export class Output {
  text = '';

  /** Lays out `pieces`, and returns their text instead of adding it to the output. */
  *capture<Piece>(pieces: Iterable<Piece>): Generator<Piece, string> {
    const before = this.text;
    this.text = '';
    yield* pieces;
    const captured = this.text;
    this.text = before;
    return captured;
  }
}

/** How one node is written as text. */
export type Notation<Part> = (part: Part, output: Output) => Iterable<string | Part>;

export interface Printed {
  readonly text: string;
  /** False when the text was cut at the budget. */
  readonly complete: boolean;
}

export const isText = (piece: unknown): piece is string => typeof piece === 'string';

/** Prints at most `budget` characters, so the work is bounded even if sharing makes the tree vast. */
export function printWith<Part>(notation: Notation<Part>, root: string | Part, budget = Infinity): Printed {
  const output = new Output();
  const take = (word: string): boolean => {
    const room = budget - output.text.length;
    output.text += word.length > room ? word.slice(0, room) : word;
    return word.length <= room;
  };
  const complete = takeWords<Part, string>(root, isText, (part) => notation(part, output), take);
  return { text: output.text, complete };
}

/** A tag for templates, which gives their texts and their holes in order: pieces`(${left}, ${right})`. */
export function pieces<const Holes extends unknown[]>(
  texts: TemplateStringsArray,
  ...holes: Holes
): (string | Holes[number])[] {
  const all: (string | Holes[number])[] = [];
  for (let at = 0; at < texts.length; at++) {
    if (texts[at] !== '') all.push(texts[at]);
    if (at < holes.length) all.push(holes[at]);
  }
  return all;
}

export const parenthesized = <Piece>(isNeeded: boolean, inner: Piece[]): (string | Piece)[] =>
  isNeeded ? ['(', ...inner, ')'] : inner;

/** A space at which a row may be broken. The next row then starts `indent` columns right of where its group does. */
export interface Gap {
  readonly indent: number;
  /** Whether it breaks only if what follows does not fit. Otherwise it breaks whenever its group does not fit. */
  readonly fills: boolean;
}

export const gap = (indent: number, fills = false): Gap => ({ indent, fills });
