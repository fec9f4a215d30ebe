/** Draws terms with the source's names, laid out to a width, and folded until the user unfolds them. */
import type { Context } from '../../certificates/replay.js';
import type { Term } from '../../certificates/syntax.js';
import type { FunctionNames } from '../../inspect/printing/function-names.js';
import { type Doc, rowsOf } from '../../inspect/printing/line-breaking.js';
import { ON_PAPER } from '../../inspect/printing/notations.js';
import { Visibility } from '../../inspect/printing/visibility.js';
import { OPEN } from '../../certificates/notation.js';
import { TermPrinter } from '../../inspect/printing/term-printer.js';
import { button, type Child, counted, el, explained, fill } from './dom.js';
import { HEADINGS } from './glossary.js';
import { type Actions, inline, pixelsOf, rowNodes } from './words.js';

/** In nodes. `frames` counts frames, `growth` is what one unfolding multiplies by, and `most` is where that ends. */
const ROOM = { focus: 24, whole: 90, beside: 24, definition: 50, frames: 6, growth: 3, most: 81 };

/** The pixels of one column of indentation. */
const COLUMN = 7;

/** The terms of one card, which share the names that they give to functions. */
export class TermWriter {
  private readonly printer: TermPrinter;

  constructor(
    private readonly visibility: Visibility,
    functionNames: FunctionNames,
    private readonly width: number,
    private readonly locate?: Actions['locate'],
  ) {
    this.printer = new TermPrinter(visibility, ON_PAPER, functionNames.forNewListing(visibility));
  }

  /** A whole term. The focus of a step is marked in its frames. */
  block(context: Context | null, focus: Term, role?: 'redex' | 'result'): HTMLElement {
    const block = el('div', role === undefined ? 'term math' : 'term math marked');
    const draw = (printer: TermPrinter, times: number): void => {
      const room = times * (role === undefined && context === null ? ROOM.whole : ROOM.focus);
      const inHole = (level: number): Doc => ({
        parts: [role === 'redex' ? printer.redexOf(focus, room, level) : printer.term(focus, room, level)],
        marked: role !== undefined,
      });
      const framing = { frames: times * ROOM.frames, room: times * ROOM.beside, fill: inHole };
      const { doc, outside } = printer.inContext(context, focus, framing);
      // What is unfolded is written out, and so has no names for functions.
      const unfold =
        times < ROOM.most
          ? () => draw(new TermPrinter(this.visibility, ON_PAPER), times * ROOM.growth)
          : undefined;
      const more = button(
        'fold',
        'Show more of the term around this part.',
        () => unfold?.(),
        `⋯ in ${counted(outside, 'more frame')}`,
      );
      more.disabled = unfold === undefined;
      fill(block, ...this.rows(doc, unfold), outside > 0 && more);
    };
    draw(this.printer, 1);
    return block;
  }

  /** The functions that the blocks have named. */
  definitions(): Child {
    const rows = this.printer.definitions(ROOM.definition).flatMap((doc) => this.rows(doc));
    return (
      rows.length > 0 &&
      el(
        'div',
        'where',
        el('h3', '', explained(el('span', '', 'where'), HEADINGS.where)),
        el('div', 'term math', ...rows),
      )
    );
  }

  private rows(doc: Doc, unfold?: () => void): HTMLElement[] {
    return rowsOf(doc, this.width, pixelsOf, COLUMN).map(({ indent, words }) => {
      const row = el('div', 'row', ...rowNodes(words, { locate: this.locate, unfold }));
      row.style.marginLeft = `${indent}px`;
      return row;
    });
  }
}

const ALL = new Visibility('nothing');

/** A few nodes of a term, on one line. `scope` has the variables around it, outermost first. */
export function termNode(term: Term, room: number, scope: readonly string[], visibility = ALL): HTMLElement {
  const node = el('span', '');
  const draw = (nodes: number): void =>
    fill(
      node,
      ...inline(new TermPrinter(visibility, ON_PAPER).term(term, nodes, OPEN, scope), {
        unfold: () => draw(Math.min(nodes * ROOM.growth, 1000)),
      }),
    );
  draw(room);
  return node;
}
