/** Lists a run in LaTeX as papers do: a chain of whole terms, with each redex marked and each rule at its arrow. */
import type { Start, Step } from '../../certificates/lines.js';
import type { Context, Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { latexRows, MACROS } from './macros.js';
import { type Doc, group, symbol } from '../printing/line-breaking.js';
import { type Listing, type ListingStyle, DEFINITION_FACTOR } from '../listing/listing.js';
import type { HiddenReason } from '../printing/visibility.js';
import type { TermPrinter } from '../printing/term-printer.js';

/** The text width of a plain `article`, in points. */
export const ARTICLE_WIDTH = 345;

/** The points kept for the widest arrow. */
const ARROW = 64;

/** TeX holds a whole `align*` in memory, so a chain goes on in another after this many rows. */
const MOST_ROWS = 400;

export const latexOpening = (standalone: boolean): string[] =>
  standalone
    ? ['\\documentclass{article}', '\\usepackage{amsmath}', ...MACROS, '\\begin{document}']
    : [...MACROS];

/** A document with nothing in it would have no page. */
export const latexClosing = (standalone: boolean, isEmpty: boolean): string[] =>
  standalone ? [...(isEmpty ? ['No step is listed.'] : []), '\\end{document}'] : [];

interface State {
  readonly context: Context | null;
  readonly focus: Term;
}

export class LatexChain implements Listing {
  /** The first term, until the chain has begun. */
  private first: State | undefined;
  /** The term that the chain ends in so far. It is not printed yet, since the next step may mark its redex. */
  private last: State | undefined;
  /** The rule of the arrow to the next term, and whether that arrow stands for more steps too. */
  private arrow: { rule: string; isMany: boolean } | undefined;
  /** Whether the steps left out before the first listed one change what is seen. */
  private skipsVisibleSteps = false;
  private isPastSelection = false;
  private readonly definitions: string[] = [];
  private rows = 0;
  private held: string | undefined;

  constructor(
    private readonly printer: TermPrinter,
    private readonly style: ListingStyle,
    private side: Start['side'],
  ) {}

  start(_: Start, focus: Term): string[] {
    this.first = this.last = { context: null, focus };
    return [];
  }

  step({ rule }: Step, { context, redex, result }: Replayed): string[] {
    if (this.isPastSelection && this.arrow) this.arrow.isMany = true;
    const lines = [...this.opening(), ...this.link({ context, focus: redex }, true)];
    [this.last, this.arrow, this.isPastSelection] = [
      { context, focus: result },
      { rule, isMany: false },
      false,
    ];
    return lines;
  }

  skip({ context, result }: Replayed, why: HiddenReason | undefined): void {
    this.skipsVisibleSteps ||= why === undefined || why === 'fixedPoint';
    this.isPastSelection ||= why === undefined;
    if (this.isPastSelection || this.last === undefined) return;
    this.last = { context, focus: result };
    if (this.arrow) this.arrow.isMany = true;
  }

  end(): string[] {
    if (this.last === undefined) return [];
    return [...this.opening(), ...this.link(this.last, false), ...this.closing()];
  }

  private opening(): string[] {
    const { first } = this;
    this.first = undefined;
    if (first === undefined || !this.skipsVisibleSteps) return [];
    const lines = this.link(first, false);
    this.arrow = { rule: '', isMany: true };
    return lines;
  }

  /** One term, after the arrow that leads to it. */
  private link({ context, focus }: State, isRedex: boolean): string[] {
    const { printer, arrow } = this;
    const { width } = this.style;
    const room = this.style.room * (arrow === undefined ? DEFINITION_FACTOR : 1);
    const lines = this.rows + this.definitions.length >= MOST_ROWS ? this.closing() : [];
    const fill = (level: number): Doc =>
      isRedex
        ? { parts: [printer.redexOf(focus, room, level)], marked: true }
        : printer.term(focus, room, level);
    const { doc, outside } = printer.inContext(context, focus, { frames: Math.max(3, room / 4), room, fill });
    const whole = outside === 0 ? doc : group(symbol('…['), doc, symbol(']'));
    const head = arrow === undefined ? '' : `\\ccStep${arrow.isMany ? 's' : ''}{${arrow.rule}}\\;`;
    for (const definition of printer.definitions(DEFINITION_FACTOR * this.style.room))
      this.definitions.push(...latexRows(definition, width - ARROW));
    return [...lines, ...this.added(head, latexRows(whole, width - ARROW))];
  }

  /** A row is held back until it is known whether another follows it. */
  private added(head: string, rows: readonly string[]): string[] {
    const lines = this.side === undefined ? [] : [`\\noindent The ${this.side} precise run:`];
    if (this.rows === 0) lines.push('\\begingroup\\allowdisplaybreaks', '\\begin{align*}');
    this.side = undefined;
    for (const [index, row] of rows.entries()) {
      if (this.held !== undefined) lines.push(`${this.held} \\\\`);
      this.held = `${index === 0 ? head : ''}& ${row}`;
      this.rows++;
    }
    return lines;
  }

  private closing(): string[] {
    const lines = this.added('\\ccKeyword{where}\\quad', this.definitions.splice(0));
    lines.push(this.held as string, '\\end{align*}', '\\endgroup');
    [this.held, this.rows] = [undefined, 0];
    return lines;
  }
}
