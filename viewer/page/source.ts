/** The card that shows the program's text, and marks the expression that a cast is on. */
import { showLabel } from '../../certificates/notation.js';
import type { Source } from '../../inspect/blame/sites.js';
import { card, type Child, el, fill } from './dom.js';

/** Of a long program, only this many lines either side of the mark are drawn. */
const NEARBY = 150;

export class SourceCard {
  readonly element: HTMLElement;
  private readonly listing = el('div', 'listing');
  private readonly caption = el('p', 'note');
  private readonly lines: { readonly start: number; readonly text: string }[];

  constructor(private readonly source: Source) {
    this.element = card(
      'source',
      source.printed ? 'Source, printed from the trace' : 'Source',
      this.listing,
      this.caption,
    );
    this.lines = [...source.text.trimEnd().matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)]
      .filter(([whole]) => whole !== '')
      .map((match) => ({ start: match.index, text: match[1] as string }));
  }

  mark(indexes: readonly number[]): void {
    const sites = indexes.flatMap((index) => this.source.sites[index] ?? []);
    const spans = sites.map(({ span }) => span).sort((a, b) => a.start - b.start);
    const centre = this.lines.findLastIndex(({ start }) => start <= (spans[0]?.start ?? 0));
    const from = Math.max(0, centre - NEARBY);
    const rows = this.lines.slice(from, centre + NEARBY).map(({ start, text }, at) => {
      const pieces: Child[] = [];
      let done = 0;
      for (const span of spans) {
        const [left, right] = [Math.max(done, span.start - start), Math.min(text.length, span.end - start)];
        if (left >= right) continue;
        pieces.push(text.slice(done, left), el('mark', '', text.slice(left, right)));
        done = right;
      }
      const code = el(
        'code',
        text.trimStart().startsWith('--') ? 'comment' : '',
        ...pieces,
        text.slice(done),
      );
      return el('div', 'line', el('span', 'number', `${from + at + 1}`), code);
    });
    fill(this.listing, ...rows, this.lines.length > centre + NEARBY && el('div', 'line', '…'));
    const described = sites.map(
      ({ role, label }) => `the marked ${role}, with the label ${showLabel(label)}`,
    );
    this.caption.textContent =
      sites.length === 0
        ? 'Choose a cast to see its place here.'
        : `The cast is on ${described.join(', and on ')}.`;
    const first = this.listing.querySelector('mark');
    if (first !== null) this.listing.scrollTop = first.offsetTop - this.listing.clientHeight / 3;
  }

  /** Marks the sites, and scrolls the card into view. */
  reveal(indexes: readonly number[]): void {
    this.mark(indexes);
    this.element.scrollIntoView({ block: 'nearest' });
  }
}
