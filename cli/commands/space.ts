/** `castcert space` prints the size of a program's term, step by step. */
import type { Command } from 'commander';
import type { Position } from '../../calculi/gtlc/source.js';
import type { CalculusId } from '../../certificates/names.js';
import { grouped } from '../../certificates/notation.js';
import { loadProgram } from '../../inputs/input.js';
import { type Measure, space, type SpaceReport } from '../../inspect/space/space.js';
import { DEFAULT_CALCULUS } from '../../runs/defaults.js';
import { calculusText } from '../../runs/report.js';
import { type CalculusChoice, chosenCalculi, nameOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { counting, judgeEach } from '../cases.js';
import { calculusOption, withRunOptions } from '../options/calculus.js';
import { type Flags, jsonOption, withExamples, withLimitOptions } from '../options/common.js';
import { byRecord, counted, faultLines, outcomeText } from '../output/reporting.js';
import { drained, paint, plain, say, table, warn } from '../output/terminal.js';

interface Options extends Flags<CalculusChoice> {
  readonly csv?: boolean;
}

const figure = (count: number | undefined): string => (count === undefined ? '' : grouped(count));

/** One column of sizes for each run, at the steps that the longest has sampled. */
function sizeTable(reports: readonly SpaceReport[]): string[] {
  const longest = reports.reduce((a, b) => ((b.steps ?? 0) > (a.steps ?? 0) ? b : a));
  const rows = (longest.samples ?? []).map(({ step }) => [
    figure(step),
    ...reports.map(({ samples }) => figure(samples?.find((sample) => sample.step === step)?.size)),
  ]);
  const heading = ['step', ...reports.map(calculusText)];
  const peaks = ['peak', ...reports.map(({ peakSize }) => figure(peakSize))];
  return table([heading, ...rows, peaks], [...heading.keys()]);
}

/** Where casts pile up: first the program's own, and then those of a fixed point. */
function pileUpLines(file: string, { leak, letrec, pileUp, bound, verdict }: SpaceReport): string[] {
  const soFar = verdict === 'accepted' ? '' : ' so far';
  if (!leak)
    return [
      `Size-OK holds at every step${soFar}${bound ? '' : ', though this calculus does not promise it'}`,
    ];
  const where = ({ line, column }: Position): string => `${file}:${line}:${column}`;
  const failure = `Size-OK first fails at step ${figure(leak.step)} (${leak.rule}), at size ${figure(leak.size)}`;
  const own = pileUp
    ? [
        `the program's own casts${pileUp.withIdentities ? '' : ', not counting identities,'} first pile up at step ${figure(pileUp.step)} (${pileUp.rule}), at ${where(pileUp.first)}`,
        ...[
          ...pileUp.first.excerpt,
          ...table(pileUp.casts.map((each) => [where(each), `⟨${each.cast}⟩`])),
        ].map((line) => `  ${line}`),
      ]
    : [`none of the program's own casts pile up${soFar}`];
  return [
    ...own,
    letrec ? `letrec's own: in the hidden fixed point of ${where(letrec)}, ${failure}` : failure,
  ];
}

function findings(file: string, report: SpaceReport): string[] {
  const { bound, height, steps = 0, verdict } = report;
  const lines = [
    `${calculusText(report)}: ${verdict}${byRecord(report)}: ${outcomeText(report)} (${counted(steps, 'step')})`,
    ...pileUpLines(file, report).map((line) => `  ${line}`),
  ];
  if (bound === undefined) return lines;
  const { constant, factor, peakReal, idealAtPeak } = bound;
  return [
    ...lines,
    `  Space Consumption, at height ${height}: real size ≤ ${factor / 10 / 2 ** (height ?? 0)} · 2^${height} · (3 + 10 · ideal size) = ${figure(constant)} + ${figure(factor)} · ideal size`,
    `  the real size peaks at ${figure(peakReal)}, where the bound is ${figure(constant + factor * idealAtPeak)}`,
  ];
}

function printSizes(file: string, reports: readonly SpaceReport[]): void {
  const measured = reports.filter(({ samples }) => samples !== undefined);
  if (measured.length === 0) return;
  say(`${plain(file)}: size by step`);
  sizeTable(measured).forEach((line, at) => say(`  ${at === 0 ? paint('bold', line) : line}`));
  for (const line of measured.flatMap((report) => findings(file, report))) say(plain(line));
}

/** CSV on standard output. Every field is a number or a name of ours, so none needs quoting. */
class Csv {
  private rows = ['calculus,step,rule,size,ideal,real,height'];

  add(calculus: CalculusId, { step, rule, size, ideal, real, height }: Measure): void {
    this.rows.push([calculus, step, rule, size, ideal, real, height].join(','));
  }

  async flush(): Promise<void> {
    const rows = this.rows.splice(0);
    if (rows.length > 0 && !say(rows.join('\n'))) await drained();
  }
}

function spaceOfFile(file: string, options: Options): Promise<void> {
  const { variant, fuel, json, limits } = options;
  if (json === true && options.csv === true) throw new UsageError('give --csv or --json, not both');
  const calculi = chosenCalculi(options.calculus, variant);
  const csv = options.csv === true ? new Csv() : undefined;
  return judgeEach([file], {
    ...{ calculi, variant, json },
    load: () => loadProgram(file, { limits }),
    judge: async (program, calculus) => {
      const onMeasure = (measure: Measure): void => csv?.add(nameOf(calculus), measure);
      const onProgress = csv
        ? (): Promise<void> => csv.flush()
        : counting(`${file} in ${nameOf(calculus)}`, 'step');
      const report = await space(program, { calculus, variant, fuel, limits, onMeasure, onProgress });
      await csv?.flush();
      return report;
    },
    printAll: (_, reports) => {
      for (const report of reports)
        if (report.verdict !== 'accepted') faultLines(`${file} in ${report.calculus}`, report).forEach(warn);
      if (csv === undefined) printSizes(file, reports);
    },
  });
}

export function define(command: Command): void {
  command
    .description(
      'Run a program, show the size of its term step by step, and point at the first of its casts to pile up. ' +
        "Casts pile up when the paper's Size-OK fails: it allows at most three casts in a row, and two inside a function. " +
        "For a calculus that merges adjacent casts, such as lambda-s, also show the bound of the paper's Space Consumption theorem.",
    )
    .argument('<file>', 'a program, or - for standard input');
  withRunOptions(command, calculusOption('the calculus', 'all').default(DEFAULT_CALCULUS))
    .option('--csv', 'print every step as CSV, and nothing else')
    .addOption(jsonOption())
    .action(spaceOfFile);
  withLimitOptions(command);
  withExamples(
    command,
    'examples/even-odd.gtlc --calculus lambda-b2,lambda-s',
    'examples/even-odd.gtlc --calculus all --csv > sizes.csv',
  );
}
