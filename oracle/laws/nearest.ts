/** Which known calculus behaves most like a given one. It is a use of the comparison in `oracle/compare/`. */
import type { Setting } from '../../calculi/run.js';
import type { CalculusId } from '../../certificates/names.js';
import { EVERY_CALCULUS, type GivenCalculus, settingOf } from '../../runs/setting.js';
import {
  diagnosisBy,
  type Difference as AnyDifference,
  differenceOf,
  DIFFERENCES,
} from '../compare/differences.js';
import { calculusImplementation, ENDLESS_RATIO } from '../compare/parties.js';
import { Shrinker } from '../cross/findings.js';
import { Reference } from '../cross/reference.js';
import { Survey } from '../cross/survey.js';
import { numbered, smallestFirst } from '../cross/trials.js';
import { separatingPrograms } from '../generate/aimed.js';
import type { TestProgram } from '../generate/test-program.js';
import { endText, FUEL } from './theorems.js';

/** Gravest first. A run that does not end differs by its outcome. */
const KINDS = ['outcome', 'label', 'polarity', 'steps'] as const;
export type Difference = (typeof KINDS)[number];

export interface Nearest {
  readonly calculus: CalculusId;
  /** On how many programs each is the gravest difference. */
  readonly differences: Readonly<Record<Difference, number>>;
  /** A small program with the gravest difference of all. There is none if no program had any. */
  readonly parting?: {
    readonly program: string;
    readonly by: Difference;
    readonly here: string;
    readonly there: string;
  };
}

/** The engine's runs without the checker, since no verdict rests on them. */
class UncheckedReference extends Reference {
  override checked: Reference['checked'] = (program, calculus) =>
    Promise.resolve(
      this.unchecked(program, calculus) ?? { unfinished: { message: 'no outcome', code: 'out-of-fuel' } },
    );
}

/** The programs that tell the known calculi apart choose the nearest, and then all the programs are compared with that. */
export async function nearestTo(
  given: GivenCalculus,
  { id, record, limits }: Setting,
  programs: readonly TestProgram[],
): Promise<Nearest> {
  const [own, known] = [new UncheckedReference(FUEL, limits, given), new UncheckedReference(FUEL, limits)];
  async function compared(
    calculi: readonly CalculusId[],
    by: readonly AnyDifference[],
    some: readonly TestProgram[],
  ): Promise<Survey> {
    const [nearest = id, ...others] = calculi;
    const ours = calculusImplementation(
      (program) => own.quick(program, id),
      FUEL * ENDLESS_RATIO,
      (program) => known.quick(program, nearest),
    );
    const survey = new Survey(ours, known, [nearest, ...others], {
      timeout: Infinity,
      diagnosis: diagnosisBy(by),
    });
    await survey.take(numbered(some, 'aimed', String), undefined, true);
    return survey;
  }
  const others = EVERY_CALCULUS.filter(
    (other) => other !== id || settingOf({ calculus: other }).record?.digest !== record?.digest,
  );
  const separating = separatingPrograms();
  const { nearest: calculus } = (await compared(others, DIFFERENCES, separating)).candidates;
  const survey = await compared([calculus], [...DIFFERENCES, 'steps'], [...separating, ...programs]);

  const found = survey.tally.against(calculus);
  const those = (by: Difference): typeof found =>
    found.filter(({ symptom }) => (differenceOf(symptom) ?? '').replace('ending', 'outcome') === by);
  const differences = Object.fromEntries(
    KINDS.map((by) => [by, those(by).reduce((sum, { count }) => sum + count, 0)]),
  ) as Nearest['differences'];
  const by = KINDS.find((each) => differences[each] > 0);
  const [{ symptom, trials } = { trials: [] }] = by === undefined ? [] : those(by);
  const [smallest] = smallestFirst(trials);
  if (by === undefined || smallest === undefined) return { calculus, differences };
  const shrinker = new Shrinker(survey, { mayShrink: () => true, without: [], limits });
  const seen = await shrinker.askedAgain(
    await shrinker.shrunk(smallest, calculus, ({ kind }) => kind === symptom),
    calculus,
  );
  const { program, got, expected } = seen ?? smallest;
  const [here = '', there = ''] = [got, expected].map((run) =>
    by === 'steps' ? `takes ${run.steps} steps` : endText(run),
  );
  return { calculus, differences, parting: { program: program.text ?? '', by, here, there } };
}
