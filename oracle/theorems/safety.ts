/** Finds the labels of a program that can never be blamed, by the blame theorem, and has the checker verify them. */
import { type BlameSafety, hasBlameSafety } from '../../calculi/casts/structure.js';
import type { InsertedCast } from '../../calculi/compile.js';
import { writtenText } from '../../calculi/gtlc/program.js';
import { type Position, positionsIn } from '../../calculi/gtlc/source.js';
import { headerOf, launch } from '../../calculi/run.js';
import { labelSafety } from '../../calculi/safety.js';
import { incomplete, warningsKey } from '../../certificates/fault.js';
import { type CalculusId, isBuiltIn } from '../../certificates/names.js';
import { grouped, showCast } from '../../certificates/notation.js';
import { checkSync } from '../../runs/drive.js';
import { type LimitOptions, parseProgram, type ProgramInput } from '../../runs/program.js';
import { programSource } from '../../runs/program-source.js';
import { type Report, subjectOf } from '../../runs/report.js';
import { notRun, runAsync } from '../../runs/run.js';
import { calculusOf, EVERY_CALCULUS, type GivenCalculus, settingOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { PASS, withVerdict } from '../../runs/verdict.js';

export const hasBlameTheorem = (given: GivenCalculus): boolean => hasBlameSafety(calculusOf(given));

export function noBlameTheorem(id: CalculusId): string {
  const why = isBuiltIn(id)
    ? 'runs in SC, for which the paper neither defines safe casts nor proves a blame theorem'
    : 'has no CastBlameSafe in its calculus file, and so no blame theorem';
  return `${id} ${why}; choose from ${EVERY_CALCULUS.filter(hasBlameTheorem).join(', ')}`;
}

/** A cast, with the place of the expression that it is put on. */
export interface PlacedCast extends Position {
  readonly cast: string;
  /** The cast is in the fixed point that a `letrec` stands for: the program did not write it. */
  readonly fixedPoint?: true;
  /** The cast goes from a type to itself, and checks nothing. */
  readonly identity?: true;
}

export interface LabelReport {
  readonly label: string;
  readonly casts: readonly PlacedCast[];
}

export interface SafetyReport extends Report {
  readonly criterion?: BlameSafety['criterion'];
  /** The labels that the checker has verified to be safe, each with all its casts. */
  readonly safe?: readonly LabelReport[];
  /** The other labels, each with those of its casts that are not safe. */
  readonly unsafe?: readonly LabelReport[];
}

const CAST_BUDGET = 400;

/** Nobody has proved the blame theorem of a record, so its safe labels are confirmed by a run of at most this many steps. */
const RECORD_FUEL = 1_000_000;

const OUT_OF_FUEL_MESSAGE = `a calculus file has no proof of the blame theorem, and the run that would confirm its safe labels did not end within ${grouped(RECORD_FUEL)} steps`;

/**
 * The checker verifies the safe labels on the start line, and for a record at every step of the run too. A calculus
 * without blame safety is a `RangeError`.
 */
export async function safety(
  program: ProgramInput,
  options: LimitOptions & { readonly calculus?: GivenCalculus } = {},
): Promise<SafetyReport> {
  const setting = settingOf({ calculus: options.calculus, limits: options.limits });
  const { id, calculus } = setting;
  if (!hasBlameSafety(calculus)) throw new UsageError(noBlameTheorem(id));
  try {
    const parsed = parseProgram(program, options);
    const { machine, start, casts } = launch(parsed, setting);
    // A trace of no steps. If the checker gets as far as its outcome, it has verified the start line.
    const report = checkSync(
      programSource(parsed, setting, 0, () => [headerOf(setting, 'run'), start, machine.end()]),
    );
    if (report.outcome === undefined) return report;
    if (setting.record !== undefined) {
      const run = await runAsync(parsed, {
        calculus: options.calculus,
        limits: options.limits,
        fuel: RECORD_FUEL,
      });
      if (run.outcome === 'out-of-fuel')
        return withVerdict(subjectOf(setting), incomplete(OUT_OF_FUEL_MESSAGE, { code: 'out-of-fuel' }));
      if (run.verdict !== 'accepted') return run;
    }

    const verified = new Set(start.safe);
    const positionOf = positionsIn(writtenText(parsed));
    const starts = casts.map(({ subject }) => subject.span.start).sort((a, b) => a - b);
    const positions = new Map(starts.map((start) => [start, positionOf(start)]));
    const placed = (inserted: InsertedCast): PlacedCast => ({
      cast: showCast(inserted.cast, CAST_BUDGET),
      ...(positions.get(inserted.subject.span.start) as Position),
      ...(inserted.fixedPoint && { fixedPoint: true }),
      ...(inserted.cast.source === inserted.cast.target && { identity: true }),
    });
    const labels = labelSafety(casts, calculus);
    const listed = (isSafe: boolean): LabelReport[] =>
      labels
        .filter(({ label }) => verified.has(label) === isSafe)
        .map((about) => ({ label: about.label, casts: (isSafe ? about.casts : about.unsafe).map(placed) }));
    const { criterion } = calculus;
    return withVerdict(
      {
        ...subjectOf(setting),
        criterion,
        safe: listed(true),
        unsafe: listed(false),
        ...warningsKey(parsed.warnings),
      },
      PASS,
    );
  } catch (error) {
    return notRun(setting, error);
  }
}
