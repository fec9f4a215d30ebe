/** What every format of listing does with a step, and the format for the terminal. */
import type { Start, Step } from '../../certificates/lines.js';
import { showLabel } from '../../certificates/notation.js';
import type { Replayed } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import { evidenceLines } from './evidence.js';
import { gap } from '../../certificates/layout.js';
import { type Doc, filled, group, SPACE, symbol, textRows } from '../printing/line-breaking.js';
import { isOfFixedPoint, type HiddenReason } from '../printing/visibility.js';
import type { TermPrinter } from '../printing/term-printer.js';
import { counted } from '../wording.js';

/** Each method gives the lines to print next. */
export interface Listing {
  start(line: Start, term: Term): string[];
  step(line: Step, replayed: Replayed): string[];
  /** A step within the range that is not listed: it is hidden for the reason `why`, or else it was not chosen. */
  skip?(replayed: Replayed, why: HiddenReason | undefined): void;
  end?(): string[];
}

export interface ListingStyle {
  /** The number of nodes at which a term is folded. */
  readonly room: number;
  readonly width: number;
  readonly isBrief: boolean;
}

/** The first term and each definition are printed only once, so they may have this many times as many nodes. */
export const DEFINITION_FACTOR = 3;

const HIDDEN_REASONS: Readonly<Record<HiddenReason, string>> = {
  identity: 'on identity casts',
  fixedPoint: "in letrec's fixed point",
  operand: 'giving an operator its first operand',
};

export class TextListing implements Listing {
  private readonly skipped = new Map<HiddenReason, number>();
  private readonly prefix: string;

  constructor(
    private readonly printer: TermPrinter,
    private readonly style: ListingStyle,
    side: Start['side'],
  ) {
    this.prefix = side === undefined ? '' : `${side}: `;
  }

  start({ safe = [] }: Start, term: Term): string[] {
    return [
      `${this.prefix}start`,
      ...this.field('term', this.printer.term(term, DEFINITION_FACTOR * this.style.room)),
      ...this.definitions(),
      ...(safe.length > 0 ? this.field('safe', filled(safe.map(showLabel).join(', '))) : []),
    ];
  }

  step(line: Step, replayed: Replayed): string[] {
    const { step, rule, evidence, space } = line;
    const { room, isBrief } = this.style;
    const [redex, result] = [
      this.printer.redexOf(replayed.redex, room),
      this.printer.term(replayed.result, room),
    ];
    const notes = evidence === undefined ? [] : evidenceLines(evidence);
    if (isOfFixedPoint(line, replayed)) notes.push(['letrec', 'this is the work of its hidden fixed point']);
    if (space !== undefined) notes.push(['size', `${space.size}, with cast height ${space.height}`]);
    return [
      `${this.prefix}step ${step} (${rule})`,
      ...(isBrief
        ? this.indented('  ', group(redex, SPACE, gap(0), symbol('⟶'), SPACE, SPACE, result))
        : [...this.field('redex', redex), ...this.field('result', result)]),
      ...this.frames(replayed),
      ...this.definitions(),
      ...notes.flatMap(([heading, text]) =>
        isBrief && heading !== 'case' ? [] : this.field(heading, filled(text)),
      ),
    ];
  }

  skip(_: Replayed, why: HiddenReason | undefined): void {
    if (why !== undefined && this.style.isBrief) this.skipped.set(why, (this.skipped.get(why) ?? 0) + 1);
  }

  end(): string[] {
    if (this.skipped.size === 0) return [];
    const counts = [...this.skipped].map(
      ([why, count]) => `${counted(count, 'step')} ${HIDDEN_REASONS[why]}`,
    );
    return [
      `${this.prefix}left out`,
      ...this.indented('  ', filled(`${counts.join(', ')}; --full lists them`)),
    ];
  }

  private frames({ context, redex }: Replayed): string[] {
    const hole = symbol('□');
    const framing = { frames: 3, room: this.style.room / 3, fill: (): Doc => hole };
    const { doc, outside } = this.printer.inContext(context, redex, framing);
    if (doc === hole) return [];
    return this.field(
      'in',
      outside === 0
        ? doc
        : group(doc, SPACE, gap(0, true), filled(`(and ${counted(outside, 'more frame')})`)),
    );
  }

  private definitions(): string[] {
    return this.printer
      .definitions(DEFINITION_FACTOR * this.style.room)
      .flatMap((doc, at) => this.field(at === 0 ? 'where' : '', doc));
  }

  private field(heading: string, doc: Doc): string[] {
    return this.indented(`  ${heading.padEnd(this.style.isBrief ? 5 : 7)} `, doc);
  }

  private indented(first: string, doc: Doc): string[] {
    const rest = ' '.repeat(first.length);
    return textRows(doc, this.style.width - first.length).map((row, at) => (at === 0 ? first : rest) + row);
  }
}
