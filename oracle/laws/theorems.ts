/** Testing the paper's theorems on generated programs. */
import { hasBlameSafety, isComposable } from '../../calculi/casts/structure.js';
import { textsWithOneUnknown } from '../../calculi/precision/lattice.js';
import { partOf } from '../../calculi/precision/paired-trace.js';
import { firstMismatch } from '../../calculi/precision/sources.js';
import { reportsFaultyCall } from '../../calculi/records/guard.js';
import { launch, type Setting, Tracer } from '../../calculi/run.js';
import { labelSafety } from '../../calculi/safety.js';
import { faultOf } from '../../certificates/fault.js';
import type { End } from '../../certificates/lines.js';
import { BUILT_IN_CALCULI } from '../../certificates/names.js';
import { grouped } from '../../certificates/notation.js';
import { FAULTY_RECORD } from '../../certificates/record.js';
import { checkSync } from '../../runs/drive.js';
import { programSource } from '../../runs/program-source.js';
import { parseProgram, type TypedProgram } from '../../runs/program.js';
import type { Report, RunSummary } from '../../runs/report.js';
import { settingOf } from '../../runs/setting.js';
import type { Answer } from '../cross/reply.js';
import { programs } from '../generate/arbitrary.js';
import { programsBetween, untyped } from '../theorems/guarantee.js';
import type { TestedSetting } from './tested-record.js';

export const TYPE_SAFETY = 'Type Safety';
export const BLAME_SUBTYPING = 'Blame-Subtyping';
export const SPACE = 'Space Consumption';
export const GUARANTEE = 'Dynamic Gradual Guarantee';

/** The paper does not state this, but without it a calculus could keep the others by never giving an outcome. */
export const TERMINATION = 'Termination';

export const theoremsOf = ({ calculus }: Setting): string[] => [
  TYPE_SAFETY,
  ...(hasBlameSafety(calculus) ? [BLAME_SUBTYPING] : []),
  ...(isComposable(calculus) ? [SPACE] : []),
  GUARANTEE,
  TERMINATION,
];

export const FUEL = 2000;

/** A run is called endless only after this many steps, and this many times those of the slowest built-in calculus. */
const ENDLESS = { steps: 10_000, times: 100 };

/** The most programs to try in shrinking one. */
const MOST_SHRINK_TRIES = 1500;

/** Shrinking may stop short, so it starts from several programs. */
const STARTS = 3;

export type Printed = TypedProgram & { readonly text: string };

/** A value passes through a type that hides a clash. They try the guarantee where chance seldom does. */
export const hiddenClashes = (): Printed[] =>
  Object.entries({ '->': '\\x: Int. x', '*': '(1, 2)', '+': 'inl[Int] 1' }).flatMap(([connective, value]) =>
    [
      `((${value}) : Int ${connective} ?)@a : Int ${connective} Bool`,
      `((${value}) : ? ${connective} Int)@a : Bool ${connective} Int`,
    ].map((ascription) => parseProgram(`(${ascription})@b`) as Printed),
  );

/** A program that `holds` is true of, and of none that is one edit smaller. */
function shrunk(program: Printed, holds: (program: Printed) => boolean): Printed {
  let tries = 0;
  for (let best = program; ;) {
    const smaller = programs()
      .shrink(best, undefined)
      .takeWhile(() => tries++ < MOST_SHRINK_TRIES);
    const next = smaller.filter(({ value }) => holds(value)).getNthOrLast(0);
    if (next === null) return best;
    best = next.value;
  }
}

/** The shortest program that some of these shrink to. */
export const smallest = (
  found: readonly Printed[],
  holds: (program: Printed) => boolean,
): Printed | undefined =>
  shortestFirst(
    shortestFirst(found)
      .slice(0, STARTS)
      .map((program) => shrunk(program, holds)),
  )[0];

const shortestFirst = (all: readonly Printed[]): Printed[] =>
  all.toSorted((a, b) => a.text.length - b.text.length);

export function endText({ outcome, value, label, complemented }: RunSummary | Answer): string {
  if (outcome !== 'blame')
    return outcome === 'value' ? `gives ${value}` : `does not end in ${grouped(FUEL)} steps`;
  return label === undefined ? 'ends in blame' : `blames ${complemented === true ? '~' : ''}${label}`;
}

export interface Refutation {
  readonly theorem: string;
  readonly text: string;
  /** The program at fault, if it is not the one that was tried but a less precise one. */
  readonly program?: string;
  /** For the guarantee: the less precise program. */
  readonly less?: string;
}

/** The theorem that each of the checker's witnesses stands for. Whatever else it refuses is ill typed, or stuck. */
const BY_CODE: Readonly<Record<string, string>> = { 'wrong-safety': BLAME_SUBTYPING, 'wrong-space': SPACE };

function refutationIn({ verdict, error }: Report): Refutation | undefined {
  if (verdict !== 'rejected' || error === undefined || reportsFaultyCall(error.message)) return undefined;
  const place = error.step === undefined || error.code === FAULTY_RECORD ? '' : `at step ${error.step}, `;
  return { theorem: BY_CODE[error.code ?? ''] ?? TYPE_SAFETY, text: place + error.message };
}

/** The untyped program and one between the two. To be thorough, more between, and each with one annotation made `?`. */
function* lessPrecise(program: Printed, seed: number, isThorough: boolean): Generator<TypedProgram> {
  const least = untyped(program);
  yield least;
  yield* programsBetween(least, program, isThorough ? 4 : 1, { seed });
  if (isThorough) for (const text of textsWithOneUnknown(program.expr)) yield parseProgram(text);
}

/** The most steps that a built-in calculus takes on a program, if it ends in all of them. */
function referenceSteps(program: TypedProgram): number | undefined {
  try {
    const ends = BUILT_IN_CALCULI.map(
      (calculus) => [...new Tracer(program, settingOf({ calculus }), FUEL)].at(-1) as End,
    );
    const doAllEnd = ends.every(({ outcome }) => outcome !== 'out-of-fuel');
    return doAllEnd ? Math.max(...ends.map(({ steps }) => steps)) : undefined;
  } catch (error) {
    return void faultOf(error);
  }
}

interface Run {
  readonly report: Report;
  /** The rules of its steps. */
  readonly rules: ReadonlySet<string>;
  readonly refutation?: Refutation;
}

/** Checks the engine's run. A rejection here is a fault of the calculus under test, and not a bug in castcert. */
function checkedRun(program: TypedProgram, setting: Setting, fuel: number): Run {
  const rules = new Set<string>();
  const source = { ...programSource(program, setting, fuel), ours: false };
  const report = checkSync(source, [], { onLine: (line) => void ('rule' in line && rules.add(line.rule)) });
  return { report, rules, refutation: refutationIn(report) };
}

/** Runs programs, and keeps what their runs have shown of each theorem. */
export class TheoremTester {
  /** The theorems whose premises some run has met. */
  readonly exercised = new Set<string>();
  /** For a theorem with a run that could not be judged: why not. */
  readonly blocked = new Map<string, string>();
  /** Whether a run that is out of fuel is tried again with more. Once one has proved endless, that only costs time. */
  retries = true;

  constructor(private readonly setting: TestedSetting) {}

  /** Tries a program and some less precise ones. */
  try(program: Printed, seed: number, isThorough = false): Pick<Run, 'report' | 'refutation'> {
    const more = this.run(program);
    const { report } = more;
    // Of a program that does not give a value, the guarantee says nothing that an outcome could show.
    if (report.verdict !== 'accepted' || report.outcome !== 'value') return more;
    for (const less of lessPrecise(program, seed, isThorough)) {
      const { report: loosened, rules, refutation } = this.run(less, report.steps);
      if (loosened.verdict === 'incomplete')
        this.blocked.set(
          GUARANTEE,
          'a program gives a value, but the run of a less precise one has no outcome',
        );
      if (refutation) return { report, refutation: { ...refutation, program: less.text as string } };
      if (loosened.verdict !== 'accepted') continue;
      if (rules.has('cast') && rules.has('beta') && firstMismatch(program.expr, less.expr) !== null)
        this.exercised.add(GUARANTEE);
      if (partOf(loosened, report) !== null) continue;
      const text = `the program ${endText(report)}, but the less precise one ${endText(loosened)}`;
      return { report, refutation: { theorem: GUARANTEE, text, less: less.text as string } };
    }
    return more;
  }

  /** `preciseSteps` are those in which a more precise program gave a value. */
  private run(program: TypedProgram, preciseSteps?: number): Run {
    const first = checkedRun(program, this.setting, FUEL);
    const run = first.report.verdict === 'incomplete' ? this.retried(program, first, preciseSteps) : first;
    const { report, rules } = run;
    if (reportsFaultyCall(report.error?.message))
      for (const theorem of [TYPE_SAFETY, TERMINATION])
        this.blocked.set(theorem, 'some runs stopped at an operation that gave no answer');
    if (report.verdict !== 'accepted' || !rules.has('cast')) return run;
    this.exercised.add(TYPE_SAFETY).add(TERMINATION);
    if (rules.has('compose')) this.exercised.add(SPACE);
    if (!this.exercised.has(BLAME_SUBTYPING) && this.hasSafeLabel(program))
      this.exercised.add(BLAME_SUBTYPING);
    return run;
  }

  /** A run that has no outcome is excused only if the program does not end soon in some built-in calculus either. */
  private retried(program: TypedProgram, first: Run, preciseSteps?: number): Run {
    if (!this.retries) return first;
    const steps = referenceSteps(program);
    if (steps === undefined && preciseSteps === undefined) return first;
    const fuel = Math.max(ENDLESS.steps, ENDLESS.times * (steps ?? preciseSteps ?? 0));
    const run = first.report.outcome === 'out-of-fuel' ? checkedRun(program, this.setting, fuel) : first;
    const { verdict, outcome, error } = run.report;
    if (verdict !== 'incomplete' || steps === undefined) return run;
    const expected = `every built-in calculus ends it within ${grouped(steps)}`;
    if (outcome === 'out-of-fuel') {
      const text = `the program does not end in ${grouped(fuel)} steps, and ${expected}`;
      return { ...run, refutation: { theorem: TERMINATION, text } };
    }
    for (const theorem of [TYPE_SAFETY, TERMINATION])
      if (!this.blocked.has(theorem))
        this.blocked.set(
          theorem,
          `the run of ${program.text} has no outcome (${error?.message}), and ${expected} steps`,
        );
    return run;
  }

  /** Whether the calculus calls a label of the program safe, so that the checker has something to hold its run to. */
  private hasSafeLabel(program: TypedProgram): boolean {
    const { calculus, record } = this.setting;
    if (!hasBlameSafety(calculus)) return false;
    return labelSafety(launch(program, this.setting).casts, calculus).some(
      ({ label, casts, unsafe }) =>
        unsafe.length === 0 && casts.some(({ cast }) => record?.callsSafe(cast, label) ?? true),
    );
  }
}
