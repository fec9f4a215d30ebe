/** The script of the page that `view` writes. The address holds the trace and the step: `#trace=2&step=17`. */
import type { PageData, PageTrace } from '../page-data.js';
import { followAddress, writeAddress } from './address.js';
import { el, fill } from './dom.js';
import { runTable, seriesOf } from './overview.js';
import { Plot, plotCard, type Series } from './plot.js';
import { type InitialStep, Stepper } from './stepper.js';
import { showTips } from './tips.js';
import { pageData, unpacked } from './unpacking.js';

class Page {
  private readonly series: Series[][];
  private readonly plot = new Plot((step) => this.stepper.goTo(step));
  private readonly stepper: Stepper;
  private readonly legend = el('div', 'legend');
  private chosen = 0;

  constructor(private readonly data: PageData) {
    this.series = seriesOf(data.traces);
    this.stepper = new Stepper({
      limits: data.limits,
      advice: 'Raise --page-steps, or cut out one step with castcert slice and view that.',
      linesOf: async ({ lines }) => (lines === '' ? [] : unpacked(lines)),
      moved: (step, number) => {
        this.plot.point(step);
        return writeAddress(`#trace=${this.chosen + 1}&step=${number}`);
      },
    });
    const overview = plotCard('overview', el('div', 'charted', this.plot.element, this.legend));
    overview.hidden = data.traces.length === 1 && this.series.flat().length === 0;
    document.body.append(this.stepper.verdict, overview, this.stepper.body);
  }

  /** Shows what the address names. Without one, a trace that is rejected comes first. */
  async follow(address: URLSearchParams): Promise<void> {
    const { traces } = this.data;
    const named = Number(address.get('trace')) - 1;
    const rejected = traces.findIndex(({ report }) => report.verdict === 'rejected');
    const initialStep = address.has('step') ? Number(address.get('step')) : 'refusal';
    const isShown = await this.choose(named in traces ? named : Math.max(0, rejected), initialStep);
    if (isShown && initialStep !== 'refusal') this.stepper.reveal();
  }

  private choose(index: number, initialStep: InitialStep = 'refusal'): Promise<boolean> {
    const { traces } = this.data;
    const trace = traces[(this.chosen = index)] as PageTrace;
    document.title = `${trace.name}: ${trace.report.verdict} · castcert`;
    const choose = (other: number): void => void this.choose(other);
    fill(this.legend, runTable(traces, this.series, index, choose));
    this.plot.show(this.series.flat(), this.series[index] ?? []);
    return this.stepper.open(trace, initialStep);
  }
}

void pageData<PageData>().then((data) => {
  const page = new Page(data);
  showTips();
  followAddress((address) => page.follow(address));
});
