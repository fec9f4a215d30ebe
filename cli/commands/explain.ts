/** `castcert explain` prints where a blame came from. */
import type { Command } from 'commander';
import { showLabel } from '../../certificates/notation.js';
import type { InputOptions } from '../../inputs/open-run.js';
import { explain, type Explained } from '../../inspect/blame/explain.js';
import type { History } from '../../inspect/blame/explanation.js';
import { filled, textRows } from '../../inspect/printing/line-breaking.js';
import { counting } from '../cases.js';
import { record } from '../exit.js';
import { jsonOption, withExamples } from '../options/common.js';
import { FILE_HELP, withInputOptions } from '../options/inspecting.js';
import { terminalWidth } from '../output/listing.js';
import { announce, announceThrown, jsonOf } from '../output/reporting.js';
import { paint, plain, say, sayJson, table } from '../output/terminal.js';

/** Of a longer history, this many links are printed from each end. */
const ENDS = 8;

/** Past this width, the words about a cast go under it, and a sentence is broken. */
const WIDTH = terminalWidth() ?? 100;

const wrapped = (text: string, indent = 0): string[] => textRows(filled(text, 2), WIDTH - 2 - indent);

function section(title: string, lines: readonly string[]): void {
  say(['', ...wrapped(plain(title), -2).map((line) => paint('bold', line))].join('\n'));
  for (const line of lines) say(`  ${/^ +\^+$/.test(line) ? paint('red', line) : plain(line)}`);
}

function rowsOf({ links }: History): string[][] {
  const rows = links.map(({ how, step, cast, text }) => [
    how === 'start' ? 'start' : `step ${step}`,
    cast,
    text,
  ]);
  if (rows.length <= 2 * ENDS + 1) return rows;
  return [...rows.slice(0, ENDS), ['…', `${rows.length - 2 * ENDS} more`], ...rows.slice(-ENDS)];
}

const isWide = (history?: History): boolean =>
  history !== undefined && table(rowsOf(history)).some((line) => line.length > WIDTH - 2);

function historyLines(history: History, stacked: boolean): string[] {
  const margin = 2 + Math.max(...rowsOf(history).map(([when = '']) => when.length));
  const rows = rowsOf(history).flatMap((row) => {
    if (!stacked) return [row];
    const [when = '', ...texts] = row;
    return texts.flatMap((text) => wrapped(text, margin)).map((text, at) => [at === 0 ? when : '', text]);
  });
  return [...table(rows), ...(history.place?.excerpt ?? [])];
}

const sentences = (text: string): string[] => text.split(/(?<=\.) /).flatMap((sentence) => wrapped(sentence));

const located = (title: string, { place }: History): string =>
  place === undefined
    ? title
    : `${title}: line ${place.line}, column ${place.column}, labelled ${showLabel(place.label)}${place.fixedPoint ? ", in letrec's fixed point" : ''}`;

function printBlame({
  side,
  step,
  redex,
  cause,
  hint,
  cast,
  injection,
  sideText,
}: Explained['blames'][number]): void {
  section(`What failed${side === undefined ? '' : ` in the ${side} precise run`}`, [
    ...wrapped(`step ${step}  ${redex}`),
    ...sentences(cause),
    ...(hint === undefined ? [] : wrapped(hint)),
  ]);
  const stacked = isWide(cast) || isWide(injection);
  section(located('The cast that is blamed', cast), historyLines(cast, stacked));
  if (injection !== undefined)
    section(located('The injection that it met', injection), historyLines(injection, stacked));
  section('Which side', sentences(sideText));
}

async function explainFile(file: string, options: InputOptions & { readonly json?: boolean }): Promise<void> {
  try {
    const { report, blames } = await explain(file, { ...options, onProgress: counting(file, 'line') });
    if (options.json === true) {
      record(report, file);
      return void sayJson({ ...jsonOf(file, report), blames });
    }
    announce(file, report);
    blames.forEach(printBlame);
    if (blames.length > 0 || report.verdict !== 'accepted') return;
    say(
      report.outcome === 'blame'
        ? 'The blame was in the first term already: no cast of this trace gave it.'
        : 'Nothing is blamed, so there is nothing to explain.',
    );
  } catch (error) {
    announceThrown(file, error, options.json);
  }
}

export function define(command: Command): void {
  command
    .description(
      'Follow a blame back from the cast that failed, through the steps that made it, to the source.',
    )
    .argument('<file>', FILE_HELP)
    .addOption(jsonOption())
    .action(explainFile);
  withInputOptions(command);
  withExamples(command, 'examples/blame.gtlc', 'examples/d-versus-ud.gtlc --calculus ldc');
}
