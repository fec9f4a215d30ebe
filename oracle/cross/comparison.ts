/** One whole comparison of an implementation with our runs: sending the programs, shrinking what goes wrong, and the report. */
import { incomplete } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { CalculusId } from '../../certificates/names.js';
import { onInterrupt } from '../../io/interrupt.js';
import { withDeadline } from '../../io/timer.js';
import { withVerdict } from '../../runs/verdict.js';
import { behaviours } from './behaviour.js';
import type { Diagnosis } from './compare.js';
import { type Finding, Shrinker } from './findings.js';
import { findingsOf, findingsSoFar } from './grouping.js';
import type { Implementation } from './implementation.js';
import { Claims } from './judgement.js';
import { comparesTypes, CROSS_DEFAULTS, type CrossOptions, explores } from './options.js';
import { explore } from './plan.js';
import type { Reference } from './reference.js';
import { type CrossReport, factsOf, type Results } from './report.js';
import { saved } from './save.js';
import { chosenTrials, excludedBy } from './selection.js';
import { Survey } from './survey.js';
import type { Trial } from './trials.js';

/** All shrinking stops after this many seconds. */
const SHRINKING = 180;
/** Once there can be no pass, the search ends at this share of `time`, and leaves the rest for shrinking. */
const SEARCHING = 0.7;

/** What is compared with what. */
export interface Parties {
  readonly implementation: Implementation;
  readonly reference: Reference;
  readonly calculi: readonly [CalculusId, ...CalculusId[]];
  readonly diagnosis?: Diagnosis;
  /** Programs to send before the others. */
  readonly first?: readonly Trial[];
  /** Tells why no more programs are to be sent, if there is a reason. */
  readonly reasonToStop?: (survey: Survey) => string | undefined;
  /** The most findings to look for of each kind, if not the usual number. */
  readonly mostFindings?: number;
  /** The command that repeats a finding that was saved in `file`, if there is one. */
  readonly repeat: (file: string, finding: Finding) => string | undefined;
}

export type Settled = CrossOptions & { readonly fuel: number; readonly limits: Limits };

async function surveyed(
  survey: Survey,
  claims: Claims,
  options: Settled,
  parties: Parties,
): Promise<Results> {
  const { tally, candidates, implementation } = survey;
  const { limits, typesOnly = false, time = Infinity } = options;
  const started = performance.now();
  const hasPassed = (share: number): boolean => performance.now() - started >= share * time * 1000;
  const excluded = excludedBy(options, implementation.adapter);
  const chosen = await chosenTrials(options, implementation.adapter, limits);
  let cutShort: string | undefined;
  const reasonToStop = (): string | undefined =>
    (cutShort ??= hasPassed(survey.cannotPass ? SEARCHING : 1)
      ? `the ${time} s of --time were up`
      : parties.reasonToStop?.(survey));
  function* untilStopped(trials: Iterable<Trial>): Generator<Trial> {
    for (const trial of trials) {
      const reason = reasonToStop();
      if (reason !== undefined) return claims.enterUnmet(`${reason}, so a part of the chosen programs`);
      yield trial;
    }
  }

  await survey.take(parties.first ?? []);
  const explored = explores(options)
    ? await explore(survey, {
        ...options,
        without: excluded,
        large: options.without?.includes('large') !== true,
        illTypedEvery: typesOnly ? 1 : options.static === true ? 4 : undefined,
        reasonToStop,
        onFragment: (features) => claims.enterFragment(features),
      })
    : undefined;
  for (const trials of chosen) await survey.take(untilStopped(trials));
  await survey.examineDeclined();
  // Where the user chose the programs, the verdict is on those, and not on the ones that show what a position means.
  if (explored !== undefined)
    for (const [program, failure] of implementation.positions?.failures ?? [])
      survey.failed({ name: 'a probe of positions', program }, { outcome: 'blame', label: 'site' }, failure);
  await survey.stop();

  const without = explored?.without ?? excluded;
  const matchesNone =
    explored !== undefined &&
    candidates.remaining.length === 0 &&
    !typesOnly &&
    parties.diagnosis === undefined;
  const describes = tally.total('compared') > 0 && (options.calculus === 'identify' || matchesNone);
  const behaviour = describes ? await behaviours(survey, without) : undefined;
  const findings = await withDeadline(SHRINKING * 1000, (isOverdue) => {
    const mayShrink = (): boolean => options.shrink !== false && !isOverdue() && !hasPassed(1);
    return findingsOf(survey, new Shrinker(survey, { mayShrink, without, limits }), parties.mostFindings);
  });
  return { explored, behaviour, findings, cutShort: explored?.cutShort ?? cutShort };
}

export async function runComparison(options: Settled, parties: Parties): Promise<CrossReport> {
  const { calculus, out, timeout = CROSS_DEFAULTS.timeout } = options;
  const { implementation, reference, calculi, diagnosis } = parties;
  const survey = new Survey(implementation, reference, calculi, {
    ...options,
    timeout,
    diagnosis,
    withTypes: comparesTypes(options),
  });
  const claims = new Claims(survey, options);
  const reportOf = (results: Results): ReturnType<typeof factsOf> =>
    factsOf(survey, calculus, results, excludedBy({ ...options, without: [] }, implementation.adapter));

  const interrupted = (): void => {
    const cut = incomplete('interrupted; what is shown was neither shrunk nor asked again', {
      code: 'not-checked',
    });
    options.onInterrupt?.(
      withVerdict(withVerdict(reportOf({ findings: findingsSoFar(survey) }), cut), claims.judgement()),
    );
  };
  const release = options.onInterrupt && onInterrupt(interrupted);
  let results: Results;
  try {
    results = await surveyed(survey, claims, options, parties);
  } finally {
    await survey.stop().finally(release);
  }

  // Under `identify`, a program against one calculus is no fault while another agrees.
  const { remaining } = survey.candidates;
  const findings: Finding[] = [];
  for (const finding of results.findings) {
    const isFault = remaining.length === 0 || remaining.includes(finding.calculus);
    findings.push(
      out !== undefined && isFault ? await saved(finding, out, options, parties.repeat) : finding,
    );
  }
  return withVerdict(reportOf({ ...results, findings }), claims.judgement());
}
