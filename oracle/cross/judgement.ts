/** The verdict on an implementation. A pass rests on what was exercised, and not on having seen no disagreement. */
import { type Fault, incomplete, rejected } from '../../certificates/fault.js';
import { grouped } from '../../certificates/notation.js';
import { nameOf } from '../../runs/setting.js';
import { type CheckResult, Ledger, PASS, withVerdict } from '../../runs/verdict.js';
import { DEFINITIONS, type Feature } from '../generate/forms.js';
import { SHORT_RUN } from './compare.js';
import { DETAILS, lineReading } from './keys.js';
import { type CrossOptions, explores } from './options.js';
import { excludedBy } from './selection.js';
import type { Survey } from './survey.js';
import { type Origin, ORIGINS } from './trials.js';

const unmet = (message: string): Fault => incomplete(message, { code: 'not-compared' });

/** What the implementation did wrong. */
function* faultsIn(
  { tally, candidates, failureCounts }: Survey,
  { calculus, adapter, typesOnly }: CrossOptions,
): Generator<Fault> {
  const whom =
    calculus === 'identify' ? `every calculus; the nearest is ${candidates.nearest}` : nameOf(calculus);
  if (candidates.remaining.length === 0)
    yield rejected(`the implementation disagrees with ${typesOnly === true ? 'the typing rules' : whom}`, {
      code: 'disagreement',
    });
  if ([...failureCounts.keys()].some((kind) => kind !== 'hang')) {
    const what = adapter === undefined ? 'broke the protocol' : 'wrote what the adapter cannot read';
    yield rejected(`the implementation crashed, or ${what}`, { code: 'no-reply' });
  }
  const onLarge = tally.get('large failed') > 0 ? '; --without large leaves out the large programs' : '';
  if (failureCounts.has('hang'))
    yield incomplete(`the implementation did not always reply in time (--timeout)${onLarge}`, {
      code: 'no-reply',
    });
  if (tally.get('none declines-by-outcome') > 0)
    yield unmet('the implementation declines programs by their outcome, and not by what they contain');
}

/** What leaves its agreement in doubt. */
function* gapsIn(survey: Survey, options: CrossOptions): Generator<Fault> {
  const { minCompared = 0 } = options;
  const { tally, stray, implementation } = survey;
  for (const [name, why] of survey.notComparedByName) yield unmet(`${name} was not compared: ${why}`);
  if (tally.get('none gives-up') > 0)
    yield unmet(`the implementation ran out of fuel on programs that end within ${grouped(SHORT_RUN)} steps`);
  if (stray !== undefined) {
    const key = JSON.stringify(stray.key.slice(0, 40));
    yield unmet(`the reply to ${stray.name} has no "${stray.missing}", but has the unknown key ${key}`);
  }
  const unfit = implementation.positions?.conventions.filter(({ roles }) => roles === undefined) ?? [];
  if (unfit.length > 0 && tally.get('unknown site') > 0)
    yield unmet(
      `sites were not compared: no convention for positions fits ${unfit.map(({ form }) => form).join(', ')}`,
    );
  for (const { name, key, demandedBy } of survey.missingKeys)
    yield unmet(`the reply to ${name} has no ${key}, which ${demandedBy} asks for`);
  for (const [origin, words] of Object.entries(ORIGINS) as [Origin, string][]) {
    const [unsent, all] = [tally.get(`${origin} outOfFuel`), tally.from(origin)];
    const share = `${grouped(unsent)} of ${grouped(all)}`;
    // A small fragment may hold nothing of the suite but its program that never ends.
    if (unsent * 2 > all && !(origin === 'suite' && explores(options)))
      yield unmet(
        `most of ${words} were not sent (${share}): our own run is out of fuel (--fuel) or past a limit`,
      );
  }
  const compared = tally.total('compared');
  const why = tally.total('declined') > 0 ? ': the implementation declined every program' : '';
  if (compared === 0) yield unmet(`nothing was compared${why}`);
  if (compared < minCompared)
    yield unmet(`${grouped(compared)} compared is fewer than the ${grouped(minCompared)} of --min-compared`);
}

/** What a pass will claim, in the words that say so if it was never exercised, with the test of whether it was. */
type Claim = readonly [what: string, wasExercised: () => boolean];

/** Where the user chose the programs, nothing is claimed of an outcome that none of them has. */
function claimsOf({ tally, implementation, reach }: Survey, options: CrossOptions): Claim[] {
  const { programs = [], random = 0, suite = false, require = [], typesOnly = false } = options;
  const isExploring = explores(options);
  const isSample = isExploring || suite || random > 0;
  const some = (counter: Parameters<typeof tally.get>[0]) => (): boolean => tally.get(counter) > 0;
  const isUnclaimed = (result: 'value' | 'blame'): boolean =>
    !isExploring && tally.get(`sent ${result}`) === 0;
  const claimIf = (isMade: boolean, ...claim: Claim): Claim[] => (isMade ? [claim] : []);
  const configured = DETAILS.flatMap((key) => {
    const line = lineReading(key, implementation.adapter);
    const applies = line !== undefined && (key === 'type' ? options.static === true : !typesOnly);
    const result = key === 'label' || key === 'complemented' ? 'blame' : 'value';
    return claimIf(
      applies && isSample,
      `the ${key} that ${line} reads`,
      () => isUnclaimed(result) || tally.get(`with ${key}`) > 0,
    );
  });
  return [
    ['a named program', () => tally.get('named compared') >= programs.length],
    ...claimIf(suite, 'the suite (--suite)', some('suite compared')),
    ...claimIf(random > 0, 'any random program (--random)', some('random compared')),
    ...claimIf(
      options.static === true,
      'the refusal of ill-typed programs (--static)',
      some('compared ill-typed'),
    ),
    [
      typesOnly ? 'a well-typed program' : 'a program that gives a value',
      () => isUnclaimed('value') || tally.get('compared value') > 0,
    ],
    [
      'a program that ends in blame',
      () => typesOnly || isUnclaimed('blame') || tally.get('compared blame') > 0,
    ],
    ...require.map((key): Claim => [`the key ${key} (--require)`, some(`with ${key}`)]),
    ...configured,
    ...DEFINITIONS.flatMap((form) =>
      claimIf(
        (isExploring || random > 0) && !excludedBy(options, implementation.adapter).includes(form),
        `a program with ${form}`,
        () => reach.hasExercised(form),
      ),
    ),
  ];
}

/** The claims are entered before any program is sent, and the features as soon as the fragment is known. */
export class Claims {
  private readonly claims: Claim[];
  private knowsFragment = false;

  constructor(
    private readonly survey: Survey,
    private readonly options: CrossOptions,
  ) {
    this.claims = claimsOf(survey, options);
    if (explores(options))
      this.claims.unshift([
        'a part of the first hundred or so of the usual programs',
        () => this.knowsFragment,
      ]);
  }

  enterUnmet(what: string): void {
    this.claims.push([what, () => false]);
  }

  enterFragment(features: readonly Feature[]): void {
    this.knowsFragment = true;
    for (const feature of features)
      this.claims.push([
        `the feature ${feature}, which --without ${feature} leaves out,`,
        () => this.survey.reach.hasExercised(feature),
      ]);
  }

  judgement(): CheckResult {
    const { survey, options, claims } = this;
    const ledger = new Ledger(claims.map(([what]) => what));
    for (const fault of [...faultsIn(survey, options), ...gapsIn(survey, options)])
      ledger.discharge(withVerdict({}, fault));
    ledger.discharge(
      PASS,
      claims.flatMap(([what, wasExercised]) => (wasExercised() ? what : [])),
    );
    return ledger.close();
  }
}
