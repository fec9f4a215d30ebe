/** The script of the page. The address holds the trace and the step: `#trace=2&step=17`. */
import type { PageData, PageTrace } from '../page-data.js';
import { Controls } from './controls.js';
import { button, card, el, fill } from './dom.js';
import { runTable, seriesOf, verdictOf } from './overview.js';
import { Plot, type Series } from './plot.js';
import { Stage } from './stage.js';
import { type Run, type Timeline, timelineOf, unpacked } from './timeline.js';

class Page {
  private readonly series: Series[][];
  private readonly plot: Plot;
  private readonly verdict = el('header', '');
  private readonly legend = el('div', 'legend');
  private readonly body = el('main', '');
  private open:
    { readonly index: number; readonly timeline: Timeline; readonly controls: Controls } | undefined;
  private wanted = 0;
  private addressing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly data: PageData) {
    this.series = seriesOf(data.traces);
    this.plot = new Plot(this.series.flat(), (step) => this.goTo(step));
    const overview = card(
      'overview',
      'Size of the term, by step',
      el('div', 'charted', this.plot.element, this.legend),
    );
    overview.hidden = data.traces.length === 1 && this.series.flat().length === 0;
    document.body.append(this.verdict, overview, this.body);
    addEventListener('hashchange', () => void this.follow());
    addEventListener('keydown', (event) => {
      const typing = (event.target as Element).matches('select, input[type=number]');
      if (typing || event.altKey || event.ctrlKey || event.metaKey) return;
      if (this.open?.controls.press(event.key) === true) event.preventDefault();
    });
  }

  /** Shows what the address names. Without one, a trace that is rejected comes first. */
  async follow(): Promise<void> {
    const { traces } = this.data;
    const address = new URLSearchParams(location.hash.slice(1));
    const named = Number(address.get('trace')) - 1;
    const index =
      named in traces
        ? named
        : Math.max(
            0,
            traces.findIndex(({ report }) => report.verdict === 'rejected'),
          );
    await this.choose(index, address.has('step') ? Number(address.get('step')) : undefined);
  }

  private async choose(index: number, step?: number): Promise<void> {
    this.wanted = index;
    if (this.open?.index !== index) await this.load(index);
    if (this.open?.index !== index) return;
    const { timeline, controls } = this.open;
    const { report } = timeline.trace;
    const usual = report.verdict === 'rejected' || timeline.trace.refused !== undefined ? Infinity : 0;
    controls.go(step === undefined ? usual : step - controls.offset);
  }

  private async load(index: number): Promise<void> {
    const { traces, limits } = this.data;
    const trace = traces[index] as PageTrace;
    const hideIdentities = this.open?.controls.hideIdentities ?? false;
    this.open = undefined;
    document.title = `${trace.name}: ${trace.report.verdict} · castcert`;
    fill(this.verdict, verdictOf(trace));
    fill(
      this.legend,
      runTable(traces, this.series, index, (other) => void this.choose(other)),
    );
    fill(this.body, el('p', 'note', 'Replaying…'));
    this.plot.choose(this.series[index] ?? []);
    const timeline = await timelineOf(trace, limits);
    if (this.wanted !== index) return;
    if (timeline.runs.length === 0)
      return fill(this.body, el('p', 'note', 'There is no checked term to show.'));
    const stage = new Stage(timeline, (step, run) => this.goTo(step, run));
    const controls: Controls = new Controls(timeline, hideIdentities, () => {
      const { position, offset } = controls;
      stage.draw(position, controls.hideIdentities);
      this.plot.point(timeline.moves[position - 1]?.line.step ?? offset);
      const address = `#trace=${index + 1}&step=${offset + position}`;
      // Browsers refuse changes of address that come as fast as a key repeats.
      clearTimeout(this.addressing);
      this.addressing = setTimeout(() => history.replaceState(null, '', address), 150);
      return address;
    });
    fill(this.body, controls.element, stage.element);
    const blame = stage.element.querySelector('.blame');
    const why = (): void => blame?.scrollIntoView({ block: 'center' });
    if (blame !== null)
      this.verdict.querySelector('p')?.append(' ', button('link', 'Explain the blame', why, 'Why?'));
    this.open = { index, timeline, controls };
  }

  /** Moves to the first step with this number, in `run` if one is given. */
  private goTo(step: number, run?: Run): void {
    if (this.open === undefined) return;
    const { timeline, controls } = this.open;
    const found = timeline.moves.findIndex(
      (move) => move.line.step >= step && (run ?? move.run) === move.run,
    );
    controls.go(step <= controls.offset ? 0 : found < 0 ? Infinity : found + 1);
    if (run !== undefined) this.body.scrollIntoView();
  }
}

void unpacked<PageData>(document.getElementById('data')?.textContent ?? '').then((data) =>
  new Page(data).follow(),
);
