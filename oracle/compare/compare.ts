/** Whether any program tells two calculi apart. It is `cross`, with the second calculus in the place of the implementation. */
import { type Fault, incomplete, rejected } from '../../certificates/fault.js';
import type { CalculusId } from '../../certificates/names.js';
import { type Subject, subjectOf } from '../../runs/report.js';
import { fuelOf, type GivenCalculus, settingOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { PASS, withVerdict } from '../../runs/verdict.js';
import { runComparison } from '../cross/comparison.js';
import type { Finding } from '../cross/findings.js';
import { type CrossOptions, explores, refuseUnusableChoice } from '../cross/options.js';
import { Reference } from '../cross/reference.js';
import type { CrossReport } from '../cross/report.js';
import { commandOf, flagFor } from '../cross/save.js';
import { excludedBy } from '../cross/selection.js';
import type { Survey } from '../cross/survey.js';
import { numbered } from '../cross/trials.js';
import { loopingPrograms } from '../generate/aimed.js';
import { diagnosisBy, type Difference, differenceOf, DIFFERENCES } from './differences.js';
import { calculusImplementation, ReferenceBeside, type Runs } from './parties.js';

type OfImplementations =
  | 'impl'
  | 'adapter'
  | 'jobs'
  | 'calculus'
  | 'static'
  | 'typesOnly'
  | 'require'
  | 'with'
  | 'timeout'
  | 'onExchange'
  | 'onInterrupt';

export interface CompareOptions extends Omit<CrossOptions, OfImplementations> {
  /** The differences that count: all that either calculus reports, unless given. */
  readonly by?: readonly (typeof DIFFERENCES)[number][];
  /** Is given what has been found so far, if a signal ends the process. */
  readonly onInterrupt?: (report: CompareReport) => void;
}

/** In a finding, `expected` is the run in the first calculus and `got` that in the second. */
export interface CompareReport extends CrossReport {
  /** The second calculus. `calculus` is the first. */
  readonly other: Pick<Subject, 'calculus' | 'record' | 'castOperations'>;
  /** The differences that were looked for, and that some program could have shown. */
  readonly by: readonly Difference[];
  /** Those that some program did show. */
  readonly differences: readonly Difference[];
  readonly findings: readonly (Finding & { readonly by?: Difference })[];
}

export const COMPARE_FUEL = 20_000;

/** Each run that does not end costs the whole fuel, so the search stops after this many. */
const MOST_ENDLESS = 20;

function endlessRuns({ tally, candidates }: Survey): string | undefined {
  const count = tally.get(`${candidates.nearest} wrong-ending`) + tally.get('none gives-up');
  return count < MOST_ENDLESS ? undefined : `${MOST_ENDLESS} runs had not ended`;
}

/** An option that is out of range or would have no effect throws a `RangeError`, an ill-formed program or a faulty record a `FaultError`. */
export async function compare(
  first: GivenCalculus,
  second: GivenCalculus,
  given: CompareOptions = {},
): Promise<CompareReport> {
  const { by = DIFFERENCES, onInterrupt, ...rest } = given;
  if (by.length === 0 || by.some((difference) => !DIFFERENCES.includes(difference)))
    throw new UsageError(`--by takes ${DIFFERENCES.join(', ')}`);
  const [{ id, limits }, other] = [
    settingOf({ calculus: first, limits: rest.limits }),
    settingOf({ calculus: second }),
  ];
  const options = { ...rest, calculus: first, limits, fuel: fuelOf({ fuel: rest.fuel ?? COMPARE_FUEL }) };
  refuseUnusableChoice(options);
  const runsIn = (calculus: GivenCalculus, name: CalculusId): Runs => {
    const reference = new Reference(options.fuel, limits, calculus);
    // The checker has found, in the first calculus, that the text is the tree.
    return (program) => reference.checked({ ...program, text: null }, name);
  };
  const [ours, theirs, byEnding] = [runsIn(first, id), runsIn(second, other.id), by.includes('ending')];
  const reference = new ReferenceBeside(options.fuel, limits, first);
  if (byEnding) reference.other = theirs;
  const compared = new Set<Difference>();

  function reportOf(report: CrossReport): CompareReport {
    const findings = report.findings.map((finding) => ({ ...finding, by: differenceOf(finding.kind) }));
    const differences = DIFFERENCES.filter((difference) =>
      findings.some((finding) => finding.by === difference),
    );
    const unchecked = given.by?.find((difference) => !compared.has(difference));
    let fault: Fault | undefined;
    if (differences.length > 0)
      fault = rejected(`${id} and ${other.id} differ by ${differences.join(', ')}`, { code: 'disagreement' });
    else if (unchecked !== undefined)
      fault = incomplete(`no program had runs that could differ by ${unchecked} (--by)`, {
        code: 'not-checked',
      });
    const more = {
      other: subjectOf(other),
      by: DIFFERENCES.filter((each) => compared.has(each)),
      differences,
      findings,
    };
    // Of two equally grave results the first stands, and ours names the differences.
    return withVerdict({ ...report, ...more, ...withVerdict({}, fault ?? PASS) }, report);
  }

  const report = await runComparison(
    { ...options, onInterrupt: onInterrupt && ((partial) => onInterrupt(reportOf(partial))) },
    {
      implementation: calculusImplementation(theirs, options.fuel, byEnding ? ours : undefined),
      reference,
      calculi: [id],
      diagnosis: diagnosisBy(by, compared),
      first:
        byEnding && explores(options)
          ? [
              ...numbered(
                loopingPrograms(excludedBy(options, undefined)),
                'aimed',
                (number) => `loop ${number}`,
              ),
            ]
          : [],
      reasonToStop: endlessRuns,
      mostFindings: 2,
      repeat: (file, { kind }) =>
        commandOf(
          ['compare', flagFor(first), flagFor(second)],
          file,
          ['--by', differenceOf(kind) ?? by.join()],
          options,
          COMPARE_FUEL,
        ),
    },
  );
  return reportOf(report);
}
