/** Which programs an implementation is sent. */
import { withDeadline } from '../../io/timer.js';
import { smallPrograms } from '../generate/enumerate.js';
import { featuresOf, lacking } from '../generate/fragment.js';
import { type Feature, FEATURES } from '../generate/forms.js';
import { generate, type GenerateOptions } from '../generate/generate.js';
import { madeIllTyped, typingPrograms } from '../generate/ill-typed.js';
import { DEFAULT_SEED, MOST_PROGRAMS } from '../generate/options.js';
import { aimedPrograms } from '../generate/aimed.js';
import { probeFragment, type Take } from './probing.js';
import type { Survey } from './survey.js';
import { numbered, type Trial } from './trials.js';

/** The programs to compare in all, the fewest random ones among them, and the most small ones. */
const AIM = { compared: 3000, random: 1500, small: 800 };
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
}

export async function randomTrials(count: number, options: GenerateOptions): Promise<Generator<Trial>> {
  const name = (number: number): string => `program ${number} of seed ${options.seed ?? DEFAULT_SEED}`;
  return numbered(await generate(count, options), 'random', name);
}

/** After one in `every` of the programs, the same with an edit that makes it ill typed. In an unknown fragment, the edit adds no feature. */
export function* withIllTyped(
  trials: Iterable<Trial>,
  every: number,
  without?: readonly Feature[],
): Generator<Trial> {
  let number = 0;
  for (const trial of trials) {
    yield trial;
    if (trial.program.typeError !== undefined || number++ % every !== 0) continue;
    const used = featuresOf(trial.program.expr);
    const out = without ?? lacking(FEATURES.filter((feature) => !used.has(feature)));
    const program = madeIllTyped(trial.program.expr, (number - 1) / every, out);
    if (program !== undefined) yield { name: `an edit of ${trial.name}`, origin: 'ill-typed', program };
  }
}

function* first(count: number, trials: Iterator<Trial, unknown>): Generator<Trial> {
  for (let next; count-- > 0 && (next = trials.next()).done !== true;) yield next.value;
}

/** Mixes the lists, so that any first part has some of every kind: with a slow implementation, that part may be all. */
function mixed(lists: readonly Iterable<Trial>[]): Trial[] {
  const golden = (Math.sqrt(5) - 1) / 2;
  return lists
    .flatMap((list) => [...list].map((trial, at) => [(at * golden) % 1, trial] as const))
    .sort(([a], [b]) => a - b)
    .map(([, trial]) => trial);
}

interface ExploreOptions extends GenerateOptions {
  readonly static?: boolean;
  readonly minCompared?: number;
  /** Is told the features of the fragment, before the programs inside it are sent. */
  readonly onFragment: (features: readonly Feature[]) => void;
}

/** Finds the implementation's fragment, and tests inside it until `minCompared` programs, and at least the usual number, are compared. */
export const explore = (survey: Survey, options: ExploreOptions): Promise<Explored> =>
  withDeadline(SEARCH_LIMITS.seconds * 1000, (isOverdue) => search(survey, options, isOverdue));

async function search(survey: Survey, options: ExploreOptions, isOverdue: () => boolean): Promise<Explored> {
  const { tally } = survey;
  const [sent, excluded] = [new Set<string | null>(), lacking(options.without)];
  let cutShort: string | undefined;

  function reasonToStop(): string | undefined {
    if (survey.secondsLost >= SEARCH_LIMITS.secondsLost)
      return `${SEARCH_LIMITS.secondsLost} s had gone on late replies`;
    if (tally.total('failed') >= SEARCH_LIMITS.failures)
      return `${SEARCH_LIMITS.failures} programs had no usable reply`;
    if (tally.total('untried') > 0) return 'no reply could be used';
    return isOverdue() && survey.cannotPass ? `${SEARCH_LIMITS.seconds} s had passed` : undefined;
  }

  function* fresh(trials: Iterable<Trial>): Generator<Trial> {
    for (const trial of trials) {
      if ((cutShort ??= reasonToStop()) !== undefined) return;
      if (!sent.has(trial.program.text)) yield trial;
      sent.add(trial.program.text);
    }
  }

  const take: Take = (trials, onStatus) => survey.take(fresh(trials), onStatus, true);
  const without = await probeFragment(take, excluded);
  if (cutShort !== undefined) return { without: excluded, enumerated: 0, cutShort };

  options.onFragment(FEATURES.filter((feature) => !without.includes(feature)));
  const aim = Math.max(AIM.compared, options.minCompared ?? 0);
  const most = Math.min(MOST_DRAWN_PER_COMPARED * aim, MOST_PROGRAMS);
  const random = await randomTrials(most, { ...options, without });
  const small = smallPrograms(without, AIM.small);
  const programs = mixed([
    numbered(aimedPrograms(without), 'aimed', (number) => `aimed program ${number}`),
    numbered(small.programs, 'small', (number) => `small program ${number}`),
    first(AIM.random, random),
  ]);
  if (options.static !== true) await take(programs);
  else {
    const typing = numbered(typingPrograms(without), 'aimed', (number) => `typing program ${number}`);
    await take(mixed([withIllTyped(programs, 4, without), typing]));
  }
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
