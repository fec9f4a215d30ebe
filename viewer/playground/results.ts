/** Updates the stepper, the table and the plot as the worker's results come in. */
import type { CalculusId } from '../../certificates/names.js';
import { type JobEvent, PLAYGROUND_LIMITS } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { button, type Child, el, fill, spinner } from '../page/dom.js';
import { yieldToEventLoop } from '../page/event-loop.js';
import { seriesOf } from '../page/overview.js';
import { Plot, plotCard } from '../page/plot.js';
import type { Failure } from '../page/step-view.js';
import { Stepper } from '../page/stepper.js';
import { type GuaranteeResult, guaranteeParts } from './guarantee.js';
import { Outcomes } from './outcomes.js';

/** Which run the stepper is to show, and where. */
export interface ChosenRun {
  readonly calculus: CalculusId;
  readonly paired?: boolean;
  readonly step?: number;
}

export interface Listener {
  /** The reader has asked for another run, or for a step of one. */
  choose(focus: ChosenRun): void;
  /** The stepper has moved. It gives the address of the step. */
  moved(step: number): string;
  /** The chosen run has arrived. */
  arrived(trace: PageTrace): void;
  /** The stepper has replayed it, and can explain its blame. */
  explained(failure: Failure): void;
}

/** A trace with more characters than this has its outcome painted before it is replayed. */
const LONG = 100_000;

export class Results {
  readonly guarantee: HTMLElement = Object.assign(el('section', 'card guarantee'), { hidden: true });
  readonly stepper: Stepper;
  readonly steps: HTMLElement;
  readonly element: HTMLElement;
  private readonly outcomes: Outcomes;
  private readonly plot = new Plot((step) => {
    this.turnTo(this.steps);
    this.stepper.goTo(step);
    this.stepper.reveal();
  });
  private readonly sizes = plotCard('sizes', this.plot.element, this.plot.key);
  /** Says why there are no steps to show, or why those that are shown are old. */
  private readonly placeholder = el('p', 'placeholder');
  private readonly tabs: ReadonlyMap<HTMLElement, HTMLElement>;
  private finding: GuaranteeResult | undefined;
  private shown: PageTrace | undefined;
  /** Whether anything has arrived since the table and the plot were drawn. */
  private isChanged = false;
  /** Whether they show a job that has ended. */
  private isWhole = false;

  constructor(
    calculi: readonly CalculusId[],
    public focus: ChosenRun,
    private readonly listener: Listener,
  ) {
    this.outcomes = new Outcomes(calculi, (calculus, step) => listener.choose({ calculus, step }));
    this.stepper = new Stepper({
      limits: PLAYGROUND_LIMITS,
      advice: 'A downloaded trace has every step.',
      linesOf: async ({ lines }) => {
        if (lines.length > LONG) await new Promise(requestAnimationFrame).then(yieldToEventLoop);
        return JSON.parse(lines);
      },
      moved: (step, number) => {
        this.plot.point(step);
        return listener.moved(number);
      },
    });
    this.steps = el('div', 'steps', this.stepper.verdict, this.stepper.body);
    const { element: table, summary } = this.outcomes;
    const tab = (panel: HTMLElement, tip: string, ...children: Child[]): [HTMLElement, HTMLElement] => [
      panel,
      button('tab', tip, () => this.turnTo(panel), ...children),
    ];
    this.tabs = new Map([
      tab(this.steps, 'Step through the run in the chosen calculus.', 'Steps'),
      tab(
        table,
        'The same text is run in every calculus. See them grouped by how the run ends.',
        `Compare ${calculi.length} calculi `,
        summary,
      ),
    ]);
    const tabs = Object.assign(el('div', 'tabs views', ...this.tabs.values()), {
      role: 'group',
      ariaLabel: 'What to show',
    });
    this.element = el('div', 'results', tabs, this.placeholder, this.steps, table, this.sizes);
    this.turnTo(this.steps);
  }

  /** The chosen trace, once it has arrived. */
  get trace(): PageTrace | undefined {
    return this.focus.paired === true ? this.finding?.pair : this.outcomes.traceIn(this.focus.calculus);
  }

  /** A run that was stopped before it began does not count. */
  has(calculus: CalculusId): boolean {
    const trace = this.outcomes.traceIn(calculus);
    return trace !== undefined && (trace.runs.length > 0 || trace.report.error?.code !== 'stopped');
  }

  /** What is shown is now of an earlier input. It stays until the new results come, or `showProgress` is called. */
  expect(hasUnknownTypes: boolean): void {
    this.outcomes.expect();
    this.stepper.forget();
    [this.finding, this.shown, this.isChanged] = [undefined, undefined, true];
    this.guarantee.hidden ||= !hasUnknownTypes;
    this.guarantee.ariaBusy = hasUnknownTypes ? 'true' : null;
    this.steps.ariaBusy = 'true';
  }

  /** The job is taking a while. Nothing of an earlier input is left in sight. */
  showProgress(): void {
    if (this.steps.inert) return;
    if (this.isChanged) this.draw();
    if (this.steps.ariaBusy === null) return;
    this.stepper.clear();
    const text =
      this.trace === undefined
        ? 'Running. The steps will be here when the run ends or is stopped.'
        : 'Laying out the steps…';
    if (this.placeholder.textContent !== text) fill(this.placeholder, spinner(), text);
  }

  /** A text that cannot run has no results. Those of the last one that could are faded, unless the text is blank. */
  suspend(isRefused: boolean, isBlank: boolean): void {
    const [wasSuspended, isSuspended] = [this.steps.inert, isRefused || isBlank];
    for (const part of [this.outcomes.element, this.sizes, this.steps, this.guarantee])
      part.inert = isSuspended;
    if (!isSuspended) return void (wasSuspended && fill(this.placeholder));
    fill(this.outcomes.summary);
    this.isWhole &&= !isBlank;
    if (this.isWhole)
      return fill(
        this.placeholder,
        'The text cannot run as it is. What is grey below is from the last text that could.',
      );
    fill(
      this.placeholder,
      isBlank
        ? 'Write something in the editor, or choose an example.'
        : 'There is no run to show, since the text cannot run as it is.',
    );
    this.outcomes.clear();
    this.stepper.clear();
    this.sizes.hidden = this.guarantee.hidden = true;
  }

  take(event: JobEvent): void {
    if (event.is === 'run') this.outcomes.take(event);
    if (event.is === 'guarantee') this.finding = event;
    if (event.is === 'done') this.outcomes.close();
    if (event.is === 'done' && this.finding === undefined)
      Object.assign(this.guarantee, { hidden: true, ariaBusy: null });
    if ((event.is === 'done' || event.is === 'guarantee') && this.finding?.pair === undefined)
      this.focus = { ...this.focus, paired: false };
    this.isChanged = true;
    if (this.trace !== this.shown) this.open();
    if (event.is === 'done') this.draw();
  }

  show(focus: ChosenRun): void {
    this.focus = focus;
    this.open();
    this.draw();
  }

  private turnTo(wanted: HTMLElement): void {
    for (const [panel, tab] of this.tabs)
      [panel.hidden, tab.ariaPressed] = [panel !== wanted, `${panel === wanted}`];
  }

  private open(): void {
    const [{ step }, trace] = [this.focus, (this.shown = this.trace)];
    this.steps.ariaBusy = 'true';
    if (step !== undefined) this.turnTo(this.steps);
    if (trace === undefined) return this.stepper.forget();
    this.listener.arrived(trace);
    void this.stepper.open(trace, step ?? 'failure').then((hasTerm) => {
      if (this.shown !== trace) return;
      this.steps.ariaBusy = null;
      fill(this.placeholder);
      const { failure } = this.stepper;
      const reveal = (): void => {
        this.turnTo(this.steps);
        failure?.reveal();
      };
      if (failure !== undefined) this.listener.explained({ ...failure, reveal });
      if (hasTerm && step !== undefined) this.stepper.reveal();
    });
  }

  private draw(): void {
    const { outcomes, finding, trace, guarantee } = this;
    const { calculus, paired = false } = this.focus;
    outcomes.draw(calculus);
    [this.isChanged, this.isWhole] = [false, outcomes.element.ariaBusy === null];
    if (finding !== undefined) {
      const toggle = (): void => this.listener.choose({ calculus, paired: !paired, step: 0 });
      fill(guarantee, ...guaranteeParts(finding, paired, toggle));
      Object.assign(guarantee, { hidden: false, ariaBusy: null });
    } else guarantee.hidden = true;
    this.sizes.hidden = trace === undefined || trace.runs.length === 0;
    if (trace === undefined) return;
    const traces = paired ? [trace] : outcomes.traces;
    const series = seriesOf(traces, true);
    this.plot.show(series.flat(), series[traces.indexOf(trace)] ?? []);
  }
}
