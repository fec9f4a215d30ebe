/**
 * Sorting what went wrong into findings, so that a common fault does not hide a rare one. Programs are first divided by
 * symptom and by the implementation's message. Within one such class, the smallest program with each *mark* (a feature, or
 * the place of the failure) is shrunk. A mark that shrinking takes out had no part in the fault, and a new set of marks
 * that stay in is a new finding. Every class gives a finding, even if it never shows again.
 */
import { type CalculusId, PRIMITIVES } from '../../certificates/names.js';
import type { Feature } from '../generate/fragment.js';
import { sitesTested } from '../generate/sites.js';
import type { Specimen } from '../generate/specimen.js';
import { type Symptom, SYMPTOMS } from './compare.js';
import { type Finder, type Finding, findingOf, type Observed, usesOf } from './findings.js';
import { messageKinds } from './messages.js';
import type { Survey } from './survey.js';
import type { Suspect, Suspects } from './tally.js';
import { smallestFirst, type Trial } from './trials.js';

/** The most findings for a class, the most programs of it that are shrunk, and the most that may fail to show again. */
const MOST = { findings: 6, shrunk: 24, elusive: 3 };
/** A symptom that shows at more places than this has little to do with its place. */
const FEW_PLACES = 4;

/** A fault in one of these can make a cast fail anywhere. */
const PLACELESS: readonly Feature[] = ['shadowing', ...PRIMITIVES];

/** The kind of site at which a cast fails, or the premise of a typing rule that does. */
const placeOf = (program: Specimen): string =>
  (program.typeError?.split(' ', 3).join(' ') ?? sitesTested(program).failed) || 'nowhere';

/** The programs with one symptom and one kind of message. */
interface Class extends Suspects {
  readonly includes: (seen: Observed) => boolean;
}

function classesOf({ symptom, count, trials }: Suspects): Class[] {
  const kindOf = messageKinds(trials.map(({ got }) => got.message));
  const byKind = new Map<string, Suspect[]>();
  for (const trial of trials) {
    const kind = kindOf(trial.got.message);
    (byKind.get(kind) ?? byKind.set(kind, []).get(kind))?.push(trial);
  }
  // Those that were not kept count for the commonest message.
  return [...byKind]
    .toSorted(([, a], [, b]) => b.length - a.length)
    .map(([kind, some], at) => ({
      symptom,
      trials: smallestFirst(some),
      count: some.length + (at === 0 ? count - trials.length : 0),
      // With one kind of message, a smaller program may have another that no larger one had.
      includes: (seen) => seen.kind === symptom && (byKind.size === 1 || kindOf(seen.got.message) === kind),
    }));
}

/** The failures, and the disagreements with the nearest calculus, in the order in which they are reported. */
function classesIn({ tally, candidates }: Survey): Class[] {
  const rank = ({ symptom }: Suspects): number => Object.keys(SYMPTOMS).indexOf(symptom);
  // The failures of an implementation that never replied have nothing to do with the programs.
  const hasReplied = tally.total('compared') > 0 || tally.get('none gives-up') > 0;
  return [...(hasReplied ? tally.against('none') : []), ...tally.against(candidates.nearest)]
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(classesOf);
}

interface Group {
  readonly seen: Observed;
  readonly marks: readonly string[];
  /** The programs that were shrunk to it. */
  readonly founders: Set<Specimen>;
}

/** Finds the groups of one class. */
class Sorter {
  readonly groups: Group[] = [];
  private readonly members: (Suspect & { readonly marks: readonly string[] })[];
  private readonly byPlace: boolean;
  private readonly seen = new Set<string>();
  private shrunk = 0;
  /** The programs that did not go wrong again, each with its second reply. */
  private readonly elusive: (readonly [Suspect, Observed | undefined])[] = [];

  constructor(
    private readonly suspects: Class,
    private readonly calculus: CalculusId,
    private readonly finder: Finder,
  ) {
    const { trials, symptom } = suspects;
    const places = trials.map(({ program }) => placeOf(program));
    this.byPlace = symptom === 'accepts-ill-typed' || new Set(places).size <= FEW_PLACES;
    this.members = trials.map((trial, at) => ({ ...trial, marks: this.marksOf(trial.program, places[at]) }));
  }

  /** Shrinks one more program, and says whether there was one to. */
  async advance(): Promise<boolean> {
    const { finder, calculus, groups, seen, members, suspects, elusive } = this;
    const next =
      groups.length === 0
        ? members[elusive.length]
        : members.find(({ marks }) => marks.some((mark) => !seen.has(mark)));
    // Shrinking a hang costs a whole timeout for each try. A declined program has been shown with its twin already.
    if ((suspects.symptom === 'hang' && this.shrunk > 0) || suspects.symptom === 'declines-by-outcome')
      return false;
    const spent =
      groups.length >= MOST.findings || this.shrunk++ >= MOST.shrunk || elusive.length >= MOST.elusive;
    if (next === undefined || spent || (groups.length > 0 && !finder.hasTime)) return false;
    for (const mark of next.marks) seen.add(mark);
    const place = placeOf(next.program);
    const keeps = (program: Specimen): boolean => !this.byPlace || placeOf(program) === place;
    const trial = await finder.shrunk(next, calculus, suspects.includes, keeps);
    let second: Observed | undefined;
    for (const shown of trial.program === next.program ? [trial] : [trial, next]) {
      const marks = this.marksOf(shown.program);
      const known = groups.find((group) => group.marks.join() === marks.join());
      if (known !== undefined) return (known.founders.add(next.program), true);
      second = await finder.askedAgain(shown, calculus);
      if (second !== undefined && suspects.includes(second))
        return (groups.push({ seen: second, marks, founders: new Set([next.program]) }), true);
    }
    elusive.push([next, second]);
    return true;
  }

  /** A program that was not shrunk counts for the finding that has most of its marks and no other, or else for the first. */
  async findings(): Promise<Finding[]> {
    const { groups, members, suspects, calculus } = this;
    if (groups.length === 0) {
      const [suspect, second] = this.elusive[0] ?? [members[0] as Suspect];
      const seen = await this.finder.asFirstSeen(suspect, suspects.symptom, calculus, second);
      return [findingOf(seen, calculus, suspects.count)];
    }
    const likeliest = groups.toSorted((a, b) => b.marks.length - a.marks.length);
    const owners = members.map(
      ({ program, marks }) =>
        groups.find(({ founders }) => founders.has(program)) ??
        likeliest.find((group) => group.marks.every((mark) => marks.includes(mark))) ??
        groups[0],
    );
    return groups.map((group, at) => {
      const count = owners.filter((owner) => owner === group).length;
      return findingOf(group.seen, calculus, at === 0 ? count + suspects.count - members.length : count);
    });
  }

  private marksOf(program: Specimen, place?: string): string[] {
    const uses = usesOf(program);
    const hasPlace = this.byPlace && !uses.some((feature) => PLACELESS.includes(feature));
    return hasPlace ? [...uses, place ?? placeOf(program)] : uses;
  }
}

const NO_DISAGREEMENT: readonly (Symptom | undefined)[] = [undefined, 'crash', 'hang', 'rubbish', 'gives-up'];
const disagrees = (seen: Observed | undefined): seen is Observed => !NO_DISAGREEMENT.includes(seen?.kind);

/** One program that rules out `calculus`: one of `shown` if any does, so that few need be read. */
async function refutation(
  survey: Survey,
  calculus: CalculusId,
  finder: Finder,
  shown: Trial[],
): Promise<Finding[]> {
  const count = survey.tally.get(`against ${calculus}`);
  for (const trial of shown) {
    const seen = await finder.askedAgain(trial, calculus);
    if (disagrees(seen)) return [findingOf(seen, calculus, count)];
  }
  const suspects = survey.tally
    .against(calculus)
    .flatMap(({ symptom, trials }) => trials.map((trial) => ({ ...trial, symptom })));
  const smallest = smallestFirst(suspects).slice(0, MOST.elusive);
  for (const suspect of smallest) {
    const trial = await finder.shrunk(suspect, calculus, ({ kind }) => kind === suspect.symptom);
    const seen = await finder.askedAgain(trial, calculus);
    if (disagrees(seen)) return (shown.push(trial), [findingOf(seen, calculus, count)]);
  }
  const [first] = smallest;
  if (first === undefined) return [];
  const second = await finder.askedAgain(first, calculus);
  const seen = disagrees(second) ? second : await finder.asFirstSeen(first, first.symptom, calculus, second);
  return [findingOf(seen, calculus, count)];
}

/** Every kind of fault against the nearest calculus, and one program against each of the others. */
export async function findingsOf(survey: Survey, finder: Finder): Promise<Finding[]> {
  const { candidates } = survey;
  const { all: calculi, nearest } = candidates;
  const done = new Set(candidates.standing.includes(nearest) ? [] : [nearest]);
  const sorters = classesIn(survey).map((suspects) => new Sorter(suspects, nearest, finder));
  // Each class has its turn, in case time runs out.
  const busy = [...sorters];
  for (const sorter of busy) if (await sorter.advance()) busy.push(sorter);
  const findings: Finding[] = [];
  for (const sorter of sorters) findings.push(...(await sorter.findings()));
  const shown: Trial[] = sorters.flatMap(({ groups }) => groups.map(({ seen }) => seen).filter(disagrees));
  // A program met in shrinking can rule out one more.
  for (
    let id;
    (id = calculi.find((other) => !done.has(other) && !candidates.standing.includes(other)));
    done.add(id)
  )
    findings.push(...(await refutation(survey, id, finder, shown)));
  return findings;
}

/** The smallest program of each class, as it was first seen. It asks nothing, so it serves when there is no time left. */
export const findingsSoFar = (survey: Survey): Finding[] =>
  classesIn(survey).map(({ symptom, trials: [smallest], count }) =>
    findingOf({ ...(smallest as Suspect), kind: symptom }, survey.candidates.nearest, count),
  );
