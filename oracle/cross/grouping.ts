/**
 * Sorting what went wrong into findings, so that a common fault does not hide a rare one. Programs are first divided by
 * symptom and by the implementation's message. Within one such class, the smallest program with each *mark* (a feature, or
 * the place of the failure) is shrunk. A mark that shrinking takes out had no part in the fault, and a new set of marks
 * that stay in is a new finding. Every class gives a finding, even if it never shows again.
 */
import { type CalculusId, PRIMITIVES } from '../../certificates/names.js';
import type { Feature } from '../generate/forms.js';
import { sitesTested } from '../generate/sites.js';
import type { TestProgram } from '../generate/test-program.js';
import { type Symptom, SYMPTOMS } from './compare.js';
import { type Shrinker, type Finding, findingOf, type Observed, usesOf } from './findings.js';
import { messageKinds } from './messages.js';
import type { Survey } from './survey.js';
import type { Mismatch, Mismatches } from './tally.js';
import { smallestFirst, type Trial } from './trials.js';

/** The most findings for a class, the most programs that are shrunk for each, and the most that may fail to show again. */
const MOST = { findings: 6, shrunkPerFinding: 4, notRepeated: 3 };
/** A symptom that shows at more places than this has little to do with its place. */
const FEW_PLACES = 4;

/** A fault in one of these can make a cast fail anywhere. */
const PLACELESS: readonly Feature[] = ['shadowing', ...PRIMITIVES];

/** The kind of site at which a cast fails, or the premise of a typing rule that does. */
const placeOf = (program: TestProgram): string =>
  (program.typeError?.split(' ', 3).join(' ') ?? sitesTested(program).failed) || 'nowhere';

/** The programs with one symptom and one kind of message. */
interface Class extends Mismatches {
  readonly includes: (seen: Observed) => boolean;
}

function classesOf({ symptom, count, trials }: Mismatches): Class[] {
  const kindOf = messageKinds(trials.map(({ got }) => got.message));
  const byKind = new Map<string, Mismatch[]>();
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
  const rank = ({ symptom }: Mismatches): number => Object.keys(SYMPTOMS).indexOf(symptom);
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
  readonly shrunkFrom: Set<TestProgram>;
}

/** Finds the groups of one class. */
class Grouper {
  readonly groups: Group[] = [];
  private readonly members: (Mismatch & { readonly marks: readonly string[] })[];
  private readonly byPlace: boolean;
  private readonly seen = new Set<string>();
  private shrunk = 0;
  /** The programs that did not go wrong again, each with its second reply. */
  private readonly notRepeated: (readonly [Mismatch, Observed | undefined])[] = [];

  constructor(
    readonly mismatches: Class,
    private readonly calculus: CalculusId,
    private readonly shrinker: Shrinker,
    private readonly mostFindings: number,
  ) {
    const { trials, symptom } = mismatches;
    const places = trials.map(({ program }) => placeOf(program));
    this.byPlace = symptom === 'accepts-ill-typed' || new Set(places).size <= FEW_PLACES;
    this.members = trials.map((trial, at) => ({ ...trial, marks: this.marksOf(trial.program, places[at]) }));
  }

  /** Shrinks one more program, and says whether there was one to. */
  async advance(): Promise<boolean> {
    const { shrinker, calculus, groups, seen, members, mismatches, notRepeated } = this;
    const next =
      groups.length === 0
        ? members[notRepeated.length]
        : members.find(({ marks }) => marks.some((mark) => !seen.has(mark)));
    // Shrinking a hang costs a whole timeout for each try. A declined program has been shown with its twin already.
    if ((mismatches.symptom === 'hang' && this.shrunk > 0) || mismatches.symptom === 'declines-by-outcome')
      return false;
    const spent =
      groups.length >= this.mostFindings ||
      this.shrunk++ >= MOST.shrunkPerFinding * this.mostFindings ||
      notRepeated.length >= MOST.notRepeated;
    if (next === undefined || spent || (groups.length > 0 && !shrinker.hasTime)) return false;
    for (const mark of next.marks) seen.add(mark);
    const place = placeOf(next.program);
    const keeps = (program: TestProgram): boolean => !this.byPlace || placeOf(program) === place;
    const trial = await shrinker.shrunk(next, calculus, mismatches.includes, keeps);
    let second: Observed | undefined;
    for (const shown of trial.program === next.program ? [trial] : [trial, next]) {
      const marks = this.marksOf(shown.program);
      const known = groups.find((group) => group.marks.join() === marks.join());
      if (known !== undefined) return (known.shrunkFrom.add(next.program), true);
      second = await shrinker.askedAgain(shown, calculus);
      if (second !== undefined && mismatches.includes(second))
        return (groups.push({ seen: second, marks, shrunkFrom: new Set([next.program]) }), true);
    }
    notRepeated.push([next, second]);
    return true;
  }

  /** A program that was not shrunk counts for the finding that has most of its marks and no other, or else for the first. */
  async findings(): Promise<Finding[]> {
    const { groups, members, mismatches, calculus } = this;
    if (groups.length === 0) {
      const [mismatch, second] = this.notRepeated[0] ?? [members[0] as Mismatch];
      const seen = await this.shrinker.asFirstSeen(mismatch, mismatches.symptom, calculus, second);
      return [findingOf(this.shrinker.survey, seen, calculus, mismatches.count)];
    }
    const likeliest = groups.toSorted((a, b) => b.marks.length - a.marks.length);
    const owners = members.map(
      ({ program, marks }) =>
        groups.find(({ shrunkFrom }) => shrunkFrom.has(program)) ??
        likeliest.find((group) => group.marks.every((mark) => marks.includes(mark))) ??
        groups[0],
    );
    return groups.map((group, at) => {
      const count = owners.filter((owner) => owner === group).length;
      return findingOf(
        this.shrinker.survey,
        group.seen,
        calculus,
        at === 0 ? count + mismatches.count - members.length : count,
      );
    });
  }

  private marksOf(program: TestProgram, place?: string): string[] {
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
  shrinker: Shrinker,
  shown: Trial[],
): Promise<Finding[]> {
  const count = survey.tally.get(`against ${calculus}`);
  for (const trial of shown) {
    const seen = await shrinker.askedAgain(trial, calculus);
    if (disagrees(seen)) return [findingOf(shrinker.survey, seen, calculus, count)];
  }
  const mismatches = survey.tally
    .against(calculus)
    .flatMap(({ symptom, trials }) => trials.map((trial) => ({ ...trial, symptom })));
  const smallest = smallestFirst(mismatches).slice(0, MOST.notRepeated);
  for (const mismatch of smallest) {
    const trial = await shrinker.shrunk(mismatch, calculus, ({ kind }) => kind === mismatch.symptom);
    const seen = await shrinker.askedAgain(trial, calculus);
    if (disagrees(seen)) return (shown.push(trial), [findingOf(shrinker.survey, seen, calculus, count)]);
  }
  const [first] = smallest;
  if (first === undefined) return [];
  const second = await shrinker.askedAgain(first, calculus);
  const seen = disagrees(second)
    ? second
    : await shrinker.asFirstSeen(first, first.symptom, calculus, second);
  return [findingOf(shrinker.survey, seen, calculus, count)];
}

/** Every kind of fault against the nearest calculus, and one program against each of the others. */
export async function findingsOf(
  survey: Survey,
  shrinker: Shrinker,
  mostFindings = MOST.findings,
): Promise<Finding[]> {
  const { candidates } = survey;
  const { all: calculi, nearest } = candidates;
  const done = new Set(candidates.remaining.includes(nearest) ? [] : [nearest]);
  const groupers = classesIn(survey).map(
    (mismatches) => new Grouper(mismatches, nearest, shrinker, mostFindings),
  );
  // Each class has its turn, in case time runs out. Hangs come last, since one of them can take all the time there is.
  for (const isHang of [false, true]) {
    const busy = groupers.filter(({ mismatches }) => (mismatches.symptom === 'hang') === isHang);
    for (const grouper of busy) if (await grouper.advance()) busy.push(grouper);
  }
  const findings: Finding[] = [];
  for (const grouper of groupers) findings.push(...(await grouper.findings()));
  const shown: Trial[] = groupers.flatMap(({ groups }) => groups.map(({ seen }) => seen).filter(disagrees));
  // A program met in shrinking can rule out one more.
  for (
    let id;
    (id = calculi.find((other) => !done.has(other) && !candidates.remaining.includes(other)));
    done.add(id)
  )
    findings.push(...(await refutation(survey, id, shrinker, shown)));
  return findings;
}

/** The smallest program of each class, as it was first seen. It asks nothing, so it serves when there is no time left. */
export const findingsSoFar = (survey: Survey): Finding[] =>
  classesIn(survey).map(({ symptom, trials: [smallest], count }) =>
    findingOf(survey, { ...(smallest as Mismatch), kind: symptom }, survey.candidates.nearest, count),
  );
