/** Updates the table, the plot and the stepper as the worker's results come in. */
import type { CalculusId } from '../../certificates/names.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { type JobEvent, PLAYGROUND_LIMITS } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { card, el, fill } from '../page/dom.js';
import { seriesOf } from '../page/overview.js';
import { yieldToEventLoop } from '../page/event-loop.js';
import { Plot, PLOT_TITLE } from '../page/plot.js';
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

/** The milliseconds for which events are collected before they are drawn. */
const DRAW_DELAY = 120;

/** A trace with more characters than this has its outcome painted before it is replayed. */
const LONG = 100_000;

export class Results {
  readonly outcomes = new Outcomes((calculus, step) => this.listener.choose({ calculus, step }));
  readonly guarantee: HTMLElement = Object.assign(el('section', 'card guarantee'), { hidden: true });
  readonly stepper: Stepper;
  private readonly plot = new Plot((step) => this.stepper.goTo(step));
  private readonly sides = el('p', 'note sides');
  readonly plotCard: HTMLElement = card('sizes', PLOT_TITLE, this.plot.element, this.sides);
  readonly steps: HTMLElement;
  private finding: GuaranteeResult | undefined;
  private shown: PageTrace | undefined;
  private due: ReturnType<typeof setTimeout> | undefined;

  constructor(
    public focus: ChosenRun,
    private readonly listener: Listener,
  ) {
    this.stepper = new Stepper({
      limits: PLAYGROUND_LIMITS,
      advice: 'The trace that you can download has them all.',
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
  }

  /** The chosen trace, once it has arrived. */
  get trace(): PageTrace | undefined {
    return this.focus.paired === true ? this.finding?.pair : this.outcomes.traceIn(this.focus.calculus);
  }

  /** What is shown is now of an earlier input. */
  expect(hasUnknownTypes: boolean): void {
    this.outcomes.expect();
    this.stepper.forget();
    [this.finding, this.shown] = [undefined, undefined];
    this.guarantee.hidden ||= !hasUnknownTypes;
    this.guarantee.ariaBusy = hasUnknownTypes ? 'true' : null;
    this.steps.ariaBusy = 'true';
    this.drawSoon();
  }

  /** A text that cannot run has no results. Those of the last one that could are faded, and cannot be used. */
  suspend(isSuspended: boolean): void {
    for (const part of [this.outcomes.element, this.plotCard, this.steps, this.guarantee])
      part.inert = isSuspended;
  }

  take(event: JobEvent): void {
    if (event.is === 'run') this.outcomes.take(event);
    if (event.is === 'guarantee') this.finding = event;
    if (event.is === 'done') this.outcomes.close();
    if (event.is === 'done' && this.finding === undefined)
      Object.assign(this.guarantee, { hidden: true, ariaBusy: null });
    if ((event.is === 'done' || event.is === 'guarantee') && this.finding?.pair === undefined)
      this.focus = { ...this.focus, paired: false };
    if (this.trace !== this.shown) this.show(this.focus);
    else if (event.is === 'done') this.draw();
    else this.drawSoon();
  }

  show(focus: ChosenRun): void {
    this.focus = focus;
    const trace = (this.shown = this.trace);
    this.draw();
    this.steps.ariaBusy = 'true';
    if (trace === undefined) return;
    this.listener.arrived(trace);
    void this.stepper.open(trace, focus.step ?? 'failure').then((hasTerm) => {
      if (this.shown !== trace) return;
      this.steps.ariaBusy = null;
      if (this.stepper.failure !== undefined) this.listener.explained(this.stepper.failure);
      if (hasTerm && focus.step !== undefined) this.stepper.reveal();
    });
  }

  private drawSoon(): void {
    this.due ??= setTimeout(() => this.draw(), DRAW_DELAY);
  }

  private draw(): void {
    const { outcomes, finding, trace } = this;
    const { calculus, paired = false } = this.focus;
    clearTimeout(this.due);
    this.due = undefined;
    outcomes.draw(calculus);
    if (finding !== undefined) {
      const toggle = (): void => this.listener.choose({ calculus, paired: !paired, step: 0 });
      fill(this.guarantee, ...guaranteeParts(finding, paired, toggle));
      Object.assign(this.guarantee, { hidden: false, ariaBusy: null });
    }
    this.plotCard.ariaBusy = trace === undefined ? 'true' : null;
    if (trace === undefined) return;
    const own = paired ? seriesOf([trace]).flat() : outcomes.seriesIn(calculus);
    fill(
      this.sides,
      ...(paired ? own : []).map(({ colour, name }) =>
        el('span', '', el('span', `swatch colour-${colour}`), name),
      ),
    );
    const others = EVERY_CALCULUS.filter((id) => !paired && id !== calculus && outcomes.traceIn(id));
    this.plot.show([...others.flatMap((id) => outcomes.seriesIn(id)), ...own], own);
  }
}
