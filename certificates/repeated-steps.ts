/**
 * Reads the steps of a long run quickly, by remembering earlier ones. A line that differs from an earlier line only in its
 * step number and its space witness need not be parsed again. The checker still checks it in full.
 */
import type { Line, Space, Step } from './lines.js';

/** With no more digits than this, a number is exact. */
const NATURAL = '(?:0|[1-9][0-9]{0,14})';

/** In a line that is JSON, these can only be the first and the last member of the outermost object. */
const HEAD = new RegExp(`\\{"step":${NATURAL},`, 'y');
const TAIL = new RegExp(
  `,"space":\\{"n":${NATURAL},"size":${NATURAL},"ideal":${NATURAL},"real":${NATURAL},"height":${NATURAL}\\}\\}$`,
  'y',
);

/** The limits on how many steps are kept, on the length of each, and on how many successors each remembers. */
const [MAX_STEPS, MAX_LENGTH, MAX_SUCCESSORS] = [4096, 1000, 8];

function matches(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Where the tail starts, or the length of a text that has none. */
function tailOf(text: string): number {
  const at = text[text.length - 2] === '}' ? text.lastIndexOf('{') - ',"space":'.length : -1;
  return at >= 0 && matches(TAIL, text, at) ? at : text.length;
}

/** A step that writes a large number is seldom repeated, and is not kept. */
const LARGE = /"-?[0-9]{3}/;

/** A step, and what stands between its head and its tail. Without a tail, that is all the rest of its line. */
interface Seen {
  readonly middle: string;
  readonly hasTail: boolean;
  readonly line: Step;
  /** Some steps that have followed this one. Comparing a text with these is quicker than hashing it. */
  readonly next: Seen[];
}

const isOrdinary = (line: Line): line is Step =>
  'rule' in line && line.side === undefined && line.define === undefined && line.frame === undefined;

/** Every ordinary step gets the same keys in the same order, which makes the checker's reads of it fast. */
function renumbered(
  { rule, up, down, evidence, open, terms, result }: Step,
  step: number,
  space?: Space,
): Step {
  return { step, rule, up, down, evidence, open, terms, result, space };
}

export class RepeatedStepReader {
  private readonly seen = new Map<string, Seen>();
  private expected: Seen[] = [];
  private at = 0;

  /** `parse` gives the line of any text, or throws. A text that is longer than `longest` always goes to it. */
  constructor(
    private readonly parse: (text: string) => Line,
    private readonly longest: number,
  ) {}

  /** What `parse` gives, except that an absent key may be present as `undefined`. Lines share their arrays and evidence. */
  read(text: string): Line {
    if (text.length > Math.min(this.longest, MAX_LENGTH) || !matches(HEAD, text, 0)) return this.parse(text);
    this.at = 0;
    const step = this.number(text, '{"step":');
    const end = tailOf(text);
    const [middle, hasTail] = [text.slice(this.at, end), end < text.length];
    const seen = this.find(middle);
    if (seen?.hasTail !== hasTail) return this.remember(this.parse(text), middle, hasTail);
    this.expected = seen.next;
    this.at = end;
    return renumbered(seen.line, step, hasTail ? this.space(text) : seen.line.space);
  }

  private find(middle: string): Seen | undefined {
    for (const seen of this.expected) if (seen.middle === middle) return seen;
    const seen = this.seen.get(middle);
    if (seen !== undefined && this.expected.length < MAX_SUCCESSORS) this.expected.push(seen);
    return seen;
  }

  private remember(line: Line, slice: string, hasTail: boolean): Line {
    if (!isOrdinary(line)) return line;
    if (!LARGE.test(slice)) {
      if (this.seen.size === MAX_STEPS) this.seen.clear();
      // A slice holds on to all the text that was read with it, and a copy does not.
      const middle = JSON.parse(JSON.stringify(slice)) as string;
      this.expected = [];
      this.seen.set(middle, { middle, hasTail, line, next: this.expected });
    }
    return renumbered(line, line.step, line.space);
  }

  private space(text: string): Space {
    return {
      n: this.number(text, ',"space":{"n":'),
      size: this.number(text, ',"size":'),
      ideal: this.number(text, ',"ideal":'),
      real: this.number(text, ',"real":'),
      height: this.number(text, ',"height":'),
    };
  }

  /** The number after `key`. A pattern has found both there already. */
  private number(text: string, key: string): number {
    let [at, value] = [this.at + key.length, 0];
    for (let digit; (digit = text.charCodeAt(at) - 0x30) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    return value;
  }
}
