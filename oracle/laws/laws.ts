/** Testing a calculus against the paper's laws and theorems. This is testing, not proof. */
import { isComposable } from '../../calculi/casts/structure.js';
import { yieldToEventLoop } from '../../io/interrupt.js';
import { type Subject, subjectOf } from '../../runs/report.js';
import { type GivenCalculus, settingOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { type CheckResult, Ledger, PASS, withVerdict } from '../../runs/verdict.js';
import { generate } from '../generate/generate.js';
import { aimedPrograms } from '../generate/aimed.js';
import { lawsOf, SIZE_HEIGHT } from './cast-laws.js';
import { examineSmallest } from './enumerated.js';
import { ASSOCIATIVITY, LawTester } from './law-tester.js';
import { examineGrowth } from './growth.js';
import { type Nearest, nearestTo } from './nearest.js';
import { examineAtRandom } from './random.js';
import { type Failure, type LawResult, resultOf, settle } from './results.js';
import { PURITY, type TestedSetting, TOTALITY, underTest } from './tested-record.js';
import {
  hiddenClashes,
  type Printed,
  type Refutation,
  smallest,
  SPACE,
  TERMINATION,
  theoremsOf,
  TheoremTester,
  TYPE_SAFETY,
} from './theorems.js';

export interface LawsOptions {
  /** How many random cases for the laws, and how many random programs for the theorems. */
  readonly count?: number;
  readonly seed?: number;
  /** The findings that are to be laws. */
  readonly require?: readonly (typeof OPTIONAL_LAWS)[number][];
  readonly onProgress?: (stage: string) => void;
}

export const OPTIONAL_LAWS = ['associative'] as const;

export const DEFAULT_COUNT = 300;
export const MOST_CASES = 100_000;

interface ProgramCounts {
  readonly programs: number;
  /** Those that were out of fuel, or past a limit. */
  readonly unfinished: number;
  /** Those whose run broke a law or a theorem before its end. */
  readonly stopped: number;
}

export interface LawsReport extends Subject, CheckResult {
  /** Never true. */
  readonly proved: false;
  readonly seed: number;
  readonly tested: LawTester['counts'] & ProgramCounts;
  readonly laws: readonly LawResult[];
  readonly theorems: readonly LawResult[];
  /** No verdict rests on these. */
  readonly findings: {
    /** Given if some casts were composed three at a time. */
    readonly associative?: boolean;
    readonly nonAssociative?: string;
    readonly nearest?: Nearest;
  };
}

/** Tries the laws of a calculus's casts. `effort` is the share of the usual work to do on the smallest. */
export function examineCasts(setting: TestedSetting, count: number, seed: number, effort = 1): LawTester {
  const tester = new LawTester(setting);
  examineSmallest(tester, effort);
  examineAtRandom(tester, count, seed);
  examineGrowth(tester);
  return tester;
}

const constructorEntry = (name: string): string => `the constructor ${name}`;

/** A record's calls in the runs of programs count too, so this comes after them. */
function resultsOfLaws(names: readonly string[], tester: LawTester): LawResult[] {
  const { smallest, exercised, blocked, counts, record } = tester;
  return names.map((name) => {
    const counterexample = smallest.get(name)?.text ?? record?.breaches.get(name);
    return resultOf(name, {
      failure: counterexample === undefined ? undefined : { counterexample },
      obstacle: blocked.has(name) ? 'some of the cases need an operation that gave no answer' : undefined,
      isExercised: name === TOTALITY || name === PURITY ? counts.casts > 0 : exercised.has(name),
    });
  });
}

/** A program no longer than this is tried thoroughly. So is each that a counterexample shrinks to, so that it is not lost. */
const SHORT = 60;

async function examinePrograms(
  setting: TestedSetting,
  programs: readonly Printed[],
  seed: number,
  trials: TheoremTester,
): Promise<[LawResult[], ProgramCounts]> {
  const refuting = new Map<Printed, Refutation>();
  const counts = { programs: 0, unfinished: 0, stopped: 0 };
  for (const program of programs) {
    const { report, refutation } = trials.try(
      program,
      seed + ++counts.programs,
      program.text.length <= SHORT,
    );
    if (report.verdict === 'incomplete') counts.unfinished++;
    if (report.verdict === 'rejected') counts.stopped++;
    if (refutation) refuting.set(program, refutation);
    if (refutation?.theorem === TERMINATION) trials.retries = false;
    await yieldToEventLoop();
  }
  function failureOf(name: string): Failure | undefined {
    const found = [...refuting].flatMap(([program, { theorem }]) => (theorem === name ? program : []));
    const shrinking = new TheoremTester(setting);
    shrinking.retries = name === TERMINATION;
    const program = smallest(found, (smaller) => {
      const { refutation } = shrinking.try(smaller, seed, true);
      if (refutation?.theorem === name) refuting.set(smaller, refutation);
      return refutation?.theorem === name;
    });
    if (program === undefined) return undefined;
    const { text, less, program: atFault = program.text } = refuting.get(program) as Refutation;
    return { counterexample: text, program: atFault, ...(less && { less }) };
  }
  const results = theoremsOf(setting).map((name) =>
    resultOf(name, {
      failure: failureOf(name),
      obstacle: trials.blocked.get(name),
      isExercised: trials.exercised.has(name),
    }),
  );
  return [results, counts];
}

/** Up to about `most` of the programs that are aimed at the differences between calculi. */
function someAimedPrograms(most: number): Printed[] {
  const all = aimedPrograms([]);
  return all.filter((_, at) => at % Math.ceil(all.length / most) === 0);
}

/** An option that is out of range throws a `RangeError`. */
export async function testLaws(calculus: GivenCalculus, options: LawsOptions = {}): Promise<LawsReport> {
  const { count = DEFAULT_COUNT, seed = 1, require = [], onProgress } = options;
  if (require.some((law) => !OPTIONAL_LAWS.includes(law)))
    throw new UsageError(`--require takes ${OPTIONAL_LAWS.join(', ')}`);
  if (!Number.isInteger(count) || count < 1 || count > MOST_CASES)
    throw new UsageError(`the count must be a whole number from 1 to ${MOST_CASES}`);
  const [setting, drawn] = [underTest(settingOf({ calculus })), await generate(count, { seed })];
  if (require.length > 0 && !isComposable(setting.calculus))
    throw new UsageError(`--require associative is about compose, which ${setting.id} does not have`);
  const [names, constructors] = [
    [...lawsOf(setting), ...(require.length > 0 ? [ASSOCIATIVITY] : [])],
    [...(setting.record?.constructors.keys() ?? [])],
  ];
  const ledger = new Ledger([...names, ...constructors.map(constructorEntry), ...theoremsOf(setting)]);

  onProgress?.('casts');
  const tester = examineCasts(setting, count, seed);
  const { smallest, counts, unusedConstructors } = tester;

  onProgress?.('programs');
  const programs = [...hiddenClashes(), ...someAimedPrograms(3 * count), ...drawn];
  const trials = new TheoremTester(setting);
  if (smallest.has(SIZE_HEIGHT)) trials.blocked.set(SPACE, `it rests on ${SIZE_HEIGHT}, which is broken`);
  const [theorems, programCounts] = await examinePrograms(setting, programs, seed, trials);

  onProgress?.('other calculi');
  const isSound = theorems.every(
    ({ name, result }) => result === 'passed' || ![TYPE_SAFETY, TERMINATION].includes(name),
  );
  const nearest = isSound ? await nearestTo(calculus, setting, programs) : undefined;

  setting.record?.askAgain();
  ledger.discharge(PASS, constructors.filter((name) => !unusedConstructors.has(name)).map(constructorEntry));
  const laws = [
    ...resultsOfLaws(names, tester),
    ...[...unusedConstructors].map((name) =>
      resultOf(constructorEntry(name), { obstacle: 'no cast that was tried holds it', isExercised: false }),
    ),
  ];
  const nonAssociative = smallest.get(ASSOCIATIVITY)?.text;
  const findings = {
    ...(counts.triples > 0 && { associative: nonAssociative === undefined }),
    ...(nonAssociative && { nonAssociative }),
    ...(nearest && { nearest }),
  };
  const tested = { ...counts, ...programCounts };
  return withVerdict(
    { ...subjectOf(setting), proved: false, seed, tested, laws, theorems, findings } as const,
    settle(ledger, [...laws, ...theorems]),
  );
}
