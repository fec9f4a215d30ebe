/** The reference results that an implementation is compared with: castcert's own runs. */
import { type Fault, FaultError, faultOf, rejected } from '../../certificates/fault.js';
import type { Limits } from '../../certificates/limits.js';
import type { End, Line } from '../../certificates/lines.js';
import type { CalculusId } from '../../certificates/names.js';
import { showType } from '../../certificates/notation.js';
import { FAULTY_RECORD } from '../../certificates/record.js';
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

type OnLine = (line: Line) => void;

/** An unchecked run blocks the event loop, so it is kept short. */
const QUICK_STEPS = 2000;

export class Reference {
  constructor(
    private readonly fuel: number,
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
    const report = await runAsync(program, { calculus: this.given(calculus), fuel, limits, onLine });
    if (report.error?.code === FAULTY_RECORD)
      throw new FaultError(rejected(report.error.message, report.error));
    return report.error === undefined ? summaryOf(report) : { unfinished: report.error };
  }

  /** Runs the engine without the checker, which is several times quicker. It is used in shrinking, and to rank the calculi that are ruled out. */
  async quick(program: TestProgram, calculus: CalculusId, onLine?: OnLine): Promise<Expected | Unfinished> {
    const { limits } = this;
    try {
      const fuel = Math.min(this.fuel, QUICK_STEPS);
      const lines =
        program.typeError === undefined
          ? [...traceLines(program, { calculus: this.given(calculus), fuel, limits })]
          : [];
      const end = lines.at(-1) as End | undefined;
      if (end !== undefined && end.outcome !== 'out-of-fuel') {
        if (onLine !== undefined) lines.forEach(onLine);
        return { ...end, type: showType(program.expr.type) };
      }
    } catch (error) {
      faultOf(error);
    }
    return this.checked(program, calculus, onLine);
  }
}
