/** The report of `compare`, in words. */
import type { CompareReport } from '../../oracle/compare/compare.js';
import { answerText, expectedText, programText, savedRows } from './cross-findings.js';
import { coverageLines, listed, verdictLine } from './cross-report.js';
import { counted, recordLines } from './reporting.js';
import { plain, table } from './terminal.js';

export function compareLines(report: CompareReport): string[] {
  const { calculus, other, findings, compared, by } = report;
  const shown = findings.flatMap((finding) => [
    `${finding.by === undefined ? `${other.calculus} has no outcome` : `they differ by ${finding.by}`}, on ${counted(finding.count, 'program')}`,
    `  ${programText(finding)}`,
    ...table([
      [`  in ${calculus}`, expectedText(finding.expected, false)],
      [`  in ${other.calculus}`, answerText(finding.got)],
    ]),
    ...savedRows(finding),
    '',
  ]);
  return [
    ...[
      ...shown,
      ...coverageLines({ ...report, notCompared: { value: 0, label: 0, complemented: 0 } }),
      ...recordLines([report, { ...report, record: undefined, castOperations: undefined, ...other }]),
    ].map(plain),
    verdictLine(
      report,
      `${calculus} and ${other.calculus} agree on ${counted(compared, 'program')}, by ${listed(by)}`,
    ),
  ];
}
