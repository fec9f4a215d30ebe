/** Plots the size of the term against the step, with one curve for all the runs that coincide. */
import { card, type Child, el, explained, fill, grouped } from './dom.js';
import { PLOT_TIP } from './glossary.js';

export interface Series {
  /** Its number among the colours. Runs that coincide have the same. */
  readonly colour: number;
  readonly name: string;
  /** What its calculus is, in words. */
  readonly about: string;
  readonly skipped: number;
  readonly sizes: readonly number[];
}

export const plotCard = (className: string, ...children: Child[]): HTMLElement =>
  card(className, explained(el('span', '', 'Size of the term, by step'), PLOT_TIP), ...children);

type Sizes = Pick<Series, 'skipped' | 'sizes'>;

export const coincide = (a: Sizes, b: Sizes): boolean =>
  a.skipped === b.skipped &&
  a.sizes.length === b.sizes.length &&
  a.sizes.every((size, at) => size === b.sizes[at]);

const [LEFT, RIGHT, TOP, BOTTOM] = [44, 14, 10, 22];

function svg(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: (Node | string)[]
): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

export const peakOf = (sizes: readonly number[]): number => sizes.reduce((a, b) => Math.max(a, b), 0);

/** About `count` round numbers from `least` to `most`. */
function ticks(least: number, most: number, count: number): number[] {
  const rough = Math.max(1, (most - least) / count);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const gap = unit * ([1, 2, 5].find((times) => times * unit >= rough) ?? 10);
  const first = Math.ceil(least / gap);
  return Array.from({ length: Math.floor(most / gap) - first + 1 }, (_, at) => (first + at) * gap);
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 1 });

/** The steps to draw: of each run of `stride`, the one with the largest term, so that no peak is lost. */
function sampled(sizes: readonly number[], stride: number): number[] {
  const kept = [0];
  for (let from = 1; from < sizes.length; from += stride) {
    const run = sizes.slice(from, from + stride);
    kept.push(from + run.indexOf(peakOf(run)));
  }
  return [...kept, sizes.length - 1];
}

export class Plot {
  readonly element = el('div', 'plot');
  /** Names the runs of each curve. */
  readonly key = el('ul', 'note key');
  private readonly cursor = svg('line', { class: 'cursor', y1: TOP });
  private first = 0;
  private last = 1;
  private series: readonly Series[] = [];
  private chosen: readonly Series[] = [];
  private step = 0;
  private width = 0;

  constructor(goTo: (step: number) => void) {
    this.element.onclick = ({ clientX }) => {
      const share =
        (clientX - this.element.getBoundingClientRect().left - LEFT) / (this.width - LEFT - RIGHT);
      goTo(Math.round(this.first + share * (this.last - this.first)));
    };
    new ResizeObserver(() => this.element.clientWidth !== this.width && this.draw()).observe(this.element);
  }

  /** `chosen` are those of the series that stand out. */
  show(series: readonly Series[], chosen: readonly Series[]): void {
    const firsts = series.filter((one) => series.find((other) => coincide(one, other)) === one);
    this.series = firsts.map((first) => {
      const all = series.filter((other) => coincide(first, other));
      return {
        ...first,
        name: all.map(({ name }) => name).join(', '),
        about: all.map(({ about }) => about).join(' '),
      };
    });
    this.chosen = this.series.filter((curve) => chosen.some((each) => coincide(curve, each)));
    const entry = (curve: Series): Child =>
      el(
        'li',
        this.chosen.includes(curve) ? 'chosen' : '',
        el('span', `swatch colour-${curve.colour}`),
        explained(el('span', '', curve.name), curve.about),
      );
    fill(this.key, ...this.series.map(entry));
    this.first = series.length === 0 ? 0 : Math.min(...series.map(({ skipped }) => skipped));
    this.last = Math.max(this.first + 1, ...series.map(({ skipped, sizes }) => skipped + sizes.length - 1));
    this.draw();
  }

  point(step: number): void {
    this.step = step;
    for (const end of ['x1', 'x2']) this.cursor.setAttribute(end, `${this.x(Math.min(step, this.last))}`);
  }

  private x(step: number): number {
    return LEFT + ((step - this.first) / (this.last - this.first)) * (this.width - LEFT - RIGHT);
  }

  private draw(): void {
    const width = (this.width = this.element.clientWidth);
    if (width === 0) return;
    const height = this.element.clientHeight;
    this.cursor.setAttribute('y2', `${height - BOTTOM}`);
    const top = 1.05 * Math.max(1, ...this.series.map(({ sizes }) => peakOf(sizes)));
    const y = (size: number): number => height - BOTTOM - (size / top) * (height - BOTTOM - TOP);
    const stride = Math.ceil((3 * (this.last - this.first)) / width);
    const curve = (series: Series): Element => {
      const { colour, name, skipped, sizes } = series;
      const points = sampled(sizes, stride).map(
        (at) => `${this.x(skipped + at).toFixed(1)},${y(sizes[at] ?? 0).toFixed(1)}`,
      );
      const className = `series colour-${colour}${this.chosen.includes(series) ? ' chosen' : ''}`;
      return svg(
        'polyline',
        { class: className, points: points.join(' ') },
        svg('title', {}, `${name}: peak size ${grouped(peakOf(sizes))}`),
      );
    };
    const rows = ticks(0, top, height / 45).flatMap((size) => [
      svg('line', { class: 'grid', x1: LEFT, x2: width - RIGHT, y1: y(size), y2: y(size) }),
      svg('text', { x: LEFT - 8, y: y(size) + 4, 'text-anchor': 'end' }, compact.format(size)),
    ]);
    const columns = ticks(this.first, this.last, width / 90).map((step) =>
      svg(
        'text',
        { x: this.x(step), y: height - 5, 'text-anchor': 'middle' },
        this.first > 0 ? grouped(step) : compact.format(step),
      ),
    );
    const curves = [...this.series.filter((each) => !this.chosen.includes(each)), ...this.chosen].map(curve);
    const frame = {
      width,
      height,
      role: 'img',
      'aria-label': 'The size of the term after each step',
    };
    fill(this.element, svg('svg', frame, ...rows, ...columns, ...curves, this.cursor));
    this.point(this.step);
  }
}
