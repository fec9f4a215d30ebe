/** Draws the checker's verdict on a trace, and the table of all runs. */
import { byRecord, filledInText } from '../../inspect/wording.js';
import type { Report, RunSummary } from '../../runs/report.js';
import type { Guarantee } from '../../certificates/names.js';
import { showSignedLabel } from '../../certificates/notation.js';
import type { PageTrace } from '../page-data.js';
import { button, type Child, counted, definitions, el, grouped } from './dom.js';
import { peakOf, type Series } from './plot.js';

export function outcomeOf({ outcome, value = '', label, complemented }: RunSummary = {}): string {
  if (outcome === 'blame')
    return label === undefined
      ? 'blame'
      : `blame ${showSignedLabel(`${complemented === true ? '-' : '+'}${label}`)}`;
  if (outcome === 'value') return value.length > 80 ? `${value.slice(0, 80)}…` : value;
  return outcome === undefined ? '' : 'out of fuel';
}

const GUARANTEES: Readonly<Record<Guarantee, string>> = {
  'both-values': 'both give related values',
  'more-blames': 'only the more precise run ends in blame',
  'both-blame': 'both end in blame',
  'out-of-fuel': 'a run is out of fuel',
};

export function verdictText(report: Report): string {
  const { error, guarantee, steps = 0, type, outcome, kind, filledIn } = report;
  if (error !== undefined) {
    const { step, rule, line, message } = error;
    const where =
      step === undefined
        ? line && `Line ${grouped(line)}`
        : `Step ${grouped(step)}${rule ? ` (${rule})` : ''}`;
    return where ? `${where}: ${message}` : message;
  }
  if (guarantee !== undefined) return `The gradual guarantee holds of this pair: ${GUARANTEES[guarantee]}.`;
  const from = kind === 'terms' ? ', from a term with no source program' : '';
  return `${outcomeOf(report)}${outcome === 'value' ? ` : ${type}` : ''} (${counted(steps, 'step')}${from})${byRecord(report)}${filledIn ? `, ${filledInText(filledIn)}` : ''}`;
}

export const badge = ({ verdict }: Report): HTMLElement => el('strong', `badge ${verdict}`, verdict);

const notesOf = ({ error }: Report): Child =>
  error?.notes && definitions(error.notes.map(([heading, text]) => [heading, el('code', '', text)]));

/** `advice` says how to see the steps that are left out. */
export function verdictOf({ name, report, leftOut }: PageTrace, advice: string): HTMLElement {
  const about = [
    report.calculus !== name && report.calculus,
    report.variant && 'plain CC',
    report.kind === 'slice' && 'a slice',
  ].filter(Boolean);
  return el(
    'div',
    `verdict ${report.verdict}`,
    el('h1', '', name, el('span', 'about', about.join(', '))),
    el('p', '', badge(report), ' ', verdictText(report)),
    notesOf(report),
    leftOut > 0 &&
      el('p', 'note', `The last ${counted(leftOut, 'checked step')} are not in this page. ${advice}`),
  );
}

const COLOURS = 12;

/** For each trace, a series for each of its runs. */
export function seriesOf(traces: readonly PageTrace[]): Series[][] {
  const oneFile = traces.every(({ name }) => name === traces[0]?.name);
  let count = 0;
  return traces.map(({ name, report, runs }) =>
    runs.map(({ side, skipped, sizes }) => ({
      colour: count++ % COLOURS,
      name: [
        !oneFile && name.split(/[/\\]/).at(-1),
        !name.includes(`.${report.calculus}.`) || oneFile ? report.calculus : '',
        side && `${side} precise`,
      ]
        .filter(Boolean)
        .join(' · '),
      skipped,
      sizes,
    })),
  );
}

/** How a run ended, in a few words. */
function resultOf({ verdict, error }: Report, summary?: RunSummary): string {
  if (verdict === 'accepted' || summary?.outcome === 'out-of-fuel') return outcomeOf(summary);
  if (error?.code === 'stopped') return 'stopped';
  if (error?.code === 'past-limit') return 'past a limit';
  return verdict === 'rejected' && error?.step !== undefined
    ? `rejected at step ${grouped(error.step)}`
    : verdict;
}

/** One more column of the table. */
export interface Column {
  readonly heading: string;
  cell(index: number): Child;
}

/** The legend of the plot, which also chooses the trace to step through. */
export function runTable(
  traces: readonly PageTrace[],
  series: readonly Series[][],
  chosen: number,
  choose: (index: number) => void,
  last?: Column,
): HTMLElement {
  const rows = traces.flatMap(({ name, report, runs }, index) =>
    (runs.length === 0 ? [undefined] : runs).map((run, at) => {
      const line = series[index]?.[at];
      const summary = run?.side === undefined ? report : report[run.side];
      const text = line?.name ?? name;
      const label = button('run', `Step through ${text}`, () => undefined, text);
      label.prepend(el('span', line === undefined ? 'swatch' : `swatch colour-${line.colour}`));
      label.ariaPressed = `${index === chosen}`;
      const row = el(
        'tr',
        index === chosen ? 'chosen' : '',
        el('td', '', label),
        el('td', `outcome ${report.verdict}`, resultOf(report, summary)),
        el('td', 'count', run && grouped(summary?.steps ?? run.skipped + run.sizes.length - 1)),
        el('td', 'count peak', run && grouped(peakOf(run.sizes))),
        last && el('td', 'count', last.cell(index)),
      );
      return Object.assign(row, { onclick: () => choose(index) });
    }),
  );
  const head = [
    el('th', '', 'run'),
    el('th', '', 'outcome'),
    el('th', 'count', 'steps'),
    el('th', 'count peak', 'peak'),
  ];
  return el(
    'table',
    '',
    el('thead', '', el('tr', '', ...head, last && el('th', 'count', last.heading))),
    el('tbody', '', ...rows),
  );
}
