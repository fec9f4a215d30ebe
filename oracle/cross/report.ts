/** What `cross` answers. */
import type { CalculusId } from '../../certificates/names.js';
import { type Subject, subjectOf } from '../../runs/report.js';
import { type GivenCalculus, nameOf, settingOf } from '../../runs/setting.js';
import type { CheckResult } from '../../runs/verdict.js';
import { type Feature, FEATURES } from '../generate/forms.js';
import type { Convention } from './adapter/positions.js';
import type { Behaviours } from './behaviour.js';
import type { Finding } from './findings.js';
import { type Detail, lineReading } from './keys.js';
import type { Explored } from './plan.js';
import type { NotReached } from './reach.js';
import type { MissingKey, NamedFailure, Survey } from './survey.js';
import { type Status, STATUSES } from './tally.js';
import { type Origin, ORIGINS } from './trials.js';

type ByDetail = Readonly<Record<Exclude<Detail, 'type'>, number> & { type?: number }>;

/** `programs` is the sum of `compared`, `declined`, `failed`, `outOfFuel` and `untried`. */
export interface CrossReport
  extends CheckResult, Pick<Subject, 'record' | 'castOperations'>, Readonly<Record<Status, number>> {
  readonly calculus: CalculusId | 'identify';
  readonly programs: number;
  /** The compared programs, by where they came from. */
  readonly origins: Partial<Record<Origin, number>>;
  /** How many of the compared replies had each key, or just a value's `kind`, and how many left each key out. */
  readonly keys: ByDetail & { readonly kind: number };
  readonly notCompared: ByDetail;
  /** For each key that was demanded and left out, the first reply without it. */
  readonly missingKeys?: readonly MissingKey[];
  /** The line of the adapter that reads types, if they were not to be compared. */
  readonly unusedTypePattern?: string;
  /** For an adapter that reads positions: what they were found to point at, in each form. */
  readonly positions?: readonly Convention[];
  /** Given when `cross` chose the programs, unless it stopped before it had found the fragment. */
  readonly fragment?: Explored & { readonly with: readonly Feature[] };
  /** Why no more programs were sent, if some were left. */
  readonly cutShort?: string;
  /** Given if a type checker alone was tested. */
  readonly typesOnly?: true;
  readonly notReached: NotReached;
  /** For each calculus that was asked for, how many replies disagree with it. */
  readonly disagreed: Partial<Record<CalculusId, number>>;
  /** The calculi that no reply disagrees with. It is empty if nothing was compared. */
  readonly agrees: readonly CalculusId[];
  /** The calculus that the fewest replies disagree with, if anything was compared. */
  readonly nearest?: CalculusId;
  /** Given under `identify`, and when `cross` chose the programs and some disagree. */
  readonly behaviour?: Behaviours;
  readonly findings: readonly Finding[];
  /** The first few. */
  readonly failures: readonly NamedFailure[];
}

/** What has been learnt besides the survey's counts. */
export interface Results {
  readonly explored?: Explored;
  readonly cutShort?: string;
  readonly behaviour?: Behaviours;
  readonly findings: readonly Finding[];
}

/** The report does not mention the features that nobody asked for, which are `unasked`. */
export function factsOf(
  survey: Survey,
  calculus: GivenCalculus,
  { explored, behaviour, findings, cutShort }: Results,
  unasked: readonly Feature[],
): Omit<CrossReport, keyof CheckResult> {
  const { tally, candidates, missingKeys, implementation } = survey;
  const withTypes = survey.options.withTypes === true;
  const byDetail = (side: 'with' | 'without'): ByDetail => ({
    value: tally.get(`${side} value`),
    label: tally.get(`${side} label`),
    complemented: tally.get(`${side} complemented`),
    ...(withTypes && { type: tally.get(`${side} type`) }),
  });
  const origins = (Object.keys(ORIGINS) as Origin[]).filter((origin) => tally.from(origin) > 0);
  const hasCompared = tally.total('compared') > 0;
  const { record, castOperations } = subjectOf(
    settingOf({ calculus: survey.reference.given(candidates.nearest) }),
  );
  const positions = implementation.positions?.conventions ?? [];
  const unusedTypePattern = withTypes ? undefined : lineReading('type', implementation.adapter);
  const asked = (features: readonly Feature[]): Feature[] =>
    features.filter((feature) => !unasked.includes(feature));
  const notReached = survey.reach.missed(candidates.nearest);
  return {
    calculus: nameOf(calculus),
    ...(record && { record, castOperations }),
    programs: STATUSES.reduce((sum, status) => sum + tally.total(status), 0),
    ...(Object.fromEntries(STATUSES.map((status) => [status, tally.total(status)])) as Record<
      Status,
      number
    >),
    origins: Object.fromEntries(origins.map((origin) => [origin, tally.get(`${origin} compared`)])),
    keys: { ...byDetail('with'), kind: tally.get('with kind') },
    notCompared: byDetail('without'),
    ...(missingKeys.length > 0 && { missingKeys }),
    ...(unusedTypePattern !== undefined && { unusedTypePattern }),
    ...(positions.length > 0 && { positions }),
    ...(explored !== undefined &&
      explored.isUnknown !== true && {
        fragment: {
          with: FEATURES.filter((feature) => !explored.without.includes(feature)),
          ...explored,
          without: asked(explored.without),
        },
      }),
    ...(cutShort !== undefined && { cutShort }),
    ...(survey.options.typesOnly === true && { typesOnly: true }),
    notReached: { ...notReached, features: asked(notReached.features) },
    disagreed: Object.fromEntries(candidates.all.map((id) => [id, tally.get(`against ${id}`)])),
    agrees: hasCompared ? candidates.remaining : [],
    ...(hasCompared && { nearest: candidates.nearest }),
    ...(behaviour && { behaviour }),
    findings,
    failures: survey.failures,
  };
}
