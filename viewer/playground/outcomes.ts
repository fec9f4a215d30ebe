/** The table of every calculus, grouped by outcome, with the step at which each run first differs from the chosen one. */
import { incomplete } from '../../certificates/fault.js';
import type { CalculusId } from '../../certificates/names.js';
import { withVerdict } from '../../runs/verdict.js';
import type { Divergence, JobEvent } from '../jobs.js';
import type { PageTrace } from '../page-data.js';
import { button, type Child, counted, el, explained, fill, grouped, spinner } from '../page/dom.js';
import { calculusTip, calculusTitle } from '../page/glossary.js';
import { columnHead, outcomeOf, resultNode, resultOf } from '../page/overview.js';
import { peakOf } from '../page/plot.js';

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

/** What two runs must share to be in one group. */
const endOf = ({ report }: PageTrace): string =>
  JSON.stringify([report.verdict, resultOf(report, report), report.value]);

const isEnded = ({ report }: PageTrace): boolean => report.verdict === 'accepted';

const calculi = (count: number): string => `${count} ${count === 1 ? 'calculus' : 'calculi'}`;

export class Outcomes {
  readonly element: HTMLElement = el('section', 'card outcomes');
  /** A few words on how the calculi compare, for the tab that leads here. */
  readonly summary: HTMLElement = el('span', 'about');
  private readonly runs = new Map<CalculusId, Run>();

  /** `choose` shows the run in a calculus, at a step if one is given. */
  constructor(
    private readonly ids: readonly CalculusId[],
    private readonly choose: (calculus: CalculusId, step?: number) => void,
  ) {}

  /** The runs that have arrived, in the order of the table. */
  get traces(): PageTrace[] {
    return this.ids.flatMap((id) => this.traceIn(id) ?? []);
  }

  expect(): void {
    this.runs.clear();
    this.element.ariaBusy = 'true';
  }

  take(run: Run): void {
    this.runs.set(run.trace.name, run);
  }

  /** No more runs will come. */
  close(): void {
    for (const id of this.ids) if (!this.runs.has(id)) this.take(notRun(id));
  }

  clear(): void {
    fill(this.element);
    fill(this.summary);
  }

  traceIn(calculus: CalculusId): PageTrace | undefined {
    return this.runs.get(calculus)?.trace;
  }

  draw(chosen: CalculusId): void {
    const { ids, traces } = this;
    const groups = [...new Set(traces.map(endOf))].map((end) =>
      traces.filter((trace) => endOf(trace) === end),
    );
    const awaited = ids.filter((id) => !this.runs.has(id));
    const body = (heading: Child, members: readonly CalculusId[]): HTMLElement => {
      const head = el('th', '', heading, el('span', 'about', ` in ${calculi(members.length)}`));
      const title = el('tr', 'group', Object.assign(head, { colSpan: 4, scope: 'rowgroup' }));
      return el('tbody', '', title, ...members.map((id) => this.row(id, chosen)));
    };
    const head = el(
      'tr',
      '',
      columnHead('calculus'),
      columnHead('steps', 'count'),
      columnHead('peak', 'count peak'),
      columnHead('parts at', 'count'),
    );
    const table = el(
      'table',
      '',
      el('thead', '', head),
      ...groups.map((group) => {
        const { report } = group[0] as PageTrace;
        return body(
          resultNode(report, report),
          group.map(({ name }) => name),
        );
      }),
      awaited.length > 0 && body(el('span', '', spinner(), 'still running'), awaited),
    );
    const believed = traces
      .filter(({ report }) => report.castOperations !== undefined)
      .map(({ name }) => name);
    const caveat = `In ${new Intl.ListFormat('en-GB').format(believed)}, the checker takes the word of a calculus file for what the casts do.`;
    const isWhole = awaited.length === 0;
    fill(
      this.element,
      table,
      isWhole && el('p', 'parting', ...this.firstDivergence(chosen)),
      believed.length > 0 && el('p', 'note', caveat),
    );
    fill(
      this.summary,
      !isWhole && spinner(),
      isWhole ? this.finding(groups.length) : `${traces.length} done`,
    );
    if (isWhole) this.element.ariaBusy = null;
  }

  private finding(outcomes: number): string {
    const { traces } = this;
    const accepted = traces.filter(isEnded).length;
    if (accepted < traces.length) return `${accepted || 'none'} accepted`;
    if (outcomes === 1) return 'all agree';
    // Blame that has no label agrees with any blame.
    const isBare = ({ report }: PageTrace): boolean =>
      report.outcome === 'blame' && report.label === undefined;
    const isAllBlame = traces.every(({ report }) => report.outcome === 'blame');
    return isAllBlame && outcomes === 2 && traces.some(isBare) ? 'all blame' : counted(outcomes, 'outcome');
  }

  private row(id: CalculusId, chosen: CalculusId): HTMLElement {
    const trace = this.traceIn(id);
    const sizes = trace?.runs[0]?.sizes;
    const name = button('run', calculusTip(id), () => undefined, id);
    name.ariaPressed = `${id === chosen}`;
    const row = el(
      'tr',
      id === chosen ? 'chosen' : '',
      el('td', '', name, el('span', 'about title', calculusTitle(id))),
      el('td', 'count', sizes && grouped(trace.report.steps ?? sizes.length - 1 + trace.leftOut)),
      el('td', 'count peak', sizes && grouped(peakOf(sizes))),
      el('td', 'count', id === chosen ? el('span', 'about', 'chosen') : this.cell(chosen, id)),
    );
    return Object.assign(row, { onclick: () => this.choose(id) });
  }

  private between(a: CalculusId, b: CalculusId): Divergence | undefined {
    const from = (own: CalculusId, other: CalculusId): Divergence | undefined =>
      new Map(Object.entries(this.runs.get(own)?.divergences ?? {})).get(other);
    const first = from(a, b);
    return first === undefined ? from(b, a) : first;
  }

  private link(calculus: CalculusId, step: number, text: string, tip: string): HTMLElement {
    const link = button('link', tip, () => this.choose(calculus, step), text);
    link.addEventListener('click', (event) => event.stopPropagation());
    return link;
  }

  private cell(chosen: CalculusId, other: CalculusId): Child {
    const divergence = this.between(chosen, other);
    if (!divergence)
      return (
        divergence === null &&
        explained(el('span', '', 'never'), `\`${other}\` takes the same steps as \`${chosen}\`, to the end.`)
      );
    const { step, does } = divergence;
    const tip = `At this step \`${other}\` ${does[other]}, but \`${chosen}\` ${does[chosen]}. Click to see it.`;
    return this.link(other, step, `step ${grouped(step)}`, tip);
  }

  /** Of the runs with another outcome, names the one that agrees with the chosen run longest. If there is none, it names the first to differ. */
  private firstDivergence(chosen: CalculusId): Child[] {
    const own = this.traceIn(chosen) as PageTrace;
    const others = this.traces
      .flatMap((trace) => {
        const divergence = this.between(chosen, trace.name);
        return divergence ? [{ id: trace.name, trace, ...divergence }] : [];
      })
      .sort((a, b) => a.step - b.step);
    // Blame that has no label is no other outcome than blame that has one.
    const isComparable = ({ report }: PageTrace): boolean =>
      report.outcome !== own.report.outcome ||
      (report.label === undefined) === (own.report.label === undefined);
    const ended = others.filter(
      ({ trace }) => isEnded(trace) && isEnded(own) && isComparable(trace) && endOf(trace) !== endOf(own),
    );
    // Another label or value is more of a difference than another polarity.
    const differing =
      ended.findLast(
        ({ trace: { report } }) => report.label !== own.report.label || report.value !== own.report.value,
      ) ?? ended.at(-1);
    const shown = differing ?? others[0];
    if (shown === undefined) return [];
    const { id, trace, step, does } = shown;
    const side = (calculus: CalculusId): Child[] => [
      this.link(calculus, step, calculus, `Go to this step in \`${calculus}\`.`),
      ` ${does[calculus]}`,
    ];
    const lead = differing
      ? `${id} ends in ${outcomeOf(trace.report)}. Its run first differs from that of ${chosen}`
      : `The first run to differ from that of ${chosen} is that of ${id},`;
    return [`${lead} at step ${grouped(step)}, where `, ...side(chosen), ' but ', ...side(id), '.'];
  }
}
