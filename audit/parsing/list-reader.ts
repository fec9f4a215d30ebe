/** Groups the lines of a list into terms. In a loose list, a term may continue over indented lines. */
import { consistent } from '../../calculi/gtlc/types.js';
import { type Fault, faultOf } from '../../certificates/fault.js';
import { nodesOf } from '../../certificates/walk.js';
import type { ListedTerm } from '../terms/listed-term.js';
import { aroundArrow, ruleAloneOn, withoutComment } from './arrows.js';
import { type ListedLine, readLine } from './line-parser.js';
import type { TermParser } from './term-parser.js';

/** The term that starts on a line, or the reason why it cannot be parsed. */
export type Entry =
  | { readonly line: number; readonly listed: ListedLine; readonly fault?: undefined }
  | { readonly line: number; readonly listed?: undefined; readonly fault: Fault };

interface Row {
  readonly text: string;
  readonly line: number;
  readonly indent: number;
}

/** A line with a term, and the indented lines after it that may belong to that term. */
interface Group {
  readonly rows: [Row, ...Row[]];
  /** The first row or two, each read as a term of its own. */
  readonly alone: [Entry, Entry?];
  readonly followsArrow: boolean;
  length: number;
}

/** Blame with no type leaves `?` in the type of a term, where any type may belong. */
const mayShareType = (a: ListedTerm, b: ListedTerm): boolean =>
  a.type === b.type ||
  (consistent(a.type, b.type) && [a, b].some((term) => nodesOf(term).some(({ untyped }) => untyped)));

/**
 * Whether `second` can be the term after `first`, in a list that starts with `earliest`.
 * Steps keep the type, while a function's is never that of its argument.
 */
function canFollow({ listed: first }: Entry, { listed: second }: Entry, earliest?: ListedTerm): boolean {
  if (!first?.term || !second?.term) return false;
  if (first.isJson || second.isJson) return true;
  // A minus sign that stands apart is an operator.
  if (/^\s*[-−]\s/.test(second.body)) return false;
  return mayShareType(first.term, second.term) && mayShareType(first.term, earliest ?? first.term);
}

/** What no term starts with, and what none ends in. */
const GOES_ON = /^\s*(?:[|∣:),⟨⟪\u2329\u3008+×∧∨]|(?:then|else|of)(?![\p{L}\p{M}\p{N}_']))/u;
const BREAKS_OFF = /(?:[.,(;=⇒→]|=>|(?:^|[\s)⟩⟫])(?:then|else|of))\s*$/;

/** Whether `row` must belong to the same term as the `rows` before it, however it is indented. */
function mustJoin(rows: Group['rows'], row: Row): boolean {
  const last = withoutComment((rows.at(-1) as Row).text);
  const endsLet = /[\s)⟩⟫]in\s*$/.test(last) && rows.some(({ text }) => /\blet\s+[^\s:]+\s*:/.test(text));
  return GOES_ON.test(row.text) || BREAKS_OFF.test(last) || endsLet;
}

/** In a loose list, a term is yielded only once a later line shows that it has ended. */
export class ListReader {
  private group: Group | undefined;
  private isAfterArrow = false;

  /** `earliest` gives the first term of the list, once that is known. */
  constructor(
    private readonly parser: TermParser,
    private readonly earliest: () => ListedTerm | undefined,
  ) {}

  get holdsTerm(): boolean {
    return this.group !== undefined;
  }

  /** Takes the next line, and yields the entries that are now complete. */
  *take(written: string, line: number): Generator<Entry> {
    const rule = ruleAloneOn(written);
    const text = rule === undefined || this.mayBeInTerm(rule) ? written : `-->[${rule}]`;
    if (!this.parser.loose || text.length > this.parser.limits.lineLength) {
      yield* this.flush(false);
      return yield this.read(text, line);
    }
    const [code, afterArrow] = aroundArrow(text) ?? [withoutComment(text)];
    const [hasCode, hasArrow] = [/\S/.test(code), afterArrow !== undefined];
    if (!hasCode && !hasArrow) return;
    const row = { text, line, indent: text.search(/\S/) };
    if (!hasCode) {
      yield* this.flush(true);
      this.isAfterArrow = true;
    }
    yield* this.add(row, hasCode);
    const endsInArrow = hasCode ? hasArrow : afterArrow?.trim() === '' || this.endsInArrow();
    if (endsInArrow) yield* this.flush(true);
    this.isAfterArrow = endsInArrow;
  }

  end(): Generator<Entry> {
    return this.flush(false);
  }

  /** Whether `word` may go on with the term so far, as one of its variables or as the label of its blame. */
  private mayBeInTerm(word: string): boolean {
    const uses = new RegExp(`[\\\\λ\\s]${word}\\s*(?:[:.⇒]|=)|blame(?:\\[[^[\\]]*\\])?\\s*$`);
    return (
      !word.includes('-') && (this.group?.rows.some(({ text }) => uses.test(withoutComment(text))) ?? false)
    );
  }

  private endsInArrow(): boolean {
    return (this.group?.alone[0].listed?.after.length ?? 0) > 0;
  }

  private *add(row: Row, hasCode: boolean): Generator<Entry> {
    const { group } = this;
    let alone: Entry | undefined;
    if (hasCode && group !== undefined && this.isWithin(group, row)) {
      if (group.rows.length === 1) alone = this.read(row.text, row.line);
      if (alone === undefined || !canFollow(group.alone[0], alone, this.earliest())) {
        group.rows.push(row);
        group.alone[1] ??= alone;
        group.length += row.text.length;
        return;
      }
    }
    yield* this.flush(false);
    alone ??= this.read(row.text, row.line);
    this.group = { rows: [row], alone: [alone], followsArrow: this.isAfterArrow, length: row.text.length };
  }

  /** A term goes on over lines that are indented further than its first, or over indented lines that all align with it. */
  private isWithin({ rows, length }: Group, row: Row): boolean {
    const { indent } = row;
    const [first, second = first] = rows;
    const isAligned = indent === first.indent && indent === second.indent && indent > 0;
    const { limits, maxNodes } = this.parser;
    // A term has at most a few lines for each node, so past these bounds it is past a limit.
    const hasRoom = length <= limits.lineLength && rows.length <= 4 * maxNodes;
    return (indent > first.indent || isAligned || mustJoin(rows, row)) && hasRoom;
  }

  /**
   * Lines that each hold a term are joined only where an arrow sets them apart from the other terms. Without arrows,
   * they may as well be a false step.
   */
  private *flush(precedesArrow: boolean): Generator<Entry> {
    const { group } = this;
    if (group === undefined) return;
    this.group = undefined;
    const { rows, alone, followsArrow } = group;
    const [first, second] = alone;
    if (
      second !== undefined &&
      (followsArrow || precedesArrow || (first.fault ?? second.fault) !== undefined)
    ) {
      const text = rows.map((row, at) => '\n'.repeat(row.line - (rows[at - 1] ?? row).line) + row.text);
      const joined = this.read(text.join(''), first.line, true);
      const [start, earliest] = [first.listed?.term, this.earliest()];
      const standsAlone = first.fault === undefined && (!start || !earliest || mayShareType(start, earliest));
      if (joined.fault?.verdict !== 'rejected' || !standsAlone) return yield joined;
    }
    for (const [at, { text, line }] of rows.entries()) yield alone[at] ?? this.read(text, line);
  }

  private read(text: string, line: number, isJoined = false): Entry {
    try {
      return { line, listed: readLine(text, line, this.parser, isJoined) };
    } catch (error) {
      return { line, fault: faultOf(error) };
    }
  }
}
