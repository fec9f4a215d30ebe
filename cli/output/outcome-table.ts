/** The table that `run` prints for a program in several calculi. */
import { grouped } from '../../certificates/notation.js';
import { groupedBy } from '../../oracle/gate/failures.js';
import { calculusText, type Report } from '../../runs/report.js';
import { faultLines, outcomeText, provedLines, recordLines } from './reporting.js';
import { paint, plain, say, table, warn } from './terminal.js';

/** Prints the runs of one program as a table, with the calculi that agree together. */
export function printTable(file: string, reports: readonly Report[]): void {
  const outcomeOf = (report: Report): string =>
    report.outcome === undefined ? 'no outcome' : outcomeText(report);
  const groups = groupedBy(reports, outcomeOf);
  const rows = groups.flatMap((group) =>
    group.map((report, at) => [
      calculusText(report),
      report.verdict,
      report.steps === undefined ? '' : grouped(report.steps),
      at === 0 ? outcomeOf(report) : '  the same',
    ]),
  );
  const type = reports.find((report) => report.type !== undefined)?.type;
  const finished = reports.every((report) => report.verdict === 'accepted');
  const agreement = !finished
    ? 'not every run finished'
    : groups.length === 1
      ? `all ${reports.length} calculi agree`
      : `${groups.length} different outcomes`;
  say(plain(`${file}${type === undefined ? '' : ` : ${type}`} (${agreement})`));
  table([['calculus', 'verdict', 'steps', 'outcome'], ...rows], [2]).forEach((line, at) =>
    say(`  ${at === 0 ? paint('bold', line) : line}`),
  );
  for (const line of [...recordLines(reports), ...provedLines(reports)]) say(`  ${line}`);
  for (const report of reports)
    if (report.verdict !== 'accepted' && report.outcome !== 'out-of-fuel')
      faultLines(`${file} in ${report.calculus}`, report).forEach(warn);
}
