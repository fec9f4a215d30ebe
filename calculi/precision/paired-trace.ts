/** Two runs and the precision between them, as the lines of a paired trace. */
import type { Line, Outcome } from '../../certificates/lines.js';
import { BUILT_IN_CALCULI, type CalculusId, type Guarantee } from '../../certificates/names.js';
import { CALCULUS_TABLE } from '../casts/table.js';
import type { TypedProgram } from '../gtlc/program.js';
import { headerOf, launch, type Setting } from '../run.js';
import { Simulation } from './simulation.js';

/** The calculi for which the paper proves the dynamic gradual guarantee. */
export const PAIRED_CALCULI: readonly CalculusId[] = BUILT_IN_CALCULI.filter(
  (id) => CALCULUS_TABLE[id].hasPrecision,
);

interface Ending {
  readonly outcome?: Outcome['outcome'];
  readonly value?: string;
}

/** The part of the guarantee that two outcomes fall under, or `null` if they break it. */
export function partOf(less: Ending, more: Ending): Guarantee | null {
  if (less.outcome === 'out-of-fuel' || more.outcome === 'out-of-fuel') return 'out-of-fuel';
  if (more.outcome === 'blame') return less.outcome === 'blame' ? 'both-blame' : 'more-blames';
  return less.outcome === 'value' && less.value === more.value ? 'both-values' : null;
}

/** The programs must be related by ⊑ᴳ. Past a limit it throws a `FaultError`. */
export function* pairedTrace(
  lessProgram: TypedProgram,
  moreProgram: TypedProgram,
  setting: Setting,
  fuel: number,
): Generator<Line> {
  const [less, more] = [launch(lessProgram, setting), launch(moreProgram, setting)];
  yield headerOf(setting, 'pair');
  yield { side: 'less', ...less.start };
  yield { side: 'more', ...more.start };
  yield* new Simulation({ less: less.machine, more: more.machine }, fuel).rounds();
  const [lessEnd, moreEnd] = [less.machine.end(), more.machine.end()];
  const guarantee = partOf(lessEnd, moreEnd);
  if (guarantee === null) throw new Error('related terms have ended in unrelated ways');
  yield { side: 'less', ...lessEnd };
  yield { side: 'more', ...moreEnd };
  yield { guarantee, steps: lessEnd.steps + moreEnd.steps };
}
