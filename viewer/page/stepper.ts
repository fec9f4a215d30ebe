/** The stepper, which both pages use. It shows one trace: its verdict, the controls and the current step. */
import type { Limits } from '../../certificates/limits.js';
import type { Line } from '../../certificates/lines.js';
import type { Hiding } from '../../inspect/printing/visibility.js';
import type { PageTrace } from '../page-data.js';
import { Controls } from './controls.js';
import { button, el, fill } from './dom.js';
import { verdictOf } from './overview.js';
import { type Failure, StepView } from './step-view.js';
import { type Run, type Timeline, timelineOf } from './timeline.js';

/** What the stepper needs from the page around it. */
export interface StepperHost {
  readonly limits: Limits;
  /** How to see the steps that are not in the page. */
  readonly advice: string;
  linesOf(trace: PageTrace): Promise<readonly Line[]>;
  /** Is called at each move, and returns its address. `step` is the move's number in its own run, and `number` in the trace. */
  moved(step: number, number: number): string;
}

/** A move's number, or `refusal` for the refused step. `failure` is that too, or else the step that gave blame. */
export type InitialStep = number | 'refusal' | 'failure';

export class Stepper {
  readonly verdict = el('header', '');
  readonly body = el('main', '');
  /** It is kept from one trace to the next. */
  hiding: Hiding = 'routine';
  private wanted: PageTrace | undefined;
  private shown:
    { readonly timeline: Timeline; readonly controls: Controls; readonly stepView: StepView } | undefined;

  constructor(private readonly host: StepperHost) {
    new ResizeObserver(() => this.shown?.stepView.relayout()).observe(this.body);
    addEventListener('keydown', (event) => {
      const typing = (event.target as Element).matches('select, input[type=number], .editor');
      if (typing || event.altKey || event.ctrlKey || event.metaKey || this.body.closest('[inert], [hidden]'))
        return;
      if (this.shown?.controls.press(event.key) === true) event.preventDefault();
    });
  }

  get failure(): Failure | undefined {
    return this.shown?.stepView.failure;
  }

  /** Gives up the trace that is being replayed, if there is one. */
  forget(): void {
    this.wanted = undefined;
  }

  /** Takes what is shown away. A trace that is being replayed still comes. */
  clear(): void {
    this.shown = undefined;
    fill(this.verdict);
    fill(this.body);
  }

  /** Says whether the trace is then shown. It is not if another has been asked for meanwhile, or if it has no term. */
  async open(trace: PageTrace, initialStep: InitialStep): Promise<boolean> {
    this.wanted = trace;
    if (this.shown?.timeline.trace !== trace) await this.load(trace);
    if (this.wanted !== trace) return false;
    this.body.ariaBusy = null;
    if (this.shown === undefined) return false;
    const { controls, stepView } = this.shown;
    if (typeof initialStep === 'number') controls.go(initialStep - controls.offset);
    else if (trace.report.verdict === 'rejected' || trace.refused !== undefined) controls.go(Infinity);
    else if (initialStep === 'failure' && stepView.failure)
      this.goTo(stepView.failure.explanation.step, stepView.failure.run);
    else controls.go(0);
    return true;
  }

  /** Moves to the first step with this number, in `run` if one is given. */
  goTo(step: number, run?: Run): void {
    if (this.shown === undefined) return;
    const { timeline, controls } = this.shown;
    const found = timeline.moves.findIndex(
      (move) => move.line.step >= step && (run ?? move.run) === move.run,
    );
    controls.go(step <= controls.offset ? 0 : found < 0 ? Infinity : found + 1);
  }

  /** Scrolls to the step, unless the page has room for it where it is. */
  reveal(): void {
    const term = this.body.querySelector('.step:not(.waiting)')?.getBoundingClientRect();
    if (term === undefined || (term.bottom <= innerHeight && this.body.getBoundingClientRect().top >= 0))
      return;
    this.body.scrollIntoView();
    this.body.querySelector('.step:not(.waiting)')?.scrollIntoView({ block: 'nearest' });
  }

  private async load(trace: PageTrace): Promise<void> {
    const { host, body } = this;
    const isWanted = (): boolean => this.wanted === trace;
    body.ariaBusy = 'true';
    const timeline = await timelineOf(trace, await host.linesOf(trace), host.limits, isWanted);
    if (!isWanted()) return;
    fill(this.verdict, verdictOf(trace, host.advice));
    this.shown = undefined;
    if (timeline.runs.length === 0) return fill(body, el('p', 'note', 'There is no checked term to show.'));
    const stepView = new StepView(timeline, (step, run) => {
      this.goTo(step, run);
      this.reveal();
    });
    const controls: Controls = new Controls(timeline, this.hiding, () => {
      const { position, offset } = controls;
      stepView.draw(position, (this.hiding = controls.hiding));
      return host.moved(timeline.moves[position - 1]?.line.step ?? offset, offset + position);
    });
    fill(body, controls.element, stepView.element);
    if (stepView.failure !== undefined)
      this.verdict
        .querySelector('p')
        ?.append(' ', button('link', 'Go to the explanation of the blame.', stepView.failure.reveal, 'Why?'));
    this.shown = { timeline, controls, stepView };
  }
}
