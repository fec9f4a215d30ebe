/** Checks each input in each calculus, and records the results. An input that fails does not stop the others. */
import type { CalculusId, Variant } from '../certificates/names.js';
import { type Report, subject } from '../runs/report.js';
import { type GivenCalculus, nameOf } from '../runs/setting.js';
import { enter, record } from './exit.js';
import { announceThrown, counted, printReport } from './output/reporting.js';
import { progress } from './output/terminal.js';

export interface Job<Loaded, Id, Answer> {
  readonly calculi: readonly Id[];
  /** The calculus of an input that is left to choose its own, and does not. */
  readonly usual?: CalculusId;
  readonly variant?: Variant;
  readonly json?: boolean;
  load(file: string): Promise<Loaded> | Loaded;
  judge(loaded: Loaded, calculus: Id, file: string): Promise<Answer>;
  /** Puts all the reports on one file into words. Without it, each is printed as it comes. */
  readonly printAll?: (file: string, reports: readonly Answer[]) => void;
}

export async function judgeEach<Loaded, Id extends GivenCalculus | undefined, Answer extends Report>(
  files: readonly string[],
  job: Job<Loaded, Id, Answer>,
): Promise<void> {
  const { calculi, variant, json } = job;
  const printAll = json === true ? undefined : job.printAll;
  const demand = (file: string, id: GivenCalculus | null): string => `${file} in ${id && nameOf(id)}`;
  enter(files.flatMap((file) => calculi.flatMap((id) => (id === undefined ? [] : demand(file, id)))));
  for (const file of files) {
    const reports: Answer[] = [];
    try {
      const loaded = await job.load(file);
      for (const calculus of calculi) {
        const report = await job.judge(loaded, calculus, file);
        reports.push(report);
        record(report, file, demand(file, report.calculus));
        if (printAll === undefined) printReport(file, report, json);
      }
      printAll?.(file, reports);
    } catch (error) {
      const subjects = calculi
        .slice(reports.length)
        .map((id) => subject(id === undefined ? (job.usual ?? null) : nameOf(id), variant));
      announceThrown(file, error, json, subjects);
    }
  }
}

/** Shows how many steps or lines of `title` are done. */
export const counting =
  (title: string, noun: 'step' | 'line') =>
  (count: number): void =>
    progress(`${title}: ${counted(count, noun)}`);
