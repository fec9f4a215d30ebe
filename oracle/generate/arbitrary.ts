/** Well-typed programs, as a fast-check arbitrary. */
import { Arbitrary, integer, noBias, type Random, sample, Stream, Value } from 'fast-check';
import { traceLines } from '../../runs/trace-lines.js';
import { ProgramGenerator } from './random-programs.js';
import { lacking } from './fragment.js';
import { DEFAULT_SIZE, type Shape } from './options.js';
import { smallerPrograms } from './shrink.js';
import { finished, type PrintedProgram } from './test-program.js';

const valueOf = (program: PrintedProgram): Value<PrintedProgram> => new Value(program, undefined);

/** Whether a product in its run has more than nine digits, and so may overflow in an implementation. */
function overflows(program: PrintedProgram): boolean {
  if (!program.text.includes('mul')) return false;
  for (const line of traceLines(program, { fuel: 2000 }))
    for (const [kind, constant] of 'rule' in line ? line.terms : [])
      if (kind === 'const' && constant[0] === 'int' && /\d{10}/.test(constant[1])) return true;
  return false;
}

class Programs extends Arbitrary<PrintedProgram> {
  constructor(private readonly shape: Required<Shape>) {
    super();
  }

  generate(random: Random): Value<PrintedProgram> {
    const { without, size } = this.shape;
    const generator = new ProgramGenerator((bound) => random.nextInt(0, bound - 1), without);
    const program = finished(generator.program(size), without);
    if (program.typeError !== undefined) throw new Error(`the generated ${program.text} is ill typed`);
    return overflows(program) ? this.generate(random) : valueOf(program);
  }

  canShrinkWithoutContext(value: unknown): value is PrintedProgram {
    return typeof value === 'object' && value !== null && 'expr' in value;
  }

  shrink(program: PrintedProgram): Stream<Value<PrintedProgram>> {
    return new Stream(smallerPrograms(program, this.shape.without)).map(valueOf);
  }
}

/** It shrinks to well-typed programs only. */
export const programs = ({ without, size = DEFAULT_SIZE }: Shape = {}): Arbitrary<PrintedProgram> =>
  new Programs({ without: lacking(without), size });

const BATCH = 100;

/** The same seed and shape give the same programs, and a larger count only adds to them. */
export function* samplePrograms(count: number, seed: number, shape: Shape = {}): Generator<PrintedProgram> {
  const seeds = sample(noBias(integer()), { seed, numRuns: Math.ceil(count / BATCH) });
  for (const [batch, next] of seeds.entries())
    yield* sample(programs(shape), { seed: next, numRuns: Math.min(BATCH, count - batch * BATCH) });
}
