/** Checks the gradual guarantee for two programs, and makes less precise versions of a program. */
import { writtenText } from '../../calculi/gtlc/program.js';
import { pointAt } from '../../calculi/gtlc/source.js';
import { textsBetween, untypedText } from '../../calculi/precision/lattice.js';
import { PAIRED_CALCULI } from '../../calculi/precision/paired-trace.js';
import { firstMismatch } from '../../calculi/precision/sources.js';
import type { Setting } from '../../calculi/run.js';
import { FaultError, faultOf, incomplete, rejected } from '../../certificates/fault.js';
import type { End, Line } from '../../certificates/lines.js';
import { type Side, SIDES } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { checkRun } from '../../runs/drive.js';
import { type LimitOptions, parseProgram, type ProgramInput, type TypedProgram } from '../../runs/program.js';
import { type Report, type RunSummary, subjectOf, summaryOf } from '../../runs/report.js';
import { notRun, runAsync, type RunAsyncOptions } from '../../runs/run.js';
import { fuelOf, settingOf } from '../../runs/setting.js';
import { UsageError } from '../../runs/usage.js';
import { withVerdict } from '../../runs/verdict.js';
import { compareOutcomes, type Finding, type Pair, pairSource } from './pair.js';

export interface GuaranteeOptions extends Omit<RunAsyncOptions, 'variant' | 'onLine' | 'proved'> {
  /** What an error calls the two programs. */
  readonly names?: Readonly<Record<Side, string>>;
}

export interface GuaranteeReport extends Report {
  /** Whether the checker has accepted a paired trace. Without one, at most the two outcomes were compared. */
  readonly witness: boolean;
}

/** Throws a `FaultError` unless `less ⊑ᴳ more`. Its line and column are in `less`. */
function demandRelated(pair: Pair, names = { less: 'less', more: 'more' }): void {
  const mismatch = firstMismatch(pair.less.expr, pair.more.expr);
  if (mismatch === null) return;
  const point = (side: Side): ReturnType<typeof pointAt> =>
    pointAt(writtenText(pair[side]), mismatch[side].span);
  const place = (side: Side): string => `${names[side]}:${point(side).line}:${point(side).column}`;
  const hint =
    firstMismatch(pair.more.expr, pair.less.expr) === null ? '; give the less precise one first' : '';
  throw new FaultError(
    rejected(`the programs part at ${place('less')} and ${place('more')}: ${mismatch.reason}${hint}`, {
      ...point('less'),
      notes: SIDES.flatMap((side) => [[side, names[side]] as const, ...(point(side).notes ?? [])]),
    }),
  );
}

/** The checked run of one program on its own. */
async function runAlone(program: TypedProgram, options: GuaranteeOptions): Promise<RunSummary> {
  const report = await runAsync(program, { ...options, out: undefined });
  if (report.outcome !== undefined) return summaryOf(report);
  const faultWith = report.verdict === 'rejected' ? rejected : incomplete;
  throw new FaultError(faultWith(report.error?.message ?? 'the run has no outcome', report.error));
}

async function witness(pair: Pair, setting: Setting, options: GuaranteeOptions): Promise<Finding> {
  const fuel = fuelOf(options);
  const ends: End[] = [];
  const source = pairSource(pair, setting, fuel);
  const onLine = (line: Line): unknown => 'outcome' in line && ends.push(line);
  const { report } = await checkRun({ source }, { ...options, onLine });
  if (ends.length < 2 || ends.every(({ outcome }) => outcome !== 'out-of-fuel')) return report;
  // The trace stops when either side is out of fuel. The other still runs as far as its own fuel takes it.
  const finish = async (program: TypedProgram, end: End): Promise<RunSummary> =>
    end.outcome === 'out-of-fuel' && end.steps < fuel
      ? runAlone(program, options)
      : summaryOf({ ...end, type: showType(program.expr.type) });
  const finding = compareOutcomes(
    await finish(pair.less, ends[0] as End),
    await finish(pair.more, ends[1] as End),
  );
  if (finding.verdict !== 'incomplete') throw new Error('a paired trace has stopped with fuel to spare');
  return withVerdict(finding, report);
}

/**
 * Runs two programs related by precision. In λB it passes their paired trace through the checker; elsewhere it checks
 * the two runs and compares their outcomes, and `out` is a `RangeError`.
 */
export async function guarantee(
  less: ProgramInput,
  more: ProgramInput,
  options: GuaranteeOptions = {},
): Promise<GuaranteeReport> {
  const setting = settingOf({ calculus: options.calculus, limits: options.limits });
  const isWitnessed = PAIRED_CALCULI.includes(setting.id);
  if (!isWitnessed && options.out !== undefined)
    throw new UsageError(`there is a paired trace in ${PAIRED_CALCULI.join(' and ')} only`);
  try {
    const pair = { less: parseProgram(less, options), more: parseProgram(more, options) };
    demandRelated(pair, options.names);
    const finding = isWitnessed
      ? await witness(pair, setting, options)
      : compareOutcomes(await runAlone(pair.less, options), await runAlone(pair.more, options));
    return { ...subjectOf(setting), ...finding, witness: isWitnessed && finding.verdict === 'accepted' };
  } catch (error) {
    return { ...notRun(setting, error), witness: false };
  }
}

/** Reads a loosened program. By the static gradual guarantee it is well typed, so only a limit can stop it. */
function parseLessPrecise(text: string, options: LimitOptions): TypedProgram {
  try {
    return parseProgram(text, options);
  } catch (error) {
    const { verdict, message } = faultOf(error);
    if (verdict === 'rejected')
      throw new Error(`a loosened program is ill formed: ${message}`, { cause: error });
    throw new FaultError(incomplete(`with its annotations loosened, the program is ${message}`));
  }
}

/** A program with every annotation made `?`, and its labels kept. An ill-formed one throws a `FaultError`. */
export const untyped = (program: ProgramInput, options: LimitOptions = {}): TypedProgram =>
  parseLessPrecise(untypedText(parseProgram(program, options).expr), options);

/** Draws `count` programs from `less` up to `more`. If those are not related, it throws a `FaultError`. */
export function* programsBetween(
  less: ProgramInput,
  more: ProgramInput,
  count: number,
  options: LimitOptions & { readonly seed?: number } = {},
): Generator<TypedProgram> {
  const pair = { less: parseProgram(less, options), more: parseProgram(more, options) };
  demandRelated(pair);
  const texts = textsBetween(pair.less.expr, pair.more.expr, options.seed ?? 0);
  for (let drawn = 0; drawn < count; drawn++) yield parseLessPrecise(texts.next().value, options);
}
