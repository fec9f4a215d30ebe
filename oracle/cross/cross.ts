/** Comparing the outcomes of another implementation with our checked runs. */
import { incomplete } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import { onInterrupt } from '../../io/interrupt.js';
import { withDeadline } from '../../io/timer.js';
import { EVERY_CALCULUS, fuelOf, settingOf } from '../../runs/setting.js';
import { withVerdict } from '../../runs/verdict.js';
import { lacking } from '../generate/fragment.js';
import { behaviours } from './behaviour.js';
import { Shrinker, type Finding } from './findings.js';
import { findingsOf, findingsSoFar } from './grouping.js';
import { Claims } from './judgement.js';
import {
  comparesTypes,
  CROSS_DEFAULTS,
  type CrossOptions,
  explores,
  implementationOf,
  namedProgram,
  refuseUnusable,
} from './options.js';
import { explore, randomTrials, withIllTyped } from './plan.js';
import { Reference } from './reference.js';
import { type CrossReport, factsOf, type Results } from './report.js';
import { saved } from './save.js';
import { Survey } from './survey.js';
import { conformanceSuite, type Trial } from './trials.js';

export type { CrossOptions, CrossReport };

/** All shrinking stops after this many seconds. */
const SHRINKING = 180;

async function givenTrials(options: CrossOptions, limits: Limits): Promise<Iterable<Trial>[]> {
  const { programs = [], random = 0, static: isStatic = false } = options;
  const given: Iterable<Trial>[] = [
    programs.map(({ name, program }) => ({
      name,
      origin: 'named',
      program: namedProgram(program, limits, isStatic),
    })),
    options.suite === true ? conformanceSuite(lacking(options.without)) : [],
    await randomTrials(random, options),
  ];
  return given.map((trials) => (isStatic ? withIllTyped(trials, 1) : trials));
}

async function surveyed(
  survey: Survey,
  claims: Claims,
  given: readonly Iterable<Trial>[],
  options: CrossOptions,
  limits: Limits,
): Promise<Results> {
  const { tally, candidates, implementation } = survey;
  const explored = explores(options)
    ? await explore(survey, { ...options, onFragment: (features) => claims.enterFragment(features) })
    : undefined;
  for (const trials of given) await survey.take(trials);
  await survey.examineDeclined();
  // Where the user chose the programs, the verdict is on those, and not on the ones that show what a position means.
  if (explored !== undefined)
    for (const [program, failure] of implementation.positions?.failures ?? [])
      survey.failed({ name: 'a probe of positions', program }, { outcome: 'blame', label: 'site' }, failure);
  await survey.stop();
  const without = explored?.without ?? lacking(options.without);
  const matchesNone = explored !== undefined && candidates.remaining.length === 0;
  const describes = tally.total('compared') > 0 && (options.calculus === 'identify' || matchesNone);
  const behaviour = describes ? await behaviours(survey, without) : undefined;
  const findings = await withDeadline(SHRINKING * 1000, (isOverdue) => {
    const mayShrink = (): boolean => options.shrink !== false && !isOverdue();
    return findingsOf(survey, new Shrinker(survey, { mayShrink, without, limits }));
  });
  return { explored, behaviour, findings };
}

/** An option that is out of range or would have no effect throws a `RangeError`, an ill-formed program or a faulty record a `FaultError`. */
export async function cross(options: CrossOptions): Promise<CrossReport> {
  const { calculus, out, timeout = CROSS_DEFAULTS.timeout } = options;
  const [first = calculus, ...others] = calculus === 'identify' ? EVERY_CALCULUS : [];
  const { id, limits } = settingOf({ calculus: first, limits: options.limits });
  const fuel = fuelOf({ fuel: options.fuel ?? CROSS_DEFAULTS.fuel });
  refuseUnusable(options);
  const given = await givenTrials(options, limits);
  const survey = new Survey(
    await implementationOf(options, limits),
    new Reference(fuel, limits, calculus),
    [id, ...others],
    {
      ...options,
      timeout,
      withTypes: comparesTypes(options),
    },
  );
  const claims = new Claims(survey, options);

  const interrupted = (): void => {
    const facts = factsOf(survey, calculus, { findings: findingsSoFar(survey) });
    const cut = incomplete('interrupted; what is shown was neither shrunk nor asked again', {
      code: 'not-checked',
    });
    options.onInterrupt?.(withVerdict(withVerdict(facts, cut), claims.judgement()));
  };
  const release = options.onInterrupt && onInterrupt(interrupted);
  let results: Results;
  try {
    results = await surveyed(survey, claims, given, options, limits);
  } finally {
    await survey.stop().finally(release);
  }

  // Under `identify`, a program against one calculus is no fault while another agrees.
  const { remaining } = survey.candidates;
  const findings: Finding[] = [];
  for (const finding of results.findings) {
    const isFault = remaining.length === 0 || remaining.includes(finding.calculus);
    findings.push(
      out !== undefined && isFault ? await saved(finding, out, { ...options, fuel, limits }) : finding,
    );
  }
  return withVerdict(factsOf(survey, calculus, { ...results, findings }), claims.judgement());
}
