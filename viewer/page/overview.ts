/** Draws the checker's verdict on a trace, and the table of all runs. */
import { filledInText } from '../../inspect/wording.js';
import type { Report, RunSummary } from '../../runs/report.js';
import type { Guarantee } from '../../certificates/names.js';
import { showSignedLabel } from '../../certificates/notation.js';
import type { PageRun, PageTrace } from '../page-data.js';
import { button, type Child, counted, definitions, el, explained, grouped, prose } from './dom.js';
import { calculusTip, calculusTitle, COLUMNS, outcomeTip, VERDICTS } from './glossary.js';
import { coincide, peakOf, type Series } from './plot.js';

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
  return `${outcomeOf(report)}${outcome === 'value' ? ` : ${type}` : ''} (${counted(steps, 'step')}${from})${filledIn ? `, ${filledInText(filledIn)}` : ''}`;
}

/** Blame is a result, so its run is accepted. But it is no success, and is not coloured as one. */
export function badge({ verdict, outcome, less, more }: Report): HTMLElement {
  const isBlame = verdict === 'accepted' && [outcome, less?.outcome, more?.outcome].includes('blame');
  return explained(el('strong', `badge ${verdict}${isBlame ? ' neutral' : ''}`, verdict), VERDICTS[verdict]);
}

/** A note under a line's number quotes that line as it is. */
const notesOf = ({ error }: Report): Child =>
  error?.notes &&
  definitions(
    error.notes.map(([heading, text]) => [
      heading,
      el('code', '', ...(heading.endsWith('|') ? [text] : prose(text))),
    ]),
  );

export const warningNode = (text: string): HTMLElement =>
  el('p', 'warning', el('strong', '', 'Warning '), ...prose(text));

export const warningsOf = ({ warnings = [] }: Report): HTMLElement[] =>
  warnings.map(({ line, column, message }) => warningNode(`at ${line}:${column}, ${message}`));

/** The verdict's text, with its outcome explained. */
function verdictNodes(report: Report): Child[] {
  const [text, outcome] = [verdictText(report), outcomeOf(report)];
  if (report.error !== undefined || outcome === '') return prose(text);
  return [resultNode(report, report), text.slice(outcome.length)];
}

const BY_FILE =
  'The checker takes the word of the calculus file for what its casts do. It verifies all the rest of each step.';

/** `advice` says how to see the steps that are left out. */
export function verdictOf({ name, report, leftOut }: PageTrace, advice: string): HTMLElement {
  const { calculus } = report;
  const about = [
    calculus !== null && `${calculus}: ${calculusTitle(calculus)}`,
    report.variant && 'plain CC',
    report.kind === 'slice' && 'a slice',
  ].filter(Boolean);
  return el(
    'div',
    `verdict ${report.verdict}`,
    el(
      'h1',
      '',
      name,
      calculus === null
        ? el('span', 'about', about.join(', '))
        : explained(el('span', 'about', about.join(', ')), calculusTip(calculus)),
    ),
    el('p', '', badge(report), ' ', ...verdictNodes(report)),
    report.castOperations !== undefined && el('p', 'note trust', BY_FILE),
    notesOf(report),
    ...warningsOf(report),
    leftOut > 0 &&
      el('p', 'note', `The last ${counted(leftOut, 'checked step')} are not in this page. ${advice}`),
  );
}

const COLOURS = 12;

/** For each trace, a series for each of its runs. `isOneText` says that the traces' names are not those of files. */
export function seriesOf(traces: readonly PageTrace[], isOneText = false): Series[][] {
  const oneFile = isOneText || traces.every(({ name }) => name === traces[0]?.name);
  const distinct: PageRun[] = [];
  const colourOf = (run: PageRun): number => {
    const known = distinct.findIndex((other) => coincide(run, other));
    return (known < 0 ? distinct.push(run) - 1 : known) % COLOURS;
  };
  return traces.map(({ name, report, runs }) =>
    runs.map((run) => ({
      colour: colourOf(run),
      name: [
        !oneFile && name.split(/[/\\]/).at(-1),
        !name.includes(`.${report.calculus}.`) || oneFile ? report.calculus : '',
        run.side && `${run.side} precise`,
      ]
        .filter(Boolean)
        .join(' · '),
      about: `\`${report.calculus}\`: ${calculusTitle(report.calculus ?? '')}.`,
      skipped: run.skipped,
      sizes: run.sizes,
    })),
  );
}

/** How a run ended, in a few words. */
export function resultOf({ verdict, error }: Report, summary?: RunSummary): string {
  if (verdict === 'accepted' || summary?.outcome === 'out-of-fuel') return outcomeOf(summary);
  if (error?.code === 'stopped') return 'stopped';
  if (error?.code === 'no-answer') return 'no answer';
  if (error?.code === 'past-limit') return 'past a limit';
  return verdict === 'rejected' && error?.step !== undefined
    ? `rejected at step ${grouped(error.step)}`
    : verdict;
}

/** The same, with its explanation. */
export function resultNode(report: Report, summary: RunSummary = {}): HTMLElement {
  const { verdict } = report;
  const tip = verdict === 'accepted' ? outcomeTip(summary) : VERDICTS[verdict];
  const className = `outcome ${verdict}${summary.outcome === 'blame' ? ' blamed' : ''}`;
  return explained(el('span', className, resultOf(report, summary)), tip);
}

export const columnHead = (name: keyof typeof COLUMNS, className = ''): HTMLElement =>
  el('th', className, explained(el('span', '', name), COLUMNS[name]));

/** The legend of the plot, which also chooses the trace to step through. */
export function runTable(
  traces: readonly PageTrace[],
  series: readonly Series[][],
  chosen: number,
  choose: (index: number) => void,
): HTMLElement {
  const rows = traces.flatMap(({ name, report, runs }, index) =>
    (runs.length === 0 ? [undefined] : runs).map((run, at) => {
      const line = series[index]?.[at];
      const summary = run?.side === undefined ? report : report[run.side];
      const text = line?.name ?? name;
      const label = button(
        'run',
        report.calculus === null ? 'This input has no run.' : calculusTip(report.calculus),
        () => undefined,
        text,
      );
      label.prepend(el('span', line === undefined ? 'swatch' : `swatch colour-${line.colour}`));
      label.ariaPressed = `${index === chosen}`;
      const row = el(
        'tr',
        index === chosen ? 'chosen' : '',
        el('td', '', label),
        el('td', '', resultNode(report, summary)),
        el('td', 'count', run && grouped(summary?.steps ?? run.skipped + run.sizes.length - 1)),
        el('td', 'count peak', run && grouped(peakOf(run.sizes))),
      );
      return Object.assign(row, { onclick: () => choose(index) });
    }),
  );
  const head = [
    columnHead('run'),
    columnHead('outcome'),
    columnHead('steps', 'count'),
    columnHead('peak', 'count peak'),
  ];
  return el('table', '', el('thead', '', el('tr', '', ...head)), el('tbody', '', ...rows));
}
