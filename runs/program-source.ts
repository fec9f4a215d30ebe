/** The source that runs a program in our engine, and yields the lines of its trace. */
import type { TypedProgram } from '../calculi/gtlc/program.js';
import { type Setting, Tracer } from '../calculi/run.js';
import { type Fault, incomplete } from '../certificates/fault.js';
import type { Kind } from '../certificates/names.js';
import { showType } from '../certificates/notation.js';
import { subjectOf } from './report.js';
import type { Lines, Source, SourceDemands } from './source.js';

/** The demand that a trace is in this setting. */
export const demandsIn = ({ id, variant, limits, record }: Setting): SourceDemands => ({
  calculus: id,
  variant,
  limits,
  records: record && [record],
});

/** Lines that our own engine makes in a setting. The checker must confirm that setting. */
export function engineSource(
  setting: Setting,
  kind: Kind,
  demands: Omit<SourceDemands, 'limits'>,
  rest: () => Lines,
): Source {
  return {
    about: subjectOf(setting, kind),
    demands: { ...demands, ...demandsIn(setting) },
    ours: true,
    rest,
  };
}

export const outOfFuel = (fuel: number): Fault =>
  incomplete(`out of fuel after ${fuel} steps (--fuel)`, { code: 'out-of-fuel' });

/** The run of a program. The checker must confirm that the trace is of that program. */
export function programSource(
  program: TypedProgram,
  setting: Setting,
  fuel: number,
  lines?: () => Lines,
): Source {
  let tracer: Tracer | undefined;
  return {
    ...engineSource(
      setting,
      'run',
      { program: program.expr },
      lines ?? (() => (tracer = new Tracer(program, setting, fuel))),
    ),
    warnings: program.warnings,
    unfinished: () => [outOfFuel(fuel), { type: showType(program.expr.type), ...tracer?.measures }],
  };
}
