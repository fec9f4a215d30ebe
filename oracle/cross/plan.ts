/** Which programs an implementation is sent, and in what order, when castcert chooses them. */
import { withDeadline } from '../../io/timer.js';
import { aimedPrograms, separatingPrograms } from '../generate/aimed.js';
import { deepPrograms, roundTripPrograms } from '../generate/deep.js';
import { definitionPrograms, withLets } from '../generate/definitions.js';
import { smallPrograms } from '../generate/enumerate.js';
import { type Feature, FEATURES } from '../generate/forms.js';
import { typingPrograms } from '../generate/ill-typed.js';
import { largePrograms } from '../generate/large.js';
import { MOST_PROGRAMS, type Shape } from '../generate/options.js';
import type { TestProgram } from '../generate/test-program.js';
import { probeFragment, type Take } from './probing.js';
import type { Survey } from './survey.js';
import {
  conformanceSuite,
  first,
  numbered,
  type Origin,
  randomTrials,
  type Trial,
  withIllTyped,
} from './trials.js';

/** The programs to compare in all, the fewest random ones among them, the most small ones, and how many get a `let`. */
const AIM = { compared: 3000, random: 1500, small: 800, withLets: 200 };
/** How many programs have casts that meet at each depth of a type. The deepest count as large. */
const DEEP = { 1: 40, 2: 140, 3: 220, 4: 40 };
const DEEPEST = { 5: 15, 6: 25 };
/** When most random programs are declined, no more than this many times the aim are drawn. */
const MOST_DRAWN_PER_COMPARED = 10;
/** Once the implementation cannot pass, the search for more faults ends at any of these. */
const SEARCH_LIMITS = { seconds: 300, failures: 500, secondsLost: 40 };

export interface Explored {
  /** What the implementation declines, or was not to be sent. */
  readonly without: readonly Feature[];
  /** Every program of up to this many constructs was to be sent. */
  readonly enumerated: number;
  /** Why the search for more faults ended early. */
  readonly cutShort?: string;
  /** It stopped before it had found the fragment, so `without` has only what was left out from the start. */
  readonly isUnknown?: true;
}

export interface PlanOptions extends Shape {
  readonly without: readonly Feature[];
  readonly seed?: number;
  readonly large: boolean;
  /** One in so many programs is followed by an edit of it that is ill typed. None is, unless this is given. */
  readonly illTypedEvery?: number;
  readonly minCompared?: number;
  /** Tells why no more programs are to be sent, if there is a reason. */
  readonly reasonToStop: () => string | undefined;
  /** Is told the features of the fragment, before the programs inside it are sent. */
  readonly onFragment: (features: readonly Feature[]) => void;
}

/** Some programs, about how many they are, and the share of the whole run that they are spread over. */
type List = readonly [share: number, count: number, trials: Iterable<Trial>];

/**
 * Mixes the lists, so that any first part has some of every kind: with a slow implementation, that part may be all. A
 * list with a small share comes early. Programs are made as they are needed.
 */
function* mixed(lists: readonly List[]): Generator<Trial> {
  const open = lists.map(([share, count, trials]) => ({
    due: 0,
    step: share / count,
    trials: trials[Symbol.iterator](),
  }));
  while (open.length > 0) {
    const list = open.reduce((soonest, other) => (other.due < soonest.due ? other : soonest));
    const next = list.trials.next();
    list.due += list.step;
    if (next.done === true) open.splice(open.indexOf(list), 1);
    else yield next.value;
  }
}

/** In an order in which neighbours are far apart, so that any first part has some of every kind. */
function shuffled(trials: Iterable<Trial>): Trial[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  return [...trials]
    .map((trial, at) => [(at * golden) % 1, trial] as const)
    .sort(([a], [b]) => a - b)
    .map(([, trial]) => trial);
}

function* largeTrials(without: readonly Feature[]): Generator<Trial> {
  for (const large of largePrograms(without)) yield { ...large, origin: 'large' };
}

function* withLetTrials(trials: Iterable<Trial>, without: readonly Feature[]): Generator<Trial> {
  for (const trial of trials)
    yield { ...trial, name: `${trial.name}, with let`, program: withLets(trial.program, without) };
}

/** The lists that are most likely to show a fault have the smallest shares. */
async function programsInside(
  without: readonly Feature[],
  options: PlanOptions,
  random: Iterable<Trial>,
  small: Iterable<Trial>,
): Promise<Iterable<Trial>> {
  const { large, illTypedEvery } = options;
  const listOf = (share: number, trials: Trial[]): List => [share, trials.length, trials];
  const aimed = (share: number, what: string, programs: Iterable<TestProgram>): List =>
    listOf(share, shuffled(numbered(programs, 'aimed', (number) => `${what} ${number}`)));
  const deep = (origin: Origin, counts: Readonly<Record<number, number>>): List[] =>
    Object.entries(counts).map(([depth, count]) => [
      0.6,
      count,
      numbered(
        deepPrograms(without, Number(depth), count),
        origin,
        (number) => `program ${number} with a type ${depth} deep`,
      ),
    ]);
  const lets = withLetTrials(
    await randomTrials(without.includes('let') ? 0 : AIM.withLets, { ...options, without }),
    without,
  );
  const ordinary = mixed([
    aimed(0.3, 'definition', definitionPrograms(without)),
    aimed(0.5, 'aimed program', aimedPrograms(without)),
    listOf(1, shuffled(conformanceSuite(options.without))),
    listOf(1, shuffled(small)),
    [1, AIM.random, random],
    [1, AIM.withLets, lets],
  ]);
  // Looking for an ill-typed edit of a large or deep program would take long.
  const edited: List[] =
    illTypedEvery === undefined
      ? [[1, AIM.compared, ordinary]]
      : [
          [1, AIM.compared * (1 + 1 / illTypedEvery), withIllTyped(ordinary, illTypedEvery, without)],
          aimed(0.5, 'typing program', typingPrograms(without)),
        ];
  return mixed([
    ...edited,
    ...deep('aimed', DEEP),
    aimed(0.3, 'round trip', roundTripPrograms(without)),
    ...(large ? [[0.15, 100, largeTrials(without)] as const, ...deep('large', DEEPEST)] : []),
  ]);
}

/** Finds the implementation's fragment, and tests inside it until `minCompared` programs, and at least the usual number, are compared. */
export const explore = (survey: Survey, options: PlanOptions): Promise<Explored> =>
  withDeadline(SEARCH_LIMITS.seconds * 1000, (isOverdue) => search(survey, options, isOverdue));

async function search(survey: Survey, options: PlanOptions, isOverdue: () => boolean): Promise<Explored> {
  const { tally } = survey;
  const sent = new Set<string | null>();
  /** Each further program of such a family might cost a whole timeout, and would show nothing new. */
  const failedFamilies = new Set<string>();
  let cutShort: string | undefined;

  function reasonToStop(): string | undefined {
    if (survey.secondsLost >= SEARCH_LIMITS.secondsLost)
      return `${SEARCH_LIMITS.secondsLost} s had gone on late replies`;
    if (tally.total('failed') >= SEARCH_LIMITS.failures)
      return `${SEARCH_LIMITS.failures} programs had no usable reply`;
    if (tally.total('untried') > 0) return 'no reply could be used';
    return isOverdue() && survey.cannotPass
      ? `${SEARCH_LIMITS.seconds} s had passed`
      : options.reasonToStop();
  }

  function* fresh(trials: Iterable<Trial>): Generator<Trial> {
    for (const trial of trials) {
      if ((cutShort ??= reasonToStop()) !== undefined) return;
      if (trial.family !== undefined && failedFamilies.has(trial.family.name)) continue;
      if (!sent.has(trial.program.text)) yield trial;
      sent.add(trial.program.text);
    }
  }

  const take: Take = (trials, onStatus) => survey.take(fresh(trials), onStatus, true);
  const without = await probeFragment(take, options.without);
  // No pass rests on less than the programs that tell the shipped calculi apart.
  await take(numbered(separatingPrograms(without), 'aimed', (number) => `design program ${number}`));
  if (cutShort !== undefined) return { without: options.without, enumerated: 0, cutShort, isUnknown: true };

  options.onFragment(FEATURES.filter((feature) => !without.includes(feature)));
  const aim = Math.max(AIM.compared, options.minCompared ?? 0);
  const most = Math.min(MOST_DRAWN_PER_COMPARED * aim, MOST_PROGRAMS);
  const random = await randomTrials(most, { ...options, without });
  const small = smallPrograms(without, AIM.small);
  const smallTrials = numbered(small.programs, 'small', (number) => `small program ${number}`);
  const inside = await programsInside(without, options, first(AIM.random, random), smallTrials);
  await take(inside, ({ family }, status) => {
    if (family !== undefined && status === 'failed') failedFamilies.add(family.name);
  });
  const short = (): number => aim - tally.total('compared');
  const areEnoughAnswered = (): boolean =>
    tally.get('random compared') * 2 * MOST_DRAWN_PER_COMPARED > tally.from('random');
  for (
    let drawn = AIM.random;
    short() > 0 && drawn < most && cutShort === undefined && areEnoughAnswered();
  ) {
    drawn += short();
    await take(first(short(), random));
  }
  return { without, enumerated: small.size, cutShort };
}
