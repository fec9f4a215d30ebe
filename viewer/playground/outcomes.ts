/** The table of the outcome in every calculus, and of the step at which two runs first differ. */
import { incomplete } from '../../certificates/fault.js';
import type { CalculusId } from '../../certificates/names.js';
import { EVERY_CALCULUS } from '../../runs/setting.js';
import { withVerdict } from '../../runs/verdict.js';
import type { JobEvent, Divergence } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { button, type Child, el, fill, grouped } from '../page/dom.js';
import { outcomeOf, runTable, seriesOf } from '../page/overview.js';
import type { Series } from '../page/plot.js';

type Run = Extract<JobEvent, { is: 'run' }>;

const notRun = (calculus: CalculusId): Run => ({
  is: 'run',
  trace: {
    name: calculus,
    report: withVerdict({ calculus }, incomplete('stopped before it was run', { code: 'stopped' })),
    runs: [],
    lines: '[]',
    leftOut: 0,
  },
  divergences: {},
});

/** What two runs must share to agree. */
const endOf = ({ report }: PageTrace): string =>
  JSON.stringify([report.verdict, report.outcome, report.value, report.label, report.complemented]);

const isBareBlame = ({ report }: PageTrace): boolean =>
  report.outcome === 'blame' && report.label === undefined;

/** Blame that has no label agrees with any blame. */
const agree = (a: PageTrace, b: PageTrace): boolean =>
  isBareBlame(a) || isBareBlame(b) ? a.report.outcome === b.report.outcome : endOf(a) === endOf(b);

export class Outcomes {
  private readonly heading = el('h2', '');
  private readonly table = el('div', 'outcome-table');
  private readonly divergence = el('p', 'parting');
  readonly element: HTMLElement = el('section', 'card outcomes', this.heading, this.table, this.divergence);
  private readonly runs = new Map<CalculusId, Run>(EVERY_CALCULUS.map((id) => [id, notRun(id)]));
  /** The calculi whose rows are of an earlier text. */
  private awaited = new Set<CalculusId>(EVERY_CALCULUS);

  /** `choose` shows the run in a calculus, at a step if one is given. */
  constructor(private readonly choose: (calculus: CalculusId, step?: number) => void) {}

  expect(): void {
    this.awaited = new Set(EVERY_CALCULUS);
    this.heading.ariaBusy = this.divergence.ariaBusy = this.table.ariaBusy = 'true';
  }

  take(run: Run): void {
    const calculus = run.trace.name as CalculusId;
    this.runs.set(calculus, run);
    this.awaited.delete(calculus);
  }

  /** No more runs will come. */
  close(): void {
    for (const calculus of this.awaited) this.take(notRun(calculus));
  }

  traceIn(calculus: CalculusId): PageTrace | undefined {
    return this.awaited.has(calculus) ? undefined : this.runs.get(calculus)?.trace;
  }

  /** A calculus keeps its colour, whichever others have a run. */
  seriesIn(calculus: CalculusId): Series[] {
    const colour = EVERY_CALCULUS.indexOf(calculus);
    return seriesOf([(this.runs.get(calculus) as Run).trace])
      .flat()
      .map((series) => ({ ...series, colour }));
  }

  draw(chosen: CalculusId): void {
    const ids = EVERY_CALCULUS;
    const traces = [...this.runs.values()].map(({ trace }) => trace);
    const table = runTable(
      traces,
      ids.map((id) => this.seriesIn(id)),
      ids.indexOf(chosen),
      (index) => this.choose(ids[index] as CalculusId),
      { heading: 'parts at', cell: (index) => this.cell(chosen, ids[index] as CalculusId) },
    );
    const own = this.traceIn(chosen);
    table.querySelectorAll('tbody tr').forEach((row, at) => {
      const trace = this.traceIn(ids[at] as CalculusId);
      if (trace === undefined) row.ariaBusy = 'true';
      else if (own !== undefined && !agree(trace, own)) row.classList.add('differs');
    });
    fill(this.table, table);
    this.table.ariaBusy = null;
    if (this.awaited.size > 0) return;
    this.heading.ariaBusy = this.divergence.ariaBusy = null;
    const count = new Set(traces.map((trace) => endOf(traces.find((other) => agree(trace, other)) ?? trace)))
      .size;
    const accepted = traces.filter(({ report }) => report.verdict === 'accepted').length;
    this.heading.textContent =
      accepted < ids.length
        ? `Accepted in ${accepted} of ${ids.length} calculi`
        : count === 1
          ? `All ${ids.length} calculi agree`
          : `${count} different outcomes in ${ids.length} calculi`;
    fill(this.divergence, ...this.firstDivergence(chosen));
  }

  private between(a: CalculusId, b: CalculusId): Divergence | undefined {
    if (a === b || this.awaited.has(a) || this.awaited.has(b)) return undefined;
    const [first, second] = [this.runs.get(a)?.divergences[b], this.runs.get(b)?.divergences[a]];
    return first === undefined ? second : first;
  }

  private link(calculus: CalculusId, step: number, text: string, title: string): HTMLElement {
    const link = button('link', title, () => this.choose(calculus, step), text);
    link.addEventListener('click', (event) => event.stopPropagation());
    return link;
  }

  private cell(chosen: CalculusId, other: CalculusId): Child {
    const divergence = this.between(chosen, other);
    if (!divergence) return divergence === null && 'never';
    return this.link(
      other,
      divergence.step,
      `step ${grouped(divergence.step)}`,
      `Go to where ${other} parts from ${chosen}`,
    );
  }

  /** Of the runs with another outcome, names the one that agrees with the chosen run longest. If there is none, it names the first to differ. */
  private firstDivergence(chosen: CalculusId): Child[] {
    const own = this.traceIn(chosen) as PageTrace;
    const others = [...this.runs]
      .flatMap(([id, { trace }]) => {
        const divergence = this.between(chosen, id);
        return divergence ? [{ id, trace, ...divergence }] : [];
      })
      .sort((a, b) => a.step - b.step);
    const isEnded = ({ report }: PageTrace): boolean => report.verdict === 'accepted';
    const ended = others.filter(({ trace }) => isEnded(trace) && isEnded(own) && !agree(trace, own));
    // Another label or value is more of a difference than another polarity.
    const differing =
      ended.findLast(
        ({ trace: { report } }) => report.label !== own.report.label || report.value !== own.report.value,
      ) ?? ended.at(-1);
    const shown = differing ?? others[0];
    if (shown === undefined) return [];
    const { id, trace, step, does } = shown;
    const side = (calculus: CalculusId): Child[] => [
      this.link(calculus, step, calculus, `Go to this step in ${calculus}`),
      ` ${does[calculus]}`,
    ];
    const lead = differing
      ? `${id} ends in ${outcomeOf(trace.report)}. It parts from ${chosen}`
      : `The first to part from ${chosen} is ${id},`;
    return [`${lead} at step ${grouped(step)}, where `, ...side(chosen), ' but ', ...side(id), '.'];
  }
}
