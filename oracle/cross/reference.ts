/** The reference results that an implementation is compared with: castcert's own runs. */
import { type Fault, FaultError, faultOf, rejected } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { End, Line } from '../../certificates/lines.js';
import type { CalculusId } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { summaryOf } from '../../runs/report.js';
import { runAsync } from '../../runs/run.js';
import { type GivenCalculus, nameOf } from '../../runs/setting.js';
import { traceLines } from '../../runs/trace-lines.js';
import type { TestProgram } from '../generate/test-program.js';
import type { Expected } from './compare.js';

/** Why our run has no outcome: it is out of fuel, or past a limit. */
export interface Unfinished {
  readonly unfinished: Omit<Fault, 'verdict'>;
}

export type OnLine = (line: Line) => void;

/** An unchecked run blocks the event loop, so it is kept short. */
const QUICK_STEPS = 2000;
const MOST_LINES_KEPT = 20_000;

/** A checked run that was made before its program was sent, with its steps. */
interface Prepared {
  readonly calculus: CalculusId;
  readonly result: Expected;
  readonly lines: readonly Line[];
}

export class Reference {
  private readonly prepared = new WeakMap<TestProgram['expr'], Prepared>();

  constructor(
    protected readonly fuel: number,
    private readonly limits: Limits,
    private readonly asked?: GivenCalculus,
  ) {}

  /** The calculus of this name: the record that was asked for, if it is that. */
  readonly given = (name: CalculusId): GivenCalculus =>
    this.asked !== undefined && nameOf(this.asked) === name ? this.asked : name;

  /** Every agreement that a verdict rests on, and every finding, is with a run that the checker has passed. A faulty record throws a `FaultError`. */
  async checked(program: TestProgram, calculus: CalculusId, onLine?: OnLine): Promise<Expected | Unfinished> {
    const { fuel, limits } = this;
    if (program.typeError !== undefined) return { typeError: program.typeError };
    const prepared = this.prepared.get(program.expr);
    if (prepared?.calculus === calculus) {
      this.prepared.delete(program.expr);
      if (onLine !== undefined) prepared.lines.forEach(onLine);
      return prepared.result;
    }
    const report = await runAsync(program, { calculus: this.given(calculus), fuel, limits, onLine });
    if (report.verdict === 'rejected' && report.error !== undefined)
      throw new FaultError(rejected(report.error.message, report.error));
    return report.error === undefined ? summaryOf(report) : { unfinished: report.error };
  }

  /** A checked run, which the next call of `checked` for this program and calculus need not make again. */
  async prepare(program: TestProgram, calculus: CalculusId): Promise<Expected | Unfinished> {
    const lines: Line[] = [];
    const result = await this.checked(
      program,
      calculus,
      (line) => void (lines.length < MOST_LINES_KEPT && lines.push(line)),
    );
    if (!('unfinished' in result) && lines.length < MOST_LINES_KEPT)
      this.prepared.set(program.expr, { calculus, result, lines });
    return result;
  }

  /** Runs the engine without the checker, which is several times quicker. It is used in shrinking, and to rank the calculi that are ruled out. */
  async quick(program: TestProgram, calculus: CalculusId, onLine?: OnLine): Promise<Expected | Unfinished> {
    return this.unchecked(program, calculus, onLine) ?? this.checked(program, calculus, onLine);
  }

  /** It gives nothing unless the run ends soon. */
  protected unchecked(program: TestProgram, calculus: CalculusId, onLine?: OnLine): Expected | undefined {
    const options = {
      calculus: this.given(calculus),
      fuel: Math.min(this.fuel, QUICK_STEPS),
      limits: this.limits,
    };
    try {
      const lines = program.typeError === undefined ? [...traceLines(program, options)] : [];
      const end = lines.at(-1) as End | undefined;
      if (end === undefined || end.outcome === 'out-of-fuel') return undefined;
      if (onLine !== undefined) lines.forEach(onLine);
      return { ...end, type: showType(program.expr.type) };
    } catch (error) {
      return void faultOf(error);
    }
  }
}

/** The reference for a type checker alone: nothing is run. */
export class TypingReference extends Reference {
  override checked({ typeError, expr }: TestProgram): Promise<Expected> {
    return Promise.resolve(typeError === undefined ? { type: showType(expr.type) } : { typeError });
  }

  override quick(program: TestProgram): Promise<Expected> {
    return this.checked(program);
  }
}
